import { SparkishError } from '@sparkish/language/errors';
import { asArrayType } from '@sparkish/language/functions/collection-types';
import type { Call } from '@sparkish/language/plan/expression';
import type { Row, Value } from '@sparkish/language/types/value';
import { comparatorFor, keyOf, type Key } from '@sparkish/language/values/compare';
import { nullSafe, plain, type ScalarImplementation, type ScalarImplementations } from '../../implementation';

export const reshapingImplementations: ScalarImplementations = {
  slice: plain(slice),
  sort_array: nullSafe(({ type }) => {
    const compare = comparatorFor(asArrayType(type).element);
    return (elements: Row, ascending: boolean) => elements.slice().sort(ascending ? compare : (left, right) => compare(right, left));
  }),
  flatten: plain((arrays: readonly (Row | null)[]) => (arrays.includes(null) ? null : arrays.flat())),
  array_compact: plain((elements: Row) => elements.filter((element) => element !== null)),
  array_remove: nullSafe(({ type }) => {
    const compare = comparatorFor(asArrayType(type).element);
    return (elements: Row, unwanted: Value) => elements.filter((element) => compare(element, unwanted) !== 0);
  }),
  array_distinct: nullSafe((call) => {
    const keyFor = elementKey(call);
    return (elements: Row) => distinct(elements, keyFor);
  }),
  array_union: nullSafe((call) => {
    const keyFor = elementKey(call);
    return (left: Row, right: Row) => distinct([...left, ...right], keyFor);
  }),
  array_intersect: filterByOther(true),
  array_except: filterByOther(false),
};

function slice(elements: Row, start: number, length: number): Row {
  if (start === 0) throw new SparkishError('INVALID_PARAMETER_VALUE.START', 'A slice cannot start at 0.', { help: 'The first element is 1, and the last is -1.' });
  if (length < 0) throw new SparkishError('INVALID_PARAMETER_VALUE.LENGTH', `A slice cannot have the length ${length}.`, { help: 'Give a length of 0 or more.' });
  const index = start > 0 ? start - 1 : elements.length + start;
  return index < 0 ? [] : elements.slice(index, index + length);
}

/** Spark's hash sets tell the two zeros apart, though they are equal everywhere else. */
function elementKey({ type }: Call): (element: Value) => Key {
  const keyFor = keyOf(asArrayType(type).element);
  return (element) => (Object.is(element, -0) ? '-0' : keyFor(element));
}

function distinct(elements: Row, keyFor: (element: Value) => Key): Row {
  const seen = new Set<Key>();
  return elements.filter((element) => seen.size < seen.add(keyFor(element)).size);
}

function filterByOther(keepsShared: boolean): ScalarImplementation {
  return nullSafe((call) => {
    const keyFor = elementKey(call);
    return (left: Row, right: Row) => {
      const others = new Set(right.map(keyFor));
      return distinct(left.filter((element) => others.has(keyFor(element)) === keepsShared), keyFor);
    };
  });
}
