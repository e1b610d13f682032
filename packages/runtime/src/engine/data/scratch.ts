import { allocateColumn, type Column, type Storage } from './column';

/** A longer array is not kept, so that one unusual input does not hold memory for good. */
const LONGEST_KEPT = 2 ** 21;

/**
 * Gives room for work that is done before room is asked for again. The same memory is handed out
 * each time, with whatever it held, so that it stays in the processor's cache.
 */
export function scratchSpace<Space extends { readonly length: number }>(
  allocate: (length: number) => Space,
): (leastLength: number) => Space {
  let kept = allocate(0);
  return (leastLength) => {
    if (leastLength > LONGEST_KEPT) return allocate(leastLength);
    if (kept.length < leastLength) kept = allocate(Math.min(2 * leastLength, LONGEST_KEPT));
    return kept;
  };
}

/**
 * `allocateColumn` for a column that is of no more use once the next is asked for. Every value must
 * be written, as it starts with those of the last.
 */
export function reusedColumns(storage: Storage): (length: number) => Column {
  let kept = allocateColumn(storage, 0);
  return (length) => {
    if (kept.values.length < length) kept = allocateColumn(storage, length);
    if (kept.storage === 'object') {
      kept.values.length = length;
      return kept;
    }
    const values = kept.values.subarray(0, length);
    return { storage: kept.storage, values, nulls: undefined, wide: undefined };
  };
}
