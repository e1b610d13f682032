import type { DataType } from '@sparkish/language/types/data-type';
import type { Batch } from '../../data/batch';
import { gatherBatch, splitBatch } from '../../data/rearrange';
import { sizeOfRows } from '../../data/row-size';
import type { ShuffleOutput, ShuffleRead } from '../../planner/physical-plan';
import type { Source } from '../source';

/** What one map task wrote. It lists only the buckets with rows, as there may be very many. */
export interface MapOutput {
  /** Bucket by bucket, and within a bucket in the order they were written. */
  readonly rows: Batch;
  readonly buckets: readonly number[];
  /** Where each of `buckets` starts in `rows`, and then where the last one ends. */
  readonly starts: readonly number[];
  readonly bytes: readonly number[];
}

export interface HeldShuffle extends ShuffleOutput {
  readonly maps: readonly MapOutput[];
}

/** Groups rows by their buckets. Without `bucketOfRow`, all are in bucket 0. */
export function mapOutputOf(
  batch: Batch,
  types: readonly DataType[],
  bucketOfRow?: Int32Array,
  bucketCount = 1,
): MapOutput {
  if (batch.length === 0) return { rows: batch, buckets: [], starts: [0], bytes: [] };
  const { rows, buckets, starts } = bucketOfRow
    ? groupByBucket(batch, bucketOfRow, bucketCount)
    : { rows: batch, buckets: [0], starts: [0, batch.length] };
  const bytes = buckets.map((_, at) => sizeOfRows(rows, types, starts[at], starts[at + 1]));
  return { rows, buckets, starts, bytes };
}

function groupByBucket(
  batch: Batch,
  bucketOfRow: Int32Array,
  bucketCount: number,
): Omit<MapOutput, 'bytes'> {
  const places = new Int32Array(bucketCount);
  const buckets: number[] = [];
  for (let row = 0; row < batch.length; row++) {
    if (places[bucketOfRow[row]]++ === 0) buckets.push(bucketOfRow[row]);
  }
  buckets.sort((one, other) => one - other);
  const starts = [0];
  buckets.forEach((bucket, at) => {
    starts.push(starts[at] + places[bucket]);
    places[bucket] = starts[at];
  });
  const order = new Int32Array(batch.length);
  for (let row = 0; row < batch.length; row++) order[places[bucketOfRow[row]]++] = row;
  return { rows: gatherBatch(batch, order), buckets, starts };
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

export function readShuffle({ shuffle, partitions }: ShuffleRead): Source {
  return function* (partition) {
    const { maps, firstBucket, endBucket } = partitions[partition];
    for (const mapTask of maps) {
      const output = (shuffle as HeldShuffle).maps[mapTask];
      yield* splitBatch(output.rows, startOf(output, firstBucket), startOf(output, endBucket));
    }
  };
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
