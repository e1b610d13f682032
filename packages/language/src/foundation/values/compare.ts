import type { DataType } from '../types/data-type';
import type { CalendarInterval, Long, MapValue, Row, Value, Variant } from '../types/value';
import { hexOfBytes } from './text';
import { variantJson } from './variant';
import { UTC } from './zones';

/** Negative, zero or positive. It takes NULLs too, and puts them first. */
export type Comparator = (left: Value, right: Value) => number;

/** Spark's order for a type. Maps have none, but compare as Spark groups them. */
export function comparatorFor(type: DataType): Comparator {
  const compare = presentComparator(type) as Comparator;
  return (left, right) => {
    if (left === null) return right === null ? 0 : -1;
    return right === null ? 1 : compare(left, right);
  };
}

function presentComparator(type: DataType): (left: never, right: never) => number {
  switch (type.kind) {
    case 'float':
    case 'double':
      return compareDoubles;
    case 'string':
      return compareStrings;
    case 'binary':
      return sequenceComparator(compareExact as Comparator);
    case 'array':
      return sequenceComparator(comparatorFor(type.element));
    case 'struct':
      return rowComparator(type.fields.map((field) => comparatorFor(field.type)));
    case 'map':
    case 'variant':
    case 'calendar_interval': {
      const key = textKey(type);
      return (left: Value, right: Value) => compareStrings(key(left), key(right));
    }
    default:
      return compareExact;
  }
}

function compareExact(left: Long, right: Long): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}

/** NaN is equal to itself and above all else, and the two zeros are equal. */
export function compareDoubles(left: number, right: number): number {
  if (left < right) return -1;
  if (left > right) return 1;
  return Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

/** The order of UTF-8 bytes, which unlike JavaScript's puts emoji after U+E000 to U+FFFF. */
export function compareStrings(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const [leftUnit, rightUnit] = [left.charCodeAt(index), right.charCodeAt(index)];
    if (leftUnit !== rightUnit) return unitRank(leftUnit) - unitRank(rightUnit);
  }
  return left.length - right.length;
}

function unitRank(unit: number): number {
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit;
}

function sequenceComparator(
  compare: Comparator,
): (left: ArrayLike<Value>, right: ArrayLike<Value>) => number {
  return (left, right) => {
    const shared = Math.min(left.length, right.length);
    for (let index = 0; index < shared; index++) {
      const order = compare(left[index], right[index]);
      if (order !== 0) return order;
    }
    return left.length - right.length;
  };
}

function rowComparator(comparators: readonly Comparator[]): (left: Row, right: Row) => number {
  return (left, right) => {
    for (let index = 0; index < comparators.length; index++) {
      const order = comparators[index](left[index], right[index]);
      if (order !== 0) return order;
    }
    return 0;
  };
}

export type Key = null | boolean | number | bigint | string;

/** Whether values of the type are JavaScript primitives, and so their own keys. */
export function isPrimitive({ kind }: DataType): boolean {
  return !['binary', 'array', 'map', 'struct', 'calendar_interval', 'variant'].includes(kind);
}

/** Gives a `Map` key that two values share just when Spark groups them together. */
export function keyOf(type: DataType): (value: Value) => Key {
  // A Map already treats NaN as equal to itself, and -0 as 0.
  if (isPrimitive(type)) return (value) => value as Key;
  const key = textKey(type);
  return (value) => (value === null ? null : key(value));
}

function textKey(type: DataType): (value: Value) => string {
  const key = presentTextKey(type) as (value: Value) => string;
  return (value) => (value === null ? '' : key(value));
}

function presentTextKey(type: DataType): (value: never) => string {
  switch (type.kind) {
    case 'string':
      return (text: string) => `${text.length}:${text}`;
    case 'binary':
      return (bytes: Uint8Array) => `x${hexOfBytes(bytes)}`;
    case 'calendar_interval':
      return ({ months, days, microseconds }: CalendarInterval) =>
        `${months} ${days} ${microseconds}`;
    case 'variant':
      return (variant: Variant) => variantJson(variant, UTC);
    case 'array': {
      const element = textKey(type.element);
      return (elements: Row) => `[${elements.length},${elements.map(element).join()}]`;
    }
    case 'struct': {
      const fields = type.fields.map((field) => textKey(field.type));
      return (row: Row) => `[${fields.map((field, index) => field(row[index])).join()}]`;
    }
    case 'map': {
      const [key, value] = [textKey(type.key), textKey(type.value)];
      return ({ keys, values }: MapValue) => {
        const entries = keys.map((one, index) => `${key(one)}=${value(values[index])}`);
        return `[${entries.join()}]`;
      };
    }
    default:
      return String;
  }
}
