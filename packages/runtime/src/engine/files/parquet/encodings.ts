import type { SchemaElement } from 'hyparquet';
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from 'hyparquet/src/delta.js';
import { viewOf } from '../../data/bytes';
import { scratchSpace } from '../../data/scratch';

const numbersFor = scratchSpace((length) => new Int32Array(length));

/** Reads runs and bit-packed groups. The numbers last until this module next reads any. */
export function readHybrid(bytes: Buffer, width: number, count: number): Int32Array {
  const output = numbersFor(count).subarray(0, count);
  if (width === 0) return output.fill(0);
  const view = viewOf(bytes);
  const runBytes = (width + 7) >> 3;
  let offset = 0;
  for (let at = 0; at < count;) {
    let header = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      const byte = view.getUint8(offset++);
      header |= (byte & 0x7f) << shift;
      more = byte >= 0x80;
    }
    const size = header >>> 1;
    const stop = Math.min(count, at + (header & 1 ? size * 8 : size));
    if (header & 1) {
      unpackBits(view, offset, width, output, at, stop);
      offset += size * width;
    } else {
      output.fill(bytes.readUIntLE(offset, runBytes), at, stop);
      offset += runBytes;
    }
    at = stop;
  }
  return output;
}

/** Reads single bits. The numbers last until this module next reads any. */
export function readBits(view: DataView, count: number): Int32Array {
  const output = numbersFor(count).subarray(0, count);
  unpackBits(view, 0, 1, output, 0, count);
  return output;
}

function unpackBits(
  view: DataView,
  offset: number,
  width: number,
  output: Int32Array,
  start: number,
  end: number,
): void {
  // One 32-bit load holds a whole value, unless it is very wide or near the end.
  const loadable = width > 25 ? 0 : Math.floor(((view.byteLength - offset - 4) * 8) / width);
  const loadedCount = Math.max(0, Math.min(end - start, loadable)) & ~7;
  const unpack = width <= 6 ? unpackByFours : width <= 12 ? unpackByTwos : unpackByOnes;
  unpack(view, offset, width, output, start, start + loadedCount);
  for (let at = start + loadedCount, bit = loadedCount * width; at < end; at++) {
    let value = 0;
    for (let place = 0; place < width; place++, bit++)
      value |= ((view.getUint8(offset + (bit >>> 3)) >> (bit & 7)) & 1) << place;
    output[at] = value;
  }
}

type Unpacker = typeof unpackBits;

// `| 0` lets V8 keep a loop's counters in registers.
const unpackByFours: Unpacker = (view, offset, width, output, start, end) => {
  const mask = (1 << width) - 1;
  for (let at = start | 0, bit = 0; at < end; at = (at + 4) | 0, bit = (bit + (width << 2)) | 0) {
    let word = view.getInt32((offset + (bit >> 3)) | 0, true) >> (bit & 7);
    output[at] = word & mask;
    output[at + 1] = (word >>= width) & mask;
    output[at + 2] = (word >>= width) & mask;
    output[at + 3] = (word >> width) & mask;
  }
};

const unpackByTwos: Unpacker = (view, offset, width, output, start, end) => {
  const mask = (1 << width) - 1;
  for (let at = start | 0, bit = 0; at < end; at = (at + 2) | 0, bit = (bit + (width << 1)) | 0) {
    const word = view.getInt32((offset + (bit >> 3)) | 0, true) >> (bit & 7);
    output[at] = word & mask;
    output[at + 1] = (word >> width) & mask;
  }
};

const unpackByOnes: Unpacker = (view, offset, width, output, start, end) => {
  const mask = (1 << width) - 1;
  for (let at = start | 0, bit = 0; at < end; at = (at + 1) | 0, bit = (bit + width) | 0) {
    output[at] = (view.getInt32((offset + (bit >> 3)) | 0, true) >> (bit & 7)) & mask;
  }
};

/** Rewrites the rarer encodings as PLAIN, so that each type needs one decoder. */
export function asPlain(
  bytes: Buffer,
  encoding: string,
  count: number,
  element: SchemaElement,
): Buffer {
  if (encoding === 'PLAIN') return bytes;
  const reader = { view: viewOf(bytes), offset: 0 };
  if (encoding === 'DELTA_BINARY_PACKED') {
    const values = element.type === 'INT32' ? new Int32Array(count) : new BigInt64Array(count);
    deltaBinaryUnpack(reader, count, values);
    return Buffer.from(values.buffer);
  }
  if (encoding === 'BYTE_STREAM_SPLIT') {
    const width = bytes.length / count;
    return Buffer.from(bytes.map((_, at) => bytes[(at % width) * count + Math.floor(at / width)]));
  }
  const values = new Array<Uint8Array>(count);
  if (encoding === 'DELTA_BYTE_ARRAY') deltaByteArray(reader, count, values);
  else if (encoding === 'DELTA_LENGTH_BYTE_ARRAY') deltaLengthByteArray(reader, count, values);
  else throw new RangeError(`its encoding ${encoding} is unknown`);
  const prefix = element.type === 'BYTE_ARRAY' ? 4 : 0;
  const plain = Buffer.allocUnsafe(
    values.reduce((total, value) => total + prefix + value.length, 0),
  );
  let offset = 0;
  for (const value of values) {
    if (prefix) plain.writeUInt32LE(value.length, offset);
    plain.set(value, offset + prefix);
    offset += prefix + value.length;
  }
  return plain;
}
