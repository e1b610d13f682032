import { totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { LIMITS, limitExceeded } from '@sparkish/language/limits';

/** V8 aborts the process at its limit, so work stops while there is room left to report it. */
const USABLE_HEAP = 0.8;
const USABLE_MEMORY = 0.6;
/** Smaller allocations are left to the periodic check. */
const LARGE_ROW_COUNT = 2 ** 20;
const BYTES_PER_VALUE = 8;
const HELP = 'Work on fewer rows or columns, or run it on a cluster with --remote sc://HOST:PORT.';

/** Refuses to go on if what is held, and `extraBytes` more, would exhaust the heap or the memory. */
export function checkMemory(extraBytes = 0): void {
  const heap = getHeapStatistics();
  const heapLimit = heap.heap_size_limit * USABLE_HEAP;
  if (heap.used_heap_size > heapLimit) throw memoryExceeded('JavaScript heap', heapLimit);
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const limit = Math.min(LIMITS.heldBytes, available * USABLE_MEMORY);
  if (process.memoryUsage.rss() + extraBytes > limit) throw memoryExceeded('memory', limit);
}

/** Checks that a column of so many rows can be held. */
export function checkColumnSize(rowCount: number): void {
  if (rowCount < LARGE_ROW_COUNT) return;
  if (rowCount > LIMITS.heldRows) {
    const limit = LIMITS.heldRows.toLocaleString('en');
    throw limitExceeded(`One partition would hold more than the limit of ${limit} rows.`, HELP);
  }
  checkMemory(rowCount * BYTES_PER_VALUE);
}

/** The capacity that follows a full one. It stops at the limit once before it goes past it. */
export function nextCapacity(capacity: number): number {
  const doubled = Math.max(16, capacity * 2);
  return capacity < LIMITS.heldRows ? Math.min(doubled, LIMITS.heldRows) : doubled;
}

function memoryExceeded(what: string, bytes: number): Error {
  const mebibytes = Math.round(bytes / 2 ** 20).toLocaleString('en');
  return limitExceeded(`The query holds more than the limit of ${mebibytes} MiB of ${what}.`, HELP);
}
