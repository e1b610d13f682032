import type { NumberColumn } from '../../data/column';
import { endOfAscent, extremesOf } from '../../data/number-arrays';

/** Integers get a bitmap if it needs no more than this many bits for each row. */
const MAX_BITS_PER_ROW = 512;
const MAX_BITS = 2 ** 28;
/** So few bits fit in the processor's nearest cache, however few the rows. */
const ALWAYS_ENOUGH_BITS = 2 ** 12;

/**
 * Numbers integer keys that lie close together by their rank. It needs no hashing, and is small
 * enough to stay in the processor's cache, so a key with no match costs almost nothing.
 */
export interface KeyBitmap {
  readonly leastKey: number;
  /** The number of integers from the least key to the greatest. */
  readonly span: number;
  readonly keyCount: number;
  /** Whether each row's key is greater than the last, as a table's own key often is. */
  readonly isAscending: boolean;
  /** Two words for every 32 integers: a bit for each that is a key, and the count of lesser keys. */
  readonly words: Int32Array;
}

/** Undefined if the keys lie too far apart. */
export function bitmapOf(keys: NumberColumn, length: number): KeyBitmap | undefined {
  if (keys.wide) return undefined;
  const { values, nulls } = keys;
  const isAscending = length > 0 && !nulls && endOfAscent(values, 1, length) === length;
  const [leastKey, greatestKey] = isAscending
    ? [values[0], values[length - 1]]
    : extremesOf(values, length, nulls);
  const span = Math.max(0, greatestKey - leastKey + 1);
  if (span > Math.min(MAX_BITS, ALWAYS_ENOUGH_BITS + length * MAX_BITS_PER_ROW)) return undefined;
  const words = new Int32Array(2 * Math.ceil(span / 32));
  markKeys(keys, length, leastKey, words);
  const keyCount = countKeys(words);
  return { leastKey, span, keyCount, isAscending, words };
}

/** The rank of each row's key, or -1 for NULL. */
export function entriesIn(
  { leastKey, words }: KeyBitmap,
  { values, nulls }: NumberColumn,
  length: number,
): Int32Array {
  const entries = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    entries[row] = nulls?.[row] ? -1 : rankAt(words, (values[row] - leastKey) | 0);
  }
  return entries;
}

/** The rank of the key that lies so far past the least, or -1 if that integer is no key. */
export function rankAt(words: Int32Array, place: number): number {
  const at = (place >> 5) << 1;
  // A shift takes only the low five bits of its count.
  if (((words[at] >> place) & 1) === 0) return -1;
  return (words[at + 1] + bitCount(words[at] & ~(-1 << place))) | 0;
}

function markKeys(
  { values, nulls }: NumberColumn,
  length: number,
  leastKey: number,
  words: Int32Array,
): void {
  for (let row = 0; row < length; row++) {
    if (nulls?.[row]) continue;
    const place = (values[row] - leastKey) | 0;
    words[(place >> 5) << 1] |= 1 << place;
  }
}

/** Writes the count of lesser keys beside each word of bits, and returns the count of all. */
function countKeys(words: Int32Array): number {
  let keyCount = 0;
  for (let at = 0; at < words.length; at += 2) {
    words[at + 1] = keyCount;
    keyCount += bitCount(words[at]);
  }
  return keyCount;
}

/** Adds the bits up in pairs, then in fours, and then the bytes. */
function bitCount(word: number): number {
  const pairs = (word - ((word >> 1) & 0x55555555)) | 0;
  const fours = ((pairs & 0x33333333) + ((pairs >> 2) & 0x33333333)) | 0;
  return Math.imul((fours + (fours >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}
