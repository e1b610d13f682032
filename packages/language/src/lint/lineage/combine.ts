import { NONE, PLAIN, type Draw, type Id, type Lineage } from './lineage';

// A chain of views that each read the last one twice doubles these lists at every step.
const MOST_KEPT = 8;

function distinct<Item>(
  lists: readonly (readonly Item[])[],
  same: (left: Item, right: Item) => boolean,
): readonly Item[] {
  let kept: readonly Item[] = NONE;
  for (const list of lists) {
    if (kept.length === 0) kept = list;
    else if (list.length > 0 && kept.length < MOST_KEPT) {
      const known = kept;
      const added = list.filter((item) => !known.some((other) => same(item, other)));
      kept = [...known, ...added].slice(0, MOST_KEPT);
    }
  }
  return kept;
}

function sameDraw(left: Draw, right: Draw): boolean {
  return (
    left.origin === right.origin && left.read === right.read && left.storedIn === right.storedIn
  );
}

function sameId(left: Id, right: Id): boolean {
  const sameForm = left.sign === right.sign && left.offset === right.offset;
  return sameForm && left.extras === right.extras && sameDraw(left.draw, right.draw);
}

export function allDraws(lists: readonly (readonly Draw[])[]): readonly Draw[] {
  return distinct(lists, sameDraw);
}

export function allIds(lists: readonly (readonly Id[])[]): readonly Id[] {
  return distinct(lists, sameId);
}

/** A value that is computed from others, and is no id whatever they were. */
export function dependingOn(inputs: readonly Lineage[]): Lineage {
  const draws = allDraws(inputs.map((input) => input.draws));
  const picks = allDraws(inputs.map((input) => input.picks));
  return draws.length + picks.length === 0 ? PLAIN : { draws, picks, ids: NONE };
}

/** A value that is one or another of several, as in a union or a CASE. */
export function oneOf(choices: readonly Lineage[]): Lineage {
  const [first = PLAIN] = choices;
  if (choices.length <= 1) return first;
  const uniform = choices.every(({ label }) => label === first.label);
  return {
    ...dependingOn(choices),
    ids: allIds(choices.map(({ ids }) => ids)),
    label: uniform ? first.label : undefined,
    constant: uniform ? first.constant : undefined,
    maximum: choices.find(({ maximum }) => maximum)?.maximum,
    dense: choices.every(({ dense }) => dense) ? first.dense : undefined,
  };
}

export function withExtras(id: Id, extras: readonly Lineage[]): Id {
  return { ...id, extras: [...id.extras, ...extras].slice(-MOST_KEPT) };
}

/** The same value with each of its draws replaced. */
export function mapDraws(value: Lineage, replace: (draw: Draw) => Draw): Lineage {
  if (value.draws.length + value.picks.length === 0) return value;
  const mapIds = (ids: readonly Id[]): Id[] => ids.map((id) => ({ ...id, draw: replace(id.draw) }));
  return {
    ...value,
    draws: value.draws.map(replace),
    picks: value.picks.map(replace),
    ids: mapIds(value.ids),
    fields: value.fields?.map((field) => mapDraws(field, replace)),
    dense: value.dense && { orderedBy: mapIds(value.dense.orderedBy) },
  };
}
