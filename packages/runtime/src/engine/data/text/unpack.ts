import type { Value } from '@sparkish/language/foundation';
import { isAscii } from 'node:buffer';
import type { ObjectColumn } from '../column';
import { checkMemory } from '../memory';
import {
  bytesIn,
  hasLoneSurrogates,
  isLoneSurrogateAt,
  isNullAt,
  type PackedText,
} from './packed-text';

/** Up to so many bytes are decoded as one string, from which the values are cut. */
const MOST_SHARED_BYTES = 2 ** 24;

export function unpackText(column: PackedText): ObjectColumn {
  const bytes = bytesIn(column);
  const isLarge = bytes.length > MOST_SHARED_BYTES;
  if (isLarge) checkMemory(bytes.length, true);
  let values: Value[];
  if (hasLoneSurrogates(column)) {
    values = decodeEach(column, (start, end) => decodeLosslessly(bytes, start, end));
  } else if (isLarge) {
    values = decodeEach(column, (start, end) => bytes.toString('utf8', start, end));
  } else {
    values = cutFromOne(column, bytes);
  }
  return { storage: 'object', values };
}

/** Slicing one string is several times quicker than decoding each value. */
function cutFromOne(column: PackedText, bytes: Buffer): Value[] {
  const starts = isAscii(bytes) ? column.offsets : unitOffsets(column);
  const values = new Array<Value>(starts.length - 1);
  const base = starts[0];
  // Either way a NULL's byte becomes one character.
  const text = bytes.toString(starts[values.length] - base === bytes.length ? 'latin1' : 'utf8');
  for (let row = 0; row < values.length; row++) {
    values[row] = isNullAt(column, row)
      ? null
      : text.slice(starts[row] - base, starts[row + 1] - base);
  }
  return values;
}

/** The offsets in UTF-16 units. */
function unitOffsets({ bytes, offsets }: PackedText): Int32Array {
  const starts = new Int32Array(offsets.length);
  let units = 0;
  for (let row = 1; row < offsets.length; row++) {
    for (let at = offsets[row - 1], end = offsets[row]; at < end; at++) {
      const startsCharacter = (bytes[at] & 0xc0) !== 0x80;
      const startsPair = (bytes[at] & 0xf8) === 0xf0;
      if (startsCharacter) units += startsPair ? 2 : 1;
    }
    starts[row] = units;
  }
  return starts;
}

function decodeEach(column: PackedText, decode: (start: number, end: number) => string): Value[] {
  const { offsets } = column;
  return Array.from({ length: offsets.length - 1 }, (_, row) =>
    isNullAt(column, row) ? null : decode(offsets[row] - offsets[0], offsets[row + 1] - offsets[0]),
  );
}

function decodeLosslessly(bytes: Buffer, start: number, end: number): string {
  let text = '';
  let decodedEnd = start;
  for (let at = start; at < end; at++) {
    if (!isLoneSurrogateAt(bytes, at)) continue;
    const surrogate = 0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
    text += bytes.toString('utf8', decodedEnd, at) + String.fromCharCode(surrogate);
    decodedEnd = at + 3;
  }
  return text + bytes.toString('utf8', decodedEnd, end);
}
