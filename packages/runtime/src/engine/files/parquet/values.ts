import {
  addLong,
  checkedLong,
  localTime,
  multiplyLong,
  rescale,
  toLong,
  wrapIntegral,
  type DataType,
  type DecimalType,
  type Long,
  type Value,
} from '@sparkish/language/foundation';
import type { SchemaElement } from 'hyparquet';
import { isAscii } from 'node:buffer';
import { writeValue, type Column, type NumberColumn } from '../../data/column';
import { viewOf } from '../../data/bytes';
import { readBits } from './encodings';
import { annotationOf, storedDecimal } from './schema';

/** Decodes PLAIN values straight into a column, from `start` up to `end`. */
export type PlainDecoder = (bytes: Buffer, column: Column, start: number, end: number) => void;

/** How a stored leaf is read as a SQL type. */
export interface LeafDecoding {
  readonly decode: PlainDecoder;
  /** A second step, for the few types that are not held as they are stored. */
  readonly adjust?: (value: Long) => Value;
}

const JULIAN_DAY_OF_1970 = 2_440_588;

/** Undefined if Spark cannot read the leaf as the type. */
export function leafDecoding(element: SchemaElement, type: DataType): LeafDecoding | undefined {
  const { kind } = type;
  const annotation = annotationOf(element);
  const isTimestamp = kind === 'timestamp' || kind === 'timestamp_ntz';
  if (kind === 'decimal') return decimalDecoding(element, type);
  switch (element.type) {
    case 'BOOLEAN':
      return kind === 'boolean' ? { decode: decodeBooleans } : undefined;
    case 'INT32': {
      const decode = fixedWidth(
        annotation === 'UINT_32' && kind === 'bigint' ? Uint32Array : Int32Array,
      );
      if (kind === 'tinyint' || kind === 'smallint')
        return { decode, adjust: (value) => wrapIntegral(value, kind) };
      if (kind === 'timestamp_ntz' && annotation === 'DATE')
        return { decode, adjust: (days) => localTime(days as number, 0) };
      return ['int', 'bigint', 'double', 'date', 'year_month_interval'].includes(kind)
        ? { decode }
        : undefined;
    }
    case 'INT64':
      if (isTimestamp && annotation === 'TIMESTAMP_MILLIS') {
        return { decode: decodeLongs, adjust: (millis) => checkedLong(multiplyLong(millis, 1000)) };
      }
      return (
        isTimestamp
          ? annotation === 'TIMESTAMP_MICROS'
          : kind === 'bigint' || kind === 'day_time_interval'
      )
        ? { decode: decodeLongs }
        : undefined;
    case 'INT96':
      return isTimestamp ? { decode: decodeInt96 } : undefined;
    case 'FLOAT':
      return kind === 'float' || kind === 'double'
        ? { decode: fixedWidth(Float32Array) }
        : undefined;
    case 'DOUBLE':
      return kind === 'double' ? { decode: fixedWidth(Float64Array) } : undefined;
    default:
      if (kind === 'string' && element.type === 'BYTE_ARRAY') return { decode: decodeStrings };
      if (kind === 'string')
        return {
          decode: byteArrays(element, (bytes, from, to) => bytes.toString('utf8', from, to)),
        };
      return kind === 'binary'
        ? {
            decode: byteArrays(
              element,
              (bytes, from, to) => new Uint8Array(bytes.subarray(from, to)),
            ),
          }
        : undefined;
  }
}

/** Rounds down to the microsecond, also before 1970. Undefined for any other leaf or type. */
export function nanosecondDecoding(
  element: SchemaElement,
  { kind }: DataType,
): LeafDecoding | undefined {
  if (annotationOf(element) !== 'TIMESTAMP_NANOS' || !kind.startsWith('timestamp'))
    return undefined;
  const adjust = (nanos: Long): Long => toLong((BigInt(nanos) - (nanos < 0 ? 999n : 0n)) / 1000n);
  return { decode: decodeLongs, adjust };
}

function decimalDecoding(element: SchemaElement, type: DecimalType): LeafDecoding | undefined {
  const annotation = annotationOf(element);
  if (annotation === 'UINT_64' && type.precision === 20 && type.scale === 0) {
    return {
      decode: decodeLongs,
      adjust: (value) => (value < 0 ? addLong(value, 2n ** 64n) : value),
    };
  }
  const integerDigits =
    /^(INT_\d+)?$/.test(annotation) && { INT32: 10, INT64: 20 }[element.type as string];
  const stored =
    storedDecimal(element) ?? (integerDigits && { precision: integerDigits, scale: 0 });
  if (
    !stored ||
    type.scale < stored.scale ||
    type.precision - type.scale < stored.precision - stored.scale
  )
    return undefined;
  const adjust =
    type.scale === stored.scale
      ? undefined
      : (value: Long) => rescale(value, stored.scale, type.scale);
  if (element.type === 'INT32') return { decode: fixedWidth(Int32Array), adjust };
  return {
    decode: element.type === 'INT64' ? decodeLongs : byteArrays(element, bigEndianInteger),
    adjust,
  };
}

const decodeBooleans: PlainDecoder = (bytes, column, start, end) =>
  (column.values as Uint8Array).set(readBits(viewOf(bytes), end - start), start);

interface NumberArrayConstructor {
  new (buffer: ArrayBuffer): ArrayLike<number>;
  readonly BYTES_PER_ELEMENT: number;
}

function fixedWidth(NumberArray: NumberArrayConstructor): PlainDecoder {
  return (bytes, column, start, end) => {
    const length = (end - start) * NumberArray.BYTES_PER_ELEMENT;
    if (length > bytes.length) throw new RangeError('a page ends before its values do');
    // Copying the bytes aligns them, as a typed array requires.
    const values = new NumberArray(new Uint8Array(bytes.subarray(0, length)).buffer);
    (column as NumberColumn).values.set(values, start);
  };
}

/** A bigint is made only for a value beyond 53 bits. */
const decodeLongs: PlainDecoder = (bytes, column, start, end) => {
  const view = viewOf(bytes);
  const values = column.values as Float64Array;
  for (let at = start, offset = 0; at < end; at++, offset += 8) {
    const high = view.getInt32(offset + 4, true);
    if (high > -0x200000 && high < 0x200000)
      values[at] = high * 2 ** 32 + view.getUint32(offset, true);
    else writeValue(column, at, toLong(view.getBigInt64(offset, true)));
  }
};

const decodeInt96: PlainDecoder = (bytes, column, start, end) => {
  const view = viewOf(bytes);
  for (let at = start, offset = 0; at < end; at++, offset += 12) {
    const nanos = view.getInt32(offset + 4, true) * 2 ** 32 + view.getUint32(offset, true);
    const micros = localTime(
      view.getInt32(offset + 8, true) - JULIAN_DAY_OF_1970,
      Math.trunc(nanos / 1000),
    );
    writeValue(column, at, wrapIntegral(micros, 'bigint'));
  }
};

const decodeStrings: PlainDecoder = (bytes, column, start, end) => {
  const view = viewOf(bytes);
  const values = column.values as Value[];
  // Slicing one string is several times quicker than decoding each value.
  const text = isAscii(bytes) ? bytes.toString('latin1') : undefined;
  let offset = 0;
  for (let at = start; at < end; at++) {
    const from = offset + 4;
    offset = from + view.getUint32(offset, true);
    values[at] =
      text === undefined ? bytes.toString('utf8', from, offset) : text.slice(from, offset);
  }
  if (offset > bytes.length) throw new RangeError('a page ends before its values do');
};

function byteArrays(
  element: SchemaElement,
  convert: (bytes: Buffer, from: number, to: number) => Value,
): PlainDecoder {
  const width = element.type === 'BYTE_ARRAY' ? undefined : element.type_length;
  return (bytes, column, start, end) => {
    let offset = 0;
    for (let at = start; at < end; at++) {
      const from = width === undefined ? offset + 4 : offset;
      offset = from + (width ?? bytes.readUInt32LE(offset));
      if (offset > bytes.length) throw new RangeError('a page ends before its values do');
      writeValue(column, at, convert(bytes, from, offset));
    }
  };
}

function bigEndianInteger(bytes: Buffer, from: number, to: number): Long {
  let value = from < to && bytes[from] >= 0x80 ? -1 : 0;
  for (let at = from; at < to; at++) value = value * 256 + bytes[at];
  if (Math.abs(value) < 2 ** 52) return value;
  return toLong(BigInt.asIntN((to - from) * 8, BigInt(`0x${bytes.toString('hex', from, to)}`)));
}
