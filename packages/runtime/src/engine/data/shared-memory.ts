import { allocateColumn, bytesPerValue, numbersIn, type Column, type Storage } from './column';
import { checkColumnSize } from './memory';

/** A smaller buffer is copied to a thread quickly enough. */
const LEAST_SHARED_BYTES = 2 ** 18;

/** A buffer for what several threads will read. If it is large they share it, and none gets a copy. */
export function bufferForThreads(byteCount: number): ArrayBufferLike {
  const isLarge = byteCount >= LEAST_SHARED_BYTES;
  return isLarge ? new SharedArrayBuffer(byteCount) : new ArrayBuffer(byteCount);
}

/** `allocateColumn` for what several threads will read. */
export function columnForThreads(storage: Storage, capacity: number): Column {
  if (storage === 'object') return allocateColumn(storage, capacity);
  checkColumnSize(capacity);
  const buffer = bufferForThreads(capacity * bytesPerValue(storage));
  const values = numbersIn(storage, buffer, 0, capacity);
  return { storage, values, nulls: undefined, wide: undefined };
}

export function isShared({ buffer }: ArrayBufferView): boolean {
  return buffer instanceof SharedArrayBuffer;
}
