import type { DataType, Value } from '@sparkish/language/foundation';
import { checkColumnSize } from './memory';
import type { Numbers } from './number-arrays';

/** How a type's values are held. Generated code has a way to read and write each. */
export type Storage = 'boolean' | 'int' | 'double' | 'long' | 'object';

/** One column of a batch. Its arrays may be longer than the batch. */
export type Column = NumberColumn | ObjectColumn;

export interface NumberColumn {
  readonly storage: 'boolean' | 'int' | 'double' | 'long';
  /** A `long` beyond the safe integers is NaN here, and its value is in `wide`. */
  readonly values: Numbers;
  /** 1 where the value is NULL. Absent if none is. */
  nulls?: Uint8Array;
  wide?: bigint[];
}

export interface ObjectColumn {
  readonly storage: 'object';
  readonly values: Value[];
}

export function storageOf(type: DataType): Storage {
  switch (type.kind) {
    case 'boolean':
      return 'boolean';
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'date':
    case 'year_month_interval':
      return 'int';
    case 'float':
    case 'double':
      return 'double';
    case 'bigint':
    case 'decimal':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'day_time_interval':
      return 'long';
    default:
      return 'object';
  }
}

const ARRAY_TYPES = {
  boolean: Uint8Array,
  int: Int32Array,
  double: Float64Array,
  long: Float64Array,
};

export function bytesPerValue(storage: NumberColumn['storage']): number {
  return ARRAY_TYPES[storage].BYTES_PER_ELEMENT;
}

export function allocateColumn(storage: Storage, capacity: number): Column {
  checkColumnSize(capacity, storage === 'object');
  if (storage === 'object') return { storage, values: new Array<Value>(capacity) };
  // With every property present, all columns have one shape, which keeps generated code fast.
  return { storage, values: new ARRAY_TYPES[storage](capacity), nulls: undefined, wide: undefined };
}

/** The array of a column whose numbers are already in a buffer. */
export function numbersIn(
  storage: NumberColumn['storage'],
  buffer: ArrayBufferLike,
  byteOffset: number,
  length: number,
): Numbers {
  return new ARRAY_TYPES[storage](buffer as ArrayBuffer, byteOffset, length);
}

/** Copies the first `count` values of a column into places of another that were never written. */
export function copyValues(source: Column, count: number, target: Column, start: number): void {
  if (source.storage === 'object' || target.storage === 'object' || source.wide) {
    for (let row = 0; row < count; row++) writeValue(target, start + row, readValue(source, row));
    return;
  }
  target.values.set(source.values.subarray(0, count), start);
  if (source.nulls) nullsOf(target).set(source.nulls.subarray(0, count), start);
}

/** The marks of a column's NULLs, which are made when the first is written. */
export function nullsOf(column: NumberColumn): Uint8Array {
  return (column.nulls ??= new Uint8Array(column.values.length));
}

export function readValue(column: Column, row: number): Value {
  if (column.storage === 'object') return column.values[row];
  if (column.nulls?.[row]) return null;
  const value = column.values[row];
  if (column.storage === 'boolean') return value === 1;
  return column.wide && Number.isNaN(value) ? column.wide[row] : value;
}

/** Fills a place that has not been written before. */
export function writeValue(column: Column, row: number, value: Value): void {
  if (column.storage === 'object') {
    column.values[row] = value;
  } else if (value === null) {
    nullsOf(column)[row] = 1;
  } else if (typeof value === 'bigint') {
    column.values[row] = NaN;
    (column.wide ??= new Array<bigint>(column.values.length))[row] = value;
  } else {
    column.values[row] = Number(value);
  }
}

export function columnFrom(storage: Storage, length: number, at: (row: number) => Value): Column {
  const column = allocateColumn(storage, length);
  for (let row = 0; row < length; row++) writeValue(column, row, at(row));
  return column;
}
