import type { PackedBatch } from '../../data/packed-batch';
import { splitBatch } from '../../data/rearrange';
import type { ShuffleOutput } from '../physical-plan';

/** What one map task wrote. It lists only the buckets with rows, as there may be very many. */
export interface MapOutput {
  /** Bucket by bucket, and within a bucket in the order they were written. */
  readonly rows: PackedBatch;
  readonly buckets: readonly number[];
  /** Where each of `buckets` starts in `rows`, and then where the last one ends. */
  readonly starts: readonly number[];
  readonly bytes: readonly number[];
}

export interface HeldShuffle extends ShuffleOutput {
  readonly maps: readonly MapOutput[];
  /** The column positions of the hash keys. A computed key has a position past the last column. */
  readonly hashedColumns?: readonly number[];
}

export function holdShuffle(
  maps: readonly MapOutput[],
  bucketCount: number,
  sampledBounds = false,
): HeldShuffle {
  const bucketRows = new Array<number>(bucketCount).fill(0);
  const bucketBytes = new Array<number>(bucketCount).fill(0);
  for (const { buckets, starts, bytes } of maps) {
    buckets.forEach((bucket, at) => {
      bucketRows[bucket] += starts[at + 1] - starts[at];
      bucketBytes[bucket] += bytes[at];
    });
  }
  return { maps, bucketRows, bucketBytes, mapCount: maps.length, sampledBounds };
}

export function readBuckets(output: MapOutput, first: number, end: number): Iterable<PackedBatch> {
  const [startRow, endRow] = [startOf(output, first), startOf(output, end)];
  return startRow < endRow ? splitBatch(output.rows, startRow, endRow) : [];
}

/** Where the rows of a bucket, or of the first later one that has any, start. */
function startOf({ buckets, starts }: MapOutput, bucket: number): number {
  let [low, high] = [0, buckets.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (buckets[middle] < bucket) low = middle + 1;
    else high = middle;
  }
  return starts[low];
}
