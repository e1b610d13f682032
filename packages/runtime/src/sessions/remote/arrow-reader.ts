import { toLong, type DataType, type Value } from '@sparkish/language/foundation';
import {
  CompressionType,
  setCompressionCodec,
  tableFromIPC,
  type Batch as ArrowBatch,
} from '@uwdata/flechette';
import { decompressZstd } from 'hyparquet-compressors';
import type { Batch } from '../../engine/data/batch';
import { viewOf } from '../../engine/data/bytes';
import { allocateColumn, storageOf, writeValue } from '../../engine/data/column';
import { decompressLz4Frame } from './lz4-frame';
import { decodeVariant, VARIANT_STRUCT } from '../../engine/data/variant-bytes';

type Reader = (row: number) => Value;

const EXACT = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };

// The default decoder would drop a byte-order mark at the start of a value.
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

// Uploads are never compressed, so nothing calls `encode`.
const encode = (bytes: Uint8Array): Uint8Array => bytes;
setCompressionCodec(CompressionType.LZ4_FRAME, { encode, decode: decompressLz4Frame });
setCompressionCodec(CompressionType.ZSTD, {
  encode,
  decode: (bytes, length) => decompressZstd(bytes, new Uint8Array(length)),
});

/** The batches of one Arrow IPC stream, whose columns have the given types. */
export function readArrow(bytes: Uint8Array, types: readonly DataType[]): Batch[] {
  // A copy starts at offset 0, which typed arrays over it need for their alignment.
  const { children } = tableFromIPC(new Uint8Array(bytes), EXACT);
  return children[0].data.map(({ length }, index) => ({
    length,
    columns: types.map((type, position) => {
      const read = readerOf(children[position].data[index], type);
      const column = allocateColumn(storageOf(type), length);
      for (let row = 0; row < length; row++) writeValue(column, row, read(row));
      return column;
    }),
  }));
}

function readerOf(arrow: ArrowBatch<unknown>, type: DataType): Reader {
  if (type.kind === 'void') return () => null;
  const read = presentReader(arrow, type);
  return arrow.nullCount > 0 ? (row) => (arrow.isValid(row) ? read(row) : null) : read;
}

/** Nested values are read from Arrow's buffers, since its own objects lose repeated field names. */
function presentReader(arrow: ArrowBatch<unknown>, type: DataType): Reader {
  const children = (arrow.children ?? []) as ArrowBatch<unknown>[];
  const bytes = arrow.values as Uint8Array;
  const offsetOf = (row: number): number => Number(arrow.offsets?.[row]);
  const bytesAt = (row: number): Uint8Array => bytes.subarray(offsetOf(row), offsetOf(row + 1));
  const listOf = (read: Reader, row: number): Value[] =>
    Array.from({ length: offsetOf(row + 1) - offsetOf(row) }, (_, at) => read(offsetOf(row) + at));

  switch (type.kind) {
    case 'string':
      return (row) => utf8.decode(bytesAt(row));
    case 'binary':
      return (row) => bytesAt(row).slice();
    case 'date':
      return (row) => (arrow.values as Int32Array)[row];
    case 'calendar_interval': {
      const view = viewOf(bytes);
      return (row) => ({
        months: view.getInt32(row * 16, true),
        days: view.getInt32(row * 16 + 4, true),
        microseconds: toLong(view.getBigInt64(row * 16 + 8, true) / 1000n),
      });
    }
    case 'array': {
      const readElement = readerOf(children[0], type.element);
      return (row) => listOf(readElement, row);
    }
    case 'map': {
      const [keys, values] = children[0].children as ArrowBatch<unknown>[];
      const [readKey, readValue] = [readerOf(keys, type.key), readerOf(values, type.value)];
      return (row) => ({ keys: listOf(readKey, row), values: listOf(readValue, row) });
    }
    case 'variant': {
      const read = presentReader(arrow, VARIANT_STRUCT);
      return (row) => decodeVariant(read(row) as Value[]);
    }
    case 'struct': {
      const readers = type.fields.map((field, at) => readerOf(children[at], field.type));
      return (row) => readers.map((read) => read(row));
    }
    default:
      return (row) => {
        const value = arrow.value(row) as Value;
        return typeof value === 'bigint' ? toLong(value) : value;
      };
  }
}
