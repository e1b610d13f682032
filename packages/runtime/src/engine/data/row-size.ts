import type { DataType, MapValue, Row, Value, Variant } from '@sparkish/language/foundation';
import { COMPACT_DECIMAL_PRECISION, twosComplementBytes } from '../hashing/hash-value';
import { storageOf } from './column';
import type { PackedBatch } from './packed-batch';
import { isNullAt, type PackedText } from './text/packed-text';

export const WORD_BYTES = 8;
/** What a wide decimal or a calendar interval takes up in a row, even when it is NULL. */
export const RESERVED_BYTES = 16;

/**
 * Adds what each row's values take up beyond `fixedRowSize`, in Spark's binary form, to the total
 * of its group.
 */
export function addVariableSizes(
  batch: PackedBatch,
  types: readonly DataType[],
  groupOfRow: Int32Array,
  totals: Float64Array,
): void {
  types.forEach((type, position) => {
    const column = batch.columns[position];
    if (column.storage === 'text') return addTextSizes(column, groupOfRow, totals);
    if (column.storage !== 'object' || type.kind === 'void' || isReserved(type)) return;
    for (let row = 0; row < batch.length; row++) {
      totals[groupOfRow[row]] += variableSize(column.values[row], type);
    }
  });
}

function addTextSizes(column: PackedText, groupOfRow: Int32Array, totals: Float64Array): void {
  const { offsets } = column;
  for (let row = 0; row < groupOfRow.length; row++) {
    if (isNullAt(column, row)) continue;
    totals[groupOfRow[row]] += padded(offsets[row + 1] - offsets[row]);
  }
}

export function sizeOfRows(batch: PackedBatch, types: readonly DataType[]): number {
  const total = Float64Array.of(batch.length * fixedRowSize(types));
  const hasObjects = types.some((type) => storageOf(type) === 'object');
  if (hasObjects) addVariableSizes(batch, types, new Int32Array(batch.length), total);
  return total[0];
}

export function bitmapSize(count: number): number {
  return Math.ceil(count / 64) * WORD_BYTES;
}

/** The size, rounded up to whole words. */
export function padded(size: number): number {
  return size + ((~size + 1) & (WORD_BYTES - 1));
}

export function isReserved(type: DataType): boolean {
  if (type.kind === 'decimal') return type.precision > COMPACT_DECIMAL_PRECISION;
  return type.kind === 'calendar_interval';
}

/** The bytes of an array's element, or of its slot if it has no fixed width. */
export function elementWidth({ kind }: DataType): number {
  if (kind === 'boolean' || kind === 'tinyint') return 1;
  if (kind === 'smallint') return 2;
  const isNarrow = ['int', 'float', 'date', 'year_month_interval'].includes(kind);
  return isNarrow ? 4 : WORD_BYTES;
}

export function fixedRowSize(types: readonly DataType[]): number {
  const reserved = types.filter(isReserved).length * RESERVED_BYTES;
  return bitmapSize(types.length) + types.length * WORD_BYTES + reserved;
}

function variableSize(value: Value, type: DataType): number {
  if (value === null) return 0;
  switch (type.kind) {
    case 'string':
      return padded(utf8Length(value as string));
    case 'binary':
      return padded(value instanceof Uint8Array ? value.length : sizeOfState(value));
    case 'variant':
      return variableSize((value as Variant).value, (value as Variant).type) + WORD_BYTES;
    case 'array':
      return arraySize(value as Row, type.element);
    case 'map': {
      const { keys, values } = value as MapValue;
      return WORD_BYTES + arraySize(keys, type.key) + arraySize(values, type.value);
    }
    case 'struct': {
      const types = type.fields.map((field) => field.type);
      return types.reduce(
        (size, field, at) =>
          size + (isReserved(field) ? 0 : variableSize((value as Row)[at], field)),
        fixedRowSize(types),
      );
    }
    case 'decimal':
      return isReserved(type) ? padded(twosComplementBytes(value as number).length) : 0;
    default:
      return isReserved(type) ? RESERVED_BYTES : 0;
  }
}

function arraySize(elements: Row, type: DataType): number {
  const { length } = elements;
  const fixed = WORD_BYTES + bitmapSize(length) + padded(length * elementWidth(type));
  return elements.reduce<number>((size, element) => size + variableSize(element, type), fixed);
}

function utf8Length(text: string): number {
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) > 0x7f) return Buffer.byteLength(text);
  }
  return text.length;
}

/** An estimate for a collecting aggregate's state, which Spark would have made into bytes. */
function sizeOfState(state: unknown): number {
  if (typeof state === 'string') return WORD_BYTES + padded(state.length);
  if (typeof state !== 'object' || state === null) return WORD_BYTES;
  const isCollection = state instanceof Map || state instanceof Set;
  const parts: unknown[] = isCollection ? [...state.values()] : Object.values(state);
  return parts.reduce<number>((size, part) => size + sizeOfState(part), 4 * WORD_BYTES);
}
