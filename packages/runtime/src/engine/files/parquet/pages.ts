import { limitExceeded, unsupported } from '@sparkish/language/foundation';
import type { CompressionCodec } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { Encodings } from 'hyparquet/src/constants.js';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { viewOf } from '../../data/bytes';
import type { Leaf } from './schema';
import { unpackSnappy } from './snappy';

/** Below V8's longest string, since a page of strings is decoded as one. */
const LARGEST_PAGE = 500 * 2 ** 20;

export interface Page {
  readonly isDictionary: boolean;
  /** The number of values, NULLs included. */
  readonly count: number;
  readonly encoding: string;
  readonly repetitions?: Buffer;
  readonly definitions?: Buffer;
  readonly values: Buffer;
}

/** Thrift numbers its fields. */
type Numbered<Key extends number> = Readonly<Record<`field_${Key}`, number>>;

interface PageHeader extends Numbered<2 | 3> {
  readonly field_5?: Numbered<1 | 2 | 3>;
  readonly field_7?: Numbered<1>;
  readonly field_8?: Numbered<1 | 4 | 5 | 6> & { readonly field_7?: boolean };
}

/**
 * The pages of a column chunk, unpacked. Each lasts until the next is asked for. hyparquet does not
 * offer its own reader of headers.
 */
export function* pagesOf(chunk: Buffer, codec: CompressionCodec, leaf: Leaf): Iterable<Page> {
  const reader = { view: viewOf(chunk), offset: 0 };
  while (reader.offset < chunk.length) {
    const header = deserializeTCompactProtocol(reader) as unknown as PageHeader;
    const {
      field_2: size,
      field_3: storedSize,
      field_5: version1,
      field_7: dictionary,
      field_8: version2,
    } = header;
    if (size > LARGEST_PAGE) {
      throw limitExceeded(
        `A page of the Parquet column ${leaf.element.name} has more than ${LARGEST_PAGE / 2 ** 20} MiB.`,
        'Leave the column out, or use --remote.',
      );
    }
    const stored = chunk.subarray(reader.offset, reader.offset + storedSize);
    if (stored.length !== storedSize) throw new RangeError('a page is cut short');
    reader.offset += storedSize;

    if (dictionary) {
      yield {
        isDictionary: true,
        count: dictionary.field_1,
        encoding: 'PLAIN',
        values: decompress(stored, size, codec),
      };
    } else if (version1) {
      const { field_1: count, field_2: encoding, field_3: levelEncoding } = version1;
      if (leaf.defined > 0 && Encodings[levelEncoding] !== 'RLE')
        throw unsupported('Parquet levels in the old BIT_PACKED encoding');
      const [repetitions, rest] = takeLevels(decompress(stored, size, codec), leaf.depth);
      const [definitions, values] = takeLevels(rest, leaf.defined);
      yield {
        isDictionary: false,
        count,
        encoding: Encodings[encoding],
        repetitions,
        definitions,
        values,
      };
    } else if (version2) {
      const {
        field_1: count,
        field_4: encoding,
        field_5: definitionBytes,
        field_6: repetitionBytes,
      } = version2;
      const levelBytes = repetitionBytes + definitionBytes;
      yield {
        isDictionary: false,
        count,
        encoding: Encodings[encoding],
        repetitions: stored.subarray(0, repetitionBytes),
        definitions: stored.subarray(repetitionBytes, levelBytes),
        values: decompress(
          stored.subarray(levelBytes),
          size - levelBytes,
          version2.field_7 === false ? 'UNCOMPRESSED' : codec,
        ),
      };
    }
  }
}

function takeLevels(
  bytes: Buffer,
  highestLevel: number,
): [levels: Buffer | undefined, rest: Buffer] {
  if (highestLevel === 0) return [undefined, bytes];
  const end = 4 + bytes.readUInt32LE(0);
  return [bytes.subarray(4, end), bytes.subarray(end)];
}

function decompress(stored: Buffer, size: number, codec: CompressionCodec): Buffer {
  if (codec === 'UNCOMPRESSED' || size === 0) return stored;
  if (codec === 'SNAPPY') return unpackSnappy(stored, size);
  if (codec === 'GZIP') return gunzipSync(stored, { maxOutputLength: size });
  if (codec === 'BROTLI') return brotliDecompressSync(stored, { maxOutputLength: size });
  const bytes = compressors[codec]?.(stored, size);
  if (!bytes) throw unsupported(`Parquet files compressed with ${codec}`);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
