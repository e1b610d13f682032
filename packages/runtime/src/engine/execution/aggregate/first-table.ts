import type { DataType } from '@sparkish/language/foundation';
import { readValue } from '../../data/column';
import { unpackColumn, type PackedColumn } from '../../data/packed-batch';
import { hasLoneSurrogates, isNullAt } from '../../data/text/packed-text';
import { hasherWith, type HashPrimitives } from '../../hashing/hash-value';
import { highWord, lowWord } from '../../hashing/murmur3';

const SLOT_COUNT = 2 ** 17;
const MAX_KEYS = SLOT_COUNT / 2;
const GOLDEN_RATIO = 0x9e3779b9;

/** One table serves all tasks, since each uses it without pausing and leaves it empty. */
let taken: Uint8Array | undefined;

/**
 * The order in which a hash aggregate emits its groups when Spark tries a small first table:
 * those that found a place in it, then the rest, each in order of first appearance.
 */
export function firstTableOrder(
  keys: readonly PackedColumn[],
  types: readonly DataType[],
  appearances: Int32Array,
): Int32Array {
  const occupied = (taken ??= new Uint8Array(SLOT_COUNT));
  const order = new Int32Array(appearances.length);
  const slotOf = slotFinder(keys, types);
  const slots: number[] = [];
  const late: number[] = [];
  let tried = 0;
  for (; tried < appearances.length && slots.length < MAX_KEYS; tried++) {
    const group = appearances[tried];
    let slot = slotOf(group);
    if (slot >= 0 && occupied[slot]) slot = (slot + 1) % SLOT_COUNT;
    if (slot < 0 || occupied[slot]) late.push(group);
    else {
      occupied[slot] = 1;
      order[slots.push(slot) - 1] = group;
    }
  }
  for (const slot of slots) occupied[slot] = 0;
  order.set(late, slots.length);
  order.set(appearances.subarray(tried), tried);
  return order;
}

/** Gives the first slot that a group's keys try, or -1 if one of them is NULL. */
function slotFinder(
  keys: readonly PackedColumn[],
  types: readonly DataType[],
): (group: number) => number {
  const folds = keys.map((key, position) => keyFolder(key, types[position]));
  return (group) => {
    const hash = { low: 0, high: 0 };
    for (const fold of folds) if (!fold(group, hash)) return -1;
    return hash.low & (SLOT_COUNT - 1);
  };
}

/** Gives what folds a group's key into a hash. It returns false for a NULL. */
function keyFolder(key: PackedColumn, type: DataType): (group: number, hash: Words) => boolean {
  if (key.storage === 'text' && !hasLoneSurrogates(key)) {
    return (group, hash) => {
      foldBytes(key.bytes, hash, key.offsets[group + 1], key.offsets[group]);
      return !isNullAt(key, group);
    };
  }
  const column = unpackColumn(key);
  const fold = hasherWith(FOLD, type);
  return (group, hash) => {
    const value = readValue(column, group);
    fold(value, hash);
    return value !== null;
  };
}

/** A 64-bit hash, which is changed in place. */
interface Words {
  low: number;
  high: number;
}

const FOLD: HashPrimitives<Words> = {
  int: (value, hash) => mix(value, value >> 31, hash),
  long: (value, hash) => mix(lowWord(value), highWord(value), hash),
  words: mix,
  bytes: foldBytes,
};

function foldBytes(bytes: Uint8Array, hash: Words, end = bytes.length, start = 0): Words {
  let folded = 0;
  for (let at = start; at < end; at++) {
    const signed = (bytes[at] << 24) >> 24;
    folded = ((folded ^ GOLDEN_RATIO) + signed + (folded << 6) + (folded >>> 2)) | 0;
  }
  return mix(folded, folded >> 31, hash);
}

/** hash = (hash ^ GOLDEN_RATIO) + value + (hash << 6) + (hash >>> 2), the constant sign-extended. */
function mix(valueLow: number, valueHigh: number, hash: Words): Words {
  const { low, high } = hash;
  const shiftedDown = (low >>> 2) | (high << 30);
  const lowSum =
    ((low ^ GOLDEN_RATIO) >>> 0) + (valueLow >>> 0) + ((low << 6) >>> 0) + (shiftedDown >>> 0);
  const carry = Math.floor(lowSum / 2 ** 32);
  hash.high = (~high + valueHigh + ((high << 6) | (low >>> 26)) + (high >>> 2) + carry) | 0;
  hash.low = lowSum | 0;
  return hash;
}
