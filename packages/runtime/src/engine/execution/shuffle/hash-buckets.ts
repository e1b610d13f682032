import type { DataType } from '@sparkish/language/foundation';
import { readValue } from '../../data/column';
import { unpackColumn, type PackedColumn } from '../../data/packed-batch';
import { isReserved } from '../../data/row-size';
import { hasLoneSurrogates, isNullAt, type PackedText } from '../../data/text/packed-text';
import { hasherFor } from '../../hashing/hash-value';
import { HASH_SEED, hashBytes, hashInt, hashWords } from '../../hashing/murmur3';

/** Each row's bucket under hash partitioning. */
export function bucketsByHash(
  keys: readonly PackedColumn[],
  types: readonly DataType[],
  rowCount: number,
  bucketCount: number,
): Int32Array {
  const hashes = new Int32Array(rowCount).fill(HASH_SEED);
  keys.forEach((column, position) => absorbColumn(hashes, column, types[position]));
  return positiveRemainders(hashes, bucketCount);
}

function positiveRemainders(hashes: Int32Array, bucketCount: number): Int32Array {
  for (let row = 0; row < hashes.length; row++) {
    hashes[row] -= Math.floor(hashes[row] / bucketCount) * bucketCount;
  }
  return hashes;
}

function absorbColumn(hashes: Int32Array, key: PackedColumn, type: DataType): void {
  if (key.storage === 'text' && !hasLoneSurrogates(key)) return absorbText(hashes, key);
  const column = unpackColumn(key);
  const isPlain = column.storage !== 'object' && !column.nulls && !column.wide && !isReserved(type);
  if (isPlain && column.storage === 'int') return absorbInts(hashes, column.values as Int32Array);
  if (isPlain && column.storage === 'long')
    return absorbLongs(hashes, column.values as Float64Array);
  const hash = hasherFor(type);
  for (let row = 0; row < hashes.length; row++) {
    hashes[row] = hash(readValue(column, row), hashes[row]);
  }
}

function absorbText(hashes: Int32Array, column: PackedText): void {
  const { bytes, offsets } = column;
  for (let row = 0; row < hashes.length; row++) {
    if (isNullAt(column, row)) continue;
    hashes[row] = hashBytes(bytes, hashes[row], offsets[row + 1], offsets[row]);
  }
}

function absorbInts(hashes: Int32Array, values: Int32Array): void {
  for (let row = 0; row < hashes.length; row++) hashes[row] = hashInt(values[row], hashes[row]);
}

function absorbLongs(hashes: Int32Array, values: Float64Array): void {
  for (let row = 0; row < hashes.length; row++) {
    hashes[row] = hashWords(values[row] | 0, Math.floor(values[row] / 2 ** 32) | 0, hashes[row]);
  }
}
