import { truthOf } from './branches';
import { evaluate } from './expressions';
import type { Interpreter } from './interpreter';
import { bind } from './statements';
import { splitAt, textOf, type Node } from './syntax';
import {
  drawIn,
  isListedColumn,
  list,
  nameOf,
  NONE,
  numberOf,
  unknown,
  type Call,
  type Dictionary,
  type List,
  type Scope,
  type Value,
} from './values';

// Lists that double one another would otherwise fill the memory.
const MOST_ITEMS = 1000;
const MOST_VISITS = 100;

export function boundedList(items: Value[], isOpen: boolean): List {
  return items.length > MOST_ITEMS ? list(items.slice(0, MOST_ITEMS), true) : list(items, isOpen);
}

/** What iterating over a value gives. */
export function asList(value: Value | undefined): List {
  if (value?.kind === 'list') return value;
  if (value?.kind !== 'dictionary') return list([], true);
  return list(
    [...value.entries.values()].map(([key]) => key),
    value.isOpen,
  );
}

/**
 * The items that a loop is read with. Where they are not known, two unknown ones stand for them.
 * @param takesColumns Set if the names in `df.columns` are wanted. A loop's body mostly treats only
 *   some of them, by a test that cannot be decided.
 */
export function itemsToVisit(
  python: Interpreter,
  source: Value,
  name: string,
  takesColumns = false,
): List {
  const { items: all, isOpen } = asList(source);
  const items = takesColumns ? all : all.filter((item) => !isListedColumn(item));
  const most = python.isTired ? 1 : MOST_VISITS;
  if (items.length > 0) return list(items.slice(0, most), isOpen || items.length > most);
  const library = source.kind === 'unknown' ? source.library : undefined;
  const visits = python.followsFrames ? [name, name] : [name];
  return list(
    visits.map((each) => unknown(each, { library })),
    true,
  );
}

export function itemsOf(python: Interpreter, scope: Scope, nodes: readonly Node[]): List {
  let isOpen = false;
  const items: Value[] = [];
  for (const item of splitAt(nodes)) {
    const value = evaluate(python, scope, item[item.length - 1]);
    const spread = item[0].name === '*' ? asList(value) : undefined;
    if (spread) for (const each of spread.items) items.push(each);
    else items.push(value);
    isOpen ||= spread?.isOpen === true;
  }
  return boundedList(items, isOpen);
}

export function dictionary(pairs: Iterable<readonly [Value, Value]>, isOpen = false): Dictionary {
  const entries = new Map([...pairs].map((pair) => [nameOf(pair[0]), pair]));
  return { kind: 'dictionary', entries, isOpen };
}

export function dictionaryOf(
  python: Interpreter,
  scope: Scope,
  nodes: readonly Node[],
): Dictionary {
  let isOpen = false;
  const pairs = splitAt(nodes).flatMap((item): (readonly [Value, Value])[] => {
    const value = evaluate(python, scope, item[item.length - 1]);
    if (item[0].name !== '**') return [[evaluate(python, scope, item[0]), value]];
    isOpen ||= value.kind !== 'dictionary' || value.isOpen;
    return value.kind === 'dictionary' ? [...value.entries.values()] : [];
  });
  return dictionary(pairs, isOpen);
}

export function setItem(owner: Value, key: Value, value: Value): void {
  if (owner.kind === 'dictionary') owner.entries.set(nameOf(key), [key, value]);
  if (owner.kind !== 'list') return;
  const index = numberOf(key);
  if (index !== undefined && index in owner.items) owner.items[index] = value;
  else owner.isOpen = true;
}

export function comprehension(python: Interpreter, outer: Scope, nodes: readonly Node[]): Value {
  const scope = { variables: new Map(), parent: outer, module: outer.module };
  const [element, ...clauses] = splitAt(nodes, 'for');
  const results: Value[][] = [];
  const branches = element.some(({ name }) => name === 'ConditionalExpression');
  let isOpen = false;
  const visit = (depth: number): void => {
    if (depth === clauses.length) {
      const parts = element.filter(({ name }) => name !== ':' && name !== 'async');
      return void results.push(parts.map((part) => evaluate(python, scope, part)));
    }
    const [head, ...tests] = splitAt(clauses[depth], 'if');
    const [targets, [source]] = splitAt(head, 'in');
    const visited = itemsToVisit(
      python,
      evaluate(python, scope, source),
      textOf(targets[0]),
      !branches,
    );
    isOpen ||= visited.isOpen;
    for (const item of visited.items) {
      bind(python, scope, targets, item);
      const truths = tests.map(([test]) => truthOf(evaluate(python, scope, test)));
      isOpen ||= truths.includes(undefined);
      const isKept = isListedColumn(item) ? truths.every(Boolean) : !truths.includes(false);
      if (isKept) visit(depth + 1);
      // Nested loops would otherwise multiply without end.
      if (results.length >= MOST_ITEMS || python.isTired) return void (isOpen = true);
    }
  };
  visit(0);
  if (!element.some(({ name }) => name === ':')) return boundedList(results.flat(), isOpen);
  return dictionary(
    results.map(([key, value]) => [key, value]),
    isOpen,
  );
}

export function sliceOf(python: Interpreter, scope: Scope, owner: Value, slice: Node): Value {
  const colon = slice.parts.findIndex(({ name }) => name === ':');
  const sides = [slice.parts.slice(0, colon), slice.parts.slice(colon + 1)];
  const bounds = sides.map(([bound, step]) =>
    bound ? (step ? NaN : (numberOf(evaluate(python, scope, bound)) ?? NaN)) : undefined,
  );
  if (owner.kind !== 'list')
    return unknown(`${nameOf(owner)}[${textOf(slice)}]`, { drawn: drawIn([owner]) });
  const isUnknown = bounds.includes(NaN) || owner.items.some(isListedColumn);
  return isUnknown ? list([], true) : list(owner.items.slice(...bounds), owner.isOpen);
}

export function callListMethod(owner: List, name: string, call: Call): Value | undefined {
  const [first] = call.positional;
  if (name === 'copy') return list([...owner.items], owner.isOpen);
  if (name === 'index' || name === 'count') return undefined;
  if (name === 'remove' && first?.kind === 'text' && owner.items.every(isListedColumn)) {
    const at = owner.items.findIndex((item) => nameOf(item) === nameOf(first));
    owner.items.splice(Math.max(at, 0), at < 0 ? Infinity : 1);
    return NONE;
  }
  const adds = first !== undefined && ['append', 'add', 'extend', 'insert'].includes(name);
  const added = name === 'extend' ? asList(first) : list(call.positional.slice(-1));
  const hasRoom = owner.items.length < MOST_ITEMS;
  if (adds && hasRoom) owner.items.push(...added.items);
  // What another method removes is not known, and so neither is what stays.
  if (!adds && name !== 'sort') owner.items.length = 0;
  owner.isOpen ||= !adds || !hasRoom || added.isOpen || call.python.isUncertain;
  return adds ? NONE : undefined;
}

export function callDictionaryMethod(
  owner: Dictionary,
  name: string,
  call: Call,
): Value | undefined {
  const [first, second] = call.positional as (Value | undefined)[];
  const pairs = [...owner.entries.values()];
  switch (name) {
    case 'keys':
      return asList(owner);
    case 'values':
      return list(
        pairs.map(([, value]) => value),
        owner.isOpen,
      );
    case 'items':
      return list(
        pairs.map((pair) => list([...pair])),
        owner.isOpen,
      );
    case 'get':
    case 'pop': {
      const isCertain = !owner.isOpen && first?.kind === 'text';
      return (first && owner.entries.get(nameOf(first))?.[1]) ?? (isCertain ? second : undefined);
    }
    case 'copy':
      return dictionary(pairs, owner.isOpen);
    default:
      if (name === 'update' && first?.kind === 'dictionary')
        for (const [key, value] of first.entries.values()) setItem(owner, key, value);
      owner.isOpen = true;
      return undefined;
  }
}
