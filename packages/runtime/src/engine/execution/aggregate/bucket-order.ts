import type { Conf } from '@sparkish/language/foundation';
import { forcedShortcuts } from '../../self-check';
import type { PackedBatch } from '../../data/packed-batch';
import { allRows } from '../../data/rearrange';
import type { PartitionAggregate, ShuffleRead } from '../physical-plan';
import { readBuckets, type HeldShuffle } from '../shuffle/map-output';
import { radixSort } from '../sort/radix';
import type { Groups } from './groups';

/** With fewer rows than this for each map task and bucket, the batches would be too small. */
const MIN_BLOCK_ROWS = 256;

/**
 * A merged shuffle arrives map task by map task, so every task goes through all the groups. Reading
 * it bucket by bucket keeps one bucket's groups in the processor's cache. Each group still gets its
 * rows in the same order, and only the order of the groups has to be put right.
 */
export class BucketOrder {
  /** For each block read, the number of groups so far and the position of its map task. */
  private readonly blocks: { groupCount: number; mapPosition: number }[] = [];

  private constructor(
    private readonly shuffle: HeldShuffle,
    private readonly read: ShuffleRead['partitions'][number],
  ) {}

  /** Undefined unless each group lies in one bucket and there are enough rows for it to pay. */
  static of(
    { child, keys, strategy }: PartitionAggregate,
    partition: number,
    conf: Conf,
  ): BucketOrder | undefined {
    if (child.kind !== 'shuffle-read' || strategy !== 'hash') return undefined;
    const shuffle = child.shuffle as HeldShuffle;
    const read = child.partitions[partition];
    const isKey = (position: number): boolean =>
      keys.some(
        ({ expression: key }) => key.kind === 'column' && key.id === child.output[position]?.id,
      );
    if (!shuffle.hashedColumns?.every(isKey)) return undefined;
    const bucketRows = shuffle.bucketRows.slice(read.firstBucket, read.endBucket);
    const rowCount = bucketRows.reduce((total, rows) => total + rows, 0);
    const pays = rowCount >= MIN_BLOCK_ROWS * shuffle.mapCount * bucketRows.length;
    const forced = forcedShortcuts(conf);
    return (forced ? forced !== 'never' : pays) ? new BucketOrder(shuffle, read) : undefined;
  }

  /** The partition's rows. The groups must have taken in each batch before the next is asked for. */
  *batchesFor(groups: Groups): Generator<PackedBatch> {
    const { maps, firstBucket, endBucket } = this.read;
    for (let bucket = firstBucket; bucket < endBucket; bucket++) {
      for (const [mapPosition, mapTask] of maps.entries()) {
        yield* readBuckets(this.shuffle.maps[mapTask], bucket, bucket + 1);
        this.blocks.push({ groupCount: groups.count, mapPosition });
      }
      groups.table.closeEntries();
    }
  }

  /**
   * The order in which the groups would have appeared, had the rows been read map task by map task.
   */
  firstAppearances({ count }: Groups): Int32Array {
    const firstMaps = new Uint32Array(count);
    let start = 0;
    for (const { groupCount, mapPosition } of this.blocks) {
      firstMaps.fill(mapPosition, start, groupCount);
      start = groupCount;
    }
    return radixSort(allRows(count), firstMaps);
  }
}
