import { SparkishError } from '@sparkish/language/errors';
import { limitExceeded } from '@sparkish/language/limits';
import type { Long } from '@sparkish/language/types/value';

const LONGEST_IN_SPARK = 2 ** 31 - 16;
/** Anything longer would risk the heap. */
const LONGEST_HERE = 2 ** 25;

/** @throws SparkishError if an array cannot have so many elements. */
export function checkedLength(length: Long): number {
  if (length <= LONGEST_HERE) return Math.max(0, Number(length));
  const message = `An array of ${length} elements is too long.`;
  const help = 'Make rows with range() instead.';
  throw length > LONGEST_IN_SPARK
    ? new SparkishError('COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER', message, { help })
    : limitExceeded(message, help);
}
