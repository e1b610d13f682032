import { totalmem } from 'node:os';
import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';
import { limitExceeded, LIMITS } from '@sparkish/language/foundation';

/** V8 aborts the process at its limit, so work stops while there is room left to report it. */
const USABLE_HEAP = 0.8;
const USABLE_MEMORY = 0.6;
const YOUNG_SPACE_BYTES = 48 * 2 ** 20;
/** Smaller allocations are left to the periodic check. */
const LARGE_ROW_COUNT = 2 ** 20;
const LARGE_VALUE_LENGTH = 2 ** 14;
const BYTES_PER_VALUE = 8;
/** Packed text is indexed by 32-bit integers. */
export const MOST_TEXT_BYTES = 2 ** 31 - 1;
const HELP = 'Work on fewer rows or columns, or run it on a cluster with --remote sc://HOST:PORT.';

let memoryLimit: number | undefined;
let youngReserve = 0;

/** Refuses to go on if what is held, and `extraBytes` more, would exhaust the heap or the memory. */
export function checkMemory(extraBytes = 0, isOnHeap = false): void {
  const young = getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
  const heap = getHeapStatistics();
  // The heap's limit includes three halves of the young space, in which nothing can stay.
  youngReserve = Math.max(youngReserve, 1.5 * (young?.space_size ?? 0));
  const heapLimit = (heap.heap_size_limit - youngReserve) * USABLE_HEAP;
  const held = heap.used_heap_size - (young?.space_used_size ?? 0) + (isOnHeap ? extraBytes : 0);
  if (held > heapLimit) throw memoryExceeded('JavaScript heap', heapLimit);
  const limit = (memoryLimit ??= findMemoryLimit());
  if (process.memoryUsage.rss() + extraBytes > limit) throw memoryExceeded('memory', limit);
}

/** The heap in which values can stay. V8's limit also counts the young space. */
export function lastingHeapBytes(): number {
  return getHeapStatistics().heap_size_limit - YOUNG_SPACE_BYTES;
}

/** Checks that a column of so many rows can be held. */
export function checkColumnSize(rowCount: number, isOnHeap = false): void {
  if (rowCount < LARGE_ROW_COUNT) return;
  if (rowCount > LIMITS.heldRows) {
    const limit = LIMITS.heldRows.toLocaleString('en');
    throw limitExceeded(`One partition would hold more than the limit of ${limit} rows.`, HELP);
  }
  checkMemory(rowCount * BYTES_PER_VALUE, isOnHeap);
}

/** Checks that so many bytes of packed text can be held. */
export function checkTextSize(byteCount: number): void {
  if (byteCount < LARGE_ROW_COUNT * BYTES_PER_VALUE) return;
  if (byteCount > MOST_TEXT_BYTES) throw memoryExceeded('text in one column', MOST_TEXT_BYTES);
  checkMemory(byteCount);
}

/** One batch of long arrays or strings could fill the heap before the periodic check. */
export function checkValueSize(length: number, bytesEach = BYTES_PER_VALUE): void {
  if (length >= LARGE_VALUE_LENGTH) checkMemory(length * bytesEach, true);
}

/** Call it for each part of one value, such as a field of a record, while they pile up. */
export function checkPartCount(count: number, bytesEach: number): void {
  if (count % LARGE_VALUE_LENGTH !== 0) return;
  if (count > LIMITS.arrayLength) {
    const limit = LIMITS.arrayLength.toLocaleString('en');
    throw limitExceeded(`One value or record has more than the limit of ${limit} parts.`, HELP);
  }
  checkValueSize(count, bytesEach);
}

/** The next capacity for a full column. It stops at the row limit once before growing beyond it. */
export function nextCapacity(capacity: number): number {
  const doubled = Math.max(16, capacity * 2);
  return capacity < LIMITS.heldRows ? Math.min(doubled, LIMITS.heldRows) : doubled;
}

function findMemoryLimit(): number {
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(LIMITS.heldBytes, available * USABLE_MEMORY);
}

function memoryExceeded(what: string, bytes: number): Error {
  const mebibytes = Math.round(bytes / 2 ** 20).toLocaleString('en');
  return limitExceeded(`The query holds more than the limit of ${mebibytes} MiB of ${what}.`, HELP);
}
