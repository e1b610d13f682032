import { isPrimitive, type Value } from '@sparkish/language/foundation';
import { readValue, type NumberColumn } from '../../data/column';
import { endOfAscent, extremesOf } from '../../data/number-arrays';
import { rowOrder, valueOrder, type KeyColumn } from './ordering';
import { radixSort } from './radix';

/** Below this many rows, comparing them costs less than preparing a radix sort. */
const FEW_ROWS = 256;
const MAX_RANKED_VALUES = 2 ** 16;
const WORD = 2 ** 32;

/** Sorts some or all of the keys' rows, keeping ties in the given order. It may reuse `rows`. */
export function sortRows(rows: Int32Array, keys: readonly KeyColumn[], length: number): Int32Array {
  if (rows.length < FEW_ROWS) return sortByComparing(rows, keys);
  // Stable passes from the last key to the first leave the rows in order of all the keys.
  return keys.reduceRight((sorted, key) => {
    const words = wordsOf(key, length);
    return words ? words.reduce(radixSort, sorted) : sortByComparing(sorted, [key]);
  }, rows);
}

function sortByComparing(rows: Int32Array, keys: readonly KeyColumn[]): Int32Array {
  return rows.sort(rowOrder(keys));
}

/** Whether the rows need no sorting. */
export function isInOrder(keys: readonly KeyColumn[], length: number): boolean {
  const [{ key, column }] = keys;
  const compare = rowOrder(keys);
  const isPlain = column.storage !== 'object' && !column.nulls && !key.descending;
  for (let row = 1; row < length; row++) {
    if (isPlain) row = endOfAscent(column.values, row, length);
    if (row < length && compare(row - 1, row) > 0) return false;
  }
  return true;
}

/** Unsigned words for each row, least significant first, that sort as the key does. */
function wordsOf({ key, column }: KeyColumn, length: number): Uint32Array[] | undefined {
  if (column.storage === 'object' || column.wide) {
    const ranks = isPrimitive(key.expression.type) && ranksOf({ key, column }, length);
    return ranks ? [ranks] : undefined;
  }
  const toWords = column.storage === 'double' ? wordsOfDoubles : wordsOfIntegers;
  const words = toWords(column.values, length, key.descending ? -1 : 1);
  const { nulls } = column;
  if (!nulls) return words;
  const nullWords = new Uint32Array(length);
  for (let row = 0; row < length; row++) {
    nullWords[row] = nulls[row] ^ Number(key.nullsFirst);
    if (nulls[row]) for (const word of words) word[row] = 0;
  }
  return [...words, nullWords];
}

function wordsOfIntegers(
  values: NumberColumn['values'],
  length: number,
  sign: number,
): Uint32Array[] {
  const extremes = extremesOf(values, length).map((value) => sign * value);
  const [least, greatest] = sign < 0 ? extremes.reverse() : extremes;
  if (!(greatest - least <= Number.MAX_SAFE_INTEGER)) return wordsOfDoubles(values, length, sign);
  const low = new Uint32Array(length);
  for (let row = 0; row < length; row++) low[row] = sign * values[row] - least;
  if (greatest - least < WORD) return [low];
  const high = new Uint32Array(length);
  for (let row = 0; row < length; row++) high[row] = (sign * values[row] - least) / WORD;
  return [low, high];
}

function wordsOfDoubles(
  values: NumberColumn['values'],
  length: number,
  sign: number,
): Uint32Array[] {
  const bits = new DataView(new ArrayBuffer(8));
  const [low, high] = [new Uint32Array(length), new Uint32Array(length)];
  const reversal = sign < 0 ? -1 : 0;
  for (let row = 0; row < length; row++) {
    // Adding zero turns -0 into 0, and every NaN becomes the greatest bit pattern.
    if (Number.isNaN(values[row])) bits.setBigInt64(0, 2n ** 63n - 1n);
    else bits.setFloat64(0, values[row] + 0);
    const negative = bits.getInt32(0) >> 31;
    high[row] = bits.getInt32(0) ^ (negative | 0x80000000) ^ reversal;
    low[row] = bits.getInt32(4) ^ negative ^ reversal;
  }
  return [low, high];
}

/** Each row's rank among the distinct values, unless there are too many for that to pay. */
function ranksOf({ key, column }: KeyColumn, length: number): Uint32Array | undefined {
  const numbers = new Map<Value, number>();
  const ranks = new Uint32Array(length);
  for (let row = 0; row < length; row++) {
    const value = readValue(column, row);
    let number = numbers.get(value);
    if (number === undefined) numbers.set(value, (number = numbers.size));
    if (number > MAX_RANKED_VALUES) return undefined;
    ranks[row] = number;
  }
  const rankOfNumber = new Uint32Array(numbers.size);
  [...numbers.keys()].sort(valueOrder(key)).forEach((value, rank) => {
    rankOfNumber[numbers.get(value) as number] = rank;
  });
  return ranks.map((number) => rankOfNumber[number]);
}
