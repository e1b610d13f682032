import { arrayType, type DataType } from '@sparkish/language/types/data-type';
import type { CalendarInterval, Long, MapValue, Row, Value } from '@sparkish/language/types/value';
import { encodeUtf8 } from '@sparkish/language/values/text';
import { COMPACT_DECIMAL_PRECISION, twosComplementBytes } from './hash-value';

const WORD = 8;

const NARROW_WIDTHS: Partial<Record<DataType['kind'], number>> = {
  void: 1, boolean: 1, tinyint: 1, smallint: 2, int: 4, date: 4, year_month_interval: 4, float: 4,
};

/** The bytes of a struct, an array or a map in Spark's binary row format, which its hash code reads. */
export function unsafeBytes(value: Value, type: DataType): Uint8Array {
  if (type.kind === 'struct') return layOut(value as Row, (at) => type.fields[at].type, undefined);
  if (type.kind === 'array') return layOut(value as Row, () => type.element, NARROW_WIDTHS[type.element.kind] ?? WORD);
  if (type.kind === 'map') {
    const keys = unsafeBytes((value as MapValue).keys, arrayType(type.key));
    return Buffer.concat([words(keys.length), keys, unsafeBytes((value as MapValue).values, arrayType(type.value))]);
  }
  if (type.kind === 'string') return encodeUtf8(value as string);
  if (type.kind === 'decimal') return twosComplementBytes(value as Long);
  if (type.kind !== 'calendar_interval') return value as Uint8Array;
  const { months, days, microseconds } = value as CalendarInterval;
  return words((BigInt(days) << 32n) | BigInt(months >>> 0), microseconds);
}

/** @param elementWidth Set for an array, which starts with its length and packs narrow elements. */
function layOut(values: Row, typeAt: (position: number) => DataType, elementWidth: number | undefined): Uint8Array {
  const isArray = elementWidth !== undefined;
  const width = elementWidth ?? WORD;
  const nullsStart = isArray ? WORD : 0;
  const slotsStart = nullsStart + Math.ceil(values.length / 64) * WORD;
  const head = Buffer.alloc(slotsStart + wholeWords(values.length * width));
  if (isArray) head.set(words(values.length));
  const parts: Uint8Array[] = [head];
  let size = head.length;

  values.forEach((value, at) => {
    const type = typeAt(at);
    const slot = slotsStart + at * width;
    const isWideDecimal = type.kind === 'decimal' && type.precision > COMPACT_DECIMAL_PRECISION;
    // A row keeps room for such a field even if it is NULL, so that it can be updated in place.
    const reserved = !isArray && (isWideDecimal || type.kind === 'calendar_interval') ? 2 * WORD : 0;
    if (value === null) head[nullsStart + (at >> 3)] |= 1 << (at & 7);
    if (value === null && !reserved) return;
    if (typeof value !== 'object' && typeof value !== 'string' && !isWideDecimal) {
      head.set(fixedBytes(value, type), slot);
      return;
    }
    const bytes = value === null ? new Uint8Array() : unsafeBytes(value, type);
    head.set(words((BigInt(size) << 32n) | BigInt(bytes.length)), slot);
    const room = reserved || wholeWords(bytes.length);
    parts.push(bytes, new Uint8Array(room - bytes.length));
    size += room;
  });
  return Buffer.concat(parts);
}

function fixedBytes(value: Long | boolean, { kind }: DataType): Uint8Array {
  if (kind === 'float') return new Uint8Array(Float32Array.of(Number(value)).buffer);
  if (kind === 'double') return new Uint8Array(Float64Array.of(Number(value)).buffer);
  return words(BigInt(value)).subarray(0, NARROW_WIDTHS[kind]);
}

function words(...values: Long[]): Uint8Array {
  return new Uint8Array(BigInt64Array.from(values, BigInt).buffer);
}

function wholeWords(byteCount: number): number {
  return Math.ceil(byteCount / WORD) * WORD;
}
