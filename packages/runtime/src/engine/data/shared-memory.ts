import { allocateColumn, numbersIn, type Column, type Storage } from './column';
import { checkColumnSize } from './memory';

/** A smaller buffer is copied to a thread quickly enough. */
const LEAST_SHARED_BYTES = 2 ** 18;
const BYTES_EACH = { boolean: 1, int: 4, double: 8, long: 8 };

/** A buffer for what several threads will read. If it is large they share it, and none gets a copy. */
export function bufferForThreads(byteCount: number): ArrayBufferLike {
  const isLarge = byteCount >= LEAST_SHARED_BYTES;
  return isLarge ? new SharedArrayBuffer(byteCount) : new ArrayBuffer(byteCount);
}

/** `allocateColumn` for what several threads will read. */
export function columnForThreads(storage: Storage, capacity: number): Column {
  if (storage === 'object' || capacity * BYTES_EACH[storage] < LEAST_SHARED_BYTES) {
    return allocateColumn(storage, capacity);
  }
  checkColumnSize(capacity);
  const values = numbersIn(storage, bufferForThreads(capacity * BYTES_EACH[storage]), 0, capacity);
  return { storage, values, nulls: undefined, wide: undefined };
}

export function isShared({ buffer }: ArrayBufferView): boolean {
  return buffer instanceof SharedArrayBuffer;
}
