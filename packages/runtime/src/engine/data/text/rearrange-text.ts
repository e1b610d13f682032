import { checkColumnSize, checkTextSize } from '../memory';
import { bufferForThreads } from '../shared-memory';
import { copyBytes, viewOf } from '../bytes';
import type { PackedText } from './packed-text';

/** Some values, and the place that each takes in a new column. */
export interface PlacedText {
  readonly column: PackedText;
  readonly places: Int32Array;
}

/** Rows `start` up to `end`, which share the column's bytes. */
export function sliceText({ bytes, offsets }: PackedText, start: number, end: number): PackedText {
  return { storage: 'text', bytes, offsets: offsets.subarray(start, end + 1) };
}

/** The given rows, each at most once, in the given order. */
export function gatherText({ bytes, offsets }: PackedText, rows: Int32Array): PackedText {
  const newOffsets = new Int32Array(rows.length + 1);
  for (let at = 0; at < rows.length; at++) {
    newOffsets[at + 1] = newOffsets[at] + offsets[rows[at] + 1] - offsets[rows[at]];
  }
  const newBytes = new Uint8Array(newOffsets[rows.length]);
  const [from, to] = [viewOf(bytes), viewOf(newBytes)];
  for (let at = 0; at < rows.length; at++) {
    copyBytes(from, offsets[rows[at]], to, newOffsets[at], newOffsets[at + 1]);
  }
  return { storage: 'text', bytes: newBytes, offsets: newOffsets };
}

/** One column of `length` rows, in which each value of the parts is at its place. */
export function scatterText(parts: readonly PlacedText[], length: number): PackedText {
  checkColumnSize(length);
  const offsets = new Int32Array(bufferForThreads((length + 1) * Int32Array.BYTES_PER_ELEMENT));
  for (const part of parts) scatterLengths(part, offsets);
  addUp(offsets);
  checkTextSize(offsets[length]);
  const bytes = new Uint8Array(bufferForThreads(offsets[length]));
  const target: PackedText = { storage: 'text', bytes, offsets };
  for (const part of parts) scatterBytes(part, target);
  return target;
}

function scatterLengths({ column: { offsets }, places }: PlacedText, lengths: Int32Array): void {
  for (let row = 0; row < places.length; row++) {
    lengths[places[row] + 1] = offsets[row + 1] - offsets[row];
  }
}

function addUp(numbers: Int32Array): void {
  for (let at = 1, total = 0; at < numbers.length; at++) numbers[at] = total += numbers[at];
}

function scatterBytes({ column, places }: PlacedText, target: PackedText): void {
  const [from, to] = [viewOf(column.bytes), viewOf(target.bytes)];
  const { offsets } = target;
  for (let row = 0; row < places.length; row++) {
    const place = places[row];
    copyBytes(from, column.offsets[row], to, offsets[place], offsets[place + 1]);
  }
}
