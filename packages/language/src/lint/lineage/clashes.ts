import type { Span } from '../../foundation/text/span';
import type { Arm, Statement } from '../../model/plan/statement';
import type { Related } from '../finding';
import { shownName } from '../wording';
import { hasAnonymousRows } from './anonymous-rows';
import { isFresh, type Draw, type Origin, type Read } from './lineage';
import { areOneRead } from './reads';
import type { Choice, TableWrite, Trace } from './trace';

// Comparing each use with all the earlier ones would take quadratic time.
const USES_REMEMBERED = 8;

/** Two evaluations of one call that the statements need to be the same. */
export interface Clash {
  readonly first: Draw;
  readonly second: Draw;
  readonly span: Span;
  readonly harm: string;
  readonly earlier?: Related;
}

/** One clash for each call is enough, as one change puts all its uses right. */
export function* clashesIn(trace: Trace, isWanted: (clash: Clash) => boolean): Iterable<Clash> {
  if (trace.origins.length === 0) return;
  const reported = new Set<Origin>();
  for (const clashes of [
    writtenTwice(trace, reported),
    compared(trace),
    split(trace, reported),
    storedSideBySide(trace),
  ]) {
    for (const clash of clashes) {
      if (reported.has(clash.first.origin) || !isWanted(clash)) continue;
      reported.add(clash.first.origin);
      yield clash;
    }
  }
}

/**
 * Whether two reads can differ. A DataFrame keeps its seeds, so its reads differ only if its rows
 * come in another order. A shuffle or a sort beneath the call makes that likely.
 */
export function riskOf({ first, second }: Clash): 'likely' | 'possible' | 'none' {
  if (!keepsSeeds(first, second) || first.origin.call.udf) return 'likely';
  const { shuffle, sortedSince, isCached } = first.origin.input;
  if (isCached) return 'none';
  return shuffle || sortedSince ? 'likely' : 'possible';
}

/** Whether the call is in a DataFrame, or the reads part only above the last view of SQL's. */
export function keepsSeeds({ read: one }: Draw, { read: other }: Draw): boolean {
  return (one ?? other)?.home?.frame === true || beneathFrames(one) === beneathFrames(other);
}

function beneathFrames(outer: Read | undefined): Read | undefined {
  let read = outer;
  while (read?.view?.frame) read = read.inner;
  return read;
}

function areAlternatives({ arms = [] }: Statement, { arms: others = [] }: Statement): boolean {
  return arms.some((arm) => others.some((other) => excludeEachOther(arm, other)));
}

function excludeEachOther(one: Arm, other: Arm): boolean {
  if (one.choice === other.choice) return one.isFirst !== other.isFirst;
  return one.case?.subject === other.case?.subject && one.case?.value !== other.case?.value;
}

/** Two look-ups in one view, whose ids then stand in one row as if they were of one numbering. */
function* storedSideBySide({ writes }: Trace): Iterable<Clash> {
  for (const { columns, span, table } of writes) {
    const earlier = new Map<Origin, readonly Draw[]>();
    for (const { value } of columns) {
      const draws = value.ids.map(({ draw }) => draw).filter(isFresh);
      for (const second of draws) {
        const known = earlier.get(second.origin) ?? draws;
        earlier.set(second.origin, known);
        const first = known.find(({ origin }) => origin === second.origin);
        if (!first || known.some(({ read }) => draws.some((draw) => draw.read === read))) continue;
        const harm = `two columns of ${shownName(table)} hold ids of different numberings`;
        yield { first, second, span, harm };
      }
    }
  }
}

function* compared({ comparisons }: Trace): Iterable<Clash> {
  for (const { left, right, span } of comparisons) {
    const others = [...right.draws, ...right.picks];
    const own = [...left.draws, ...left.picks];
    for (const first of own) {
      const twins = others.filter(({ origin }) => origin === first.origin);
      const agree = twins.some(({ read }) =>
        own.some((draw) => draw.origin === first.origin && draw.read === read),
      );
      if (twins.length > 0 && !agree) {
        yield {
          first,
          second: twins[0],
          span,
          harm: 'the two sides of this comparison do not match up',
        };
      }
    }
  }
}

function* writtenTwice({ handovers }: Trace, reported: ReadonlySet<Origin>): Iterable<Clash> {
  const drawsOf = ({ columns, rows }: TableWrite): Draw[] => [
    ...columns.flatMap(({ value }) => [...value.draws, ...value.picks]),
    ...rows.pickedBy,
  ];
  for (const { earlier, later, first, second } of pairsOfUses(handovers, drawsOf, reported)) {
    if (earlier.table === later.table || areAlternatives(earlier.statement, later.statement))
      continue;
    const isFrameId = first.origin.kind === 'id' && keepsSeeds(first, second);
    if (isFrameId && [earlier, later].every(({ query }) => query && hasAnonymousRows(query)))
      continue;
    const harm = `${shownName(earlier.table)} and ${shownName(later.table)} disagree about its rows`;
    yield {
      first,
      second,
      span: second.read?.span ?? later.span,
      harm,
      earlier: readAt(first, earlier.span),
    };
  }
}

function* split(trace: Trace, reported: ReadonlySet<Origin>): Iterable<Clash> {
  const filters = trace.choices.filter(({ place }) => place.condition !== undefined);
  for (const { earlier, later, first, second } of pairsOfUses(
    filters,
    ({ value }) => value.draws,
    reported,
  )) {
    const statements = [earlier, later].map(({ place }) => place.statement);
    const displayed =
      statements[0] !== statements[1] && statements.some(({ kind }) => kind === 'query');
    if (displayed && !areOpposite(earlier, later, trace)) continue;
    if (areAlternatives(statements[0], statements[1])) continue;
    yield {
      first,
      second,
      span: later.span,
      harm: 'a row can fall on both sides of this split, or on neither',
      earlier: { span: earlier.span, message: 'the other side is chosen here' },
    };
  }
}

/** Whether one keeps the values below a bound and the other those above. */
function areOpposite(one: Choice, other: Choice, trace: Trace): boolean {
  const [first, second] = [one, other].map(({ expression }) => {
    if (expression.kind !== 'call' || !/^[<>]=?$/.test(expression.name)) return undefined;
    const isOnLeft = trace.valueOf(expression.args[0]).draws.length > 0;
    return expression.name.startsWith('<') === isOnLeft ? 'below' : 'above';
  });
  return first !== undefined && second !== undefined && first !== second;
}

/** The pairs of uses that take one call's values from different reads. */
function* pairsOfUses<Use>(
  uses: readonly Use[],
  drawsOf: (use: Use) => readonly Draw[],
  reported: ReadonlySet<Origin>,
): Iterable<{ earlier: Use; later: Use; first: Draw; second: Draw }> {
  const remembered = new Map<Origin, { use: Use; draw: Draw }[]>();
  for (const later of uses) {
    for (const second of drawsOf(later).filter(isFresh)) {
      if (reported.has(second.origin)) continue;
      const known = remembered.get(second.origin) ?? [];
      for (const { use: earlier, draw: first } of known) {
        if (earlier !== later && areSeparateReads(first, second))
          yield { earlier, later, first, second };
      }
      if (known.some(({ use, draw }) => use === later && draw.read === second.read)) continue;
      remembered.set(
        second.origin,
        [...known, { use: later, draw: second }].slice(-USES_REMEMBERED),
      );
    }
  }
}

/** A use inside a view and a use of its result see the same values, as one read serves both. */
function areSeparateReads({ read: one }: Draw, { read: other }: Draw): boolean {
  return one !== undefined && other !== undefined && !areOneRead(one, other);
}

function readAt({ read }: Draw, fallback: Span): Related {
  return { span: read?.span ?? fallback, message: 'it is first read here' };
}
