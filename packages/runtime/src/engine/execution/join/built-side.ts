import type { Batch } from '../../data/batch';
import type { KeyTable } from '../../data/key-table';
import type { PackedBatch } from '../../data/packed-batch';
import { concatBatches, firstColumns, selectColumns } from '../../data/rearrange';
import type { PhysicalJoin } from '../physical-plan';
import { compileExtended } from '../projection';
import type { Compiler, Task } from '../source';
import type { KeyBitmap } from './key-bitmap';
import { compileIndex } from './key-index';
import { sidesOf } from './sides';

/** One side of a join, with the rows of each key linked in the order that they must match. */
export interface BuiltSide {
  readonly rows: Batch;
  /** One of these two finds the entry of a key. */
  readonly table: KeyTable | undefined;
  readonly bitmap: KeyBitmap | undefined;
  /**
   * For each entry, its first row plus 1, or 0 if it has none. Without keys, there is one entry.
   * This and `nextRows` are absent if each entry is the one row of its number.
   */
  readonly firstRows: Int32Array | undefined;
  /** For each row, the next with the same keys, or -1. */
  readonly nextRows: Int32Array | undefined;
  readonly hasNullKey: boolean;
  /** For a preserved side: 1 for each row that has matched. */
  readonly matched: Uint8Array | undefined;
}

type Build = (partition: number, task: Task) => Promise<BuiltSide>;

export function compileBuild(join: PhysicalJoin, compiler: Compiler): Build {
  const { plan, keys } = sidesOf(join).built;
  const { source, storages, positions } = compileExtended(compiler, plan, keys);
  const indexKeys = compileIndex(keys, compiler);
  const latestFirst = join.strategy === 'broadcast-hash' || join.strategy === 'shuffled-hash';

  const buildFrom = async (start: number, end: number, task: Task): Promise<BuiltSide> => {
    const batches: PackedBatch[] = [];
    for (let partition = start; partition < end; partition++) {
      for await (const batch of source(partition, task)) batches.push(batch);
    }
    const held = concatBatches(batches.splice(0), storages);
    const { table, bitmap, entries, entryCount } = await indexKeys(
      selectColumns(held, positions),
      task,
    );
    const hasNullKey = entries?.includes(-1) ?? false;
    const firstRows = entries && linkRows(entries, entryCount, latestFirst);
    const rows = firstColumns(held, plan.output.length);
    return { rows, table, bitmap, firstRows, nextRows: entries, hasNullKey, matched: undefined };
  };
  if (!join.strategy.startsWith('broadcast')) {
    return (partition, task) => buildFrom(partition, partition + 1, task);
  }
  let broadcast: Promise<BuiltSide> | undefined;
  return (_partition, task) => (broadcast ??= buildFrom(0, plan.partitionCount, task));
}

/** Replaces each row's entry by its link to the next row, and returns where the chains start. */
function linkRows(entries: Int32Array, entryCount: number, latestFirst: boolean): Int32Array {
  const firstRows = new Int32Array(entryCount);
  for (let step = 0; step < entries.length; step++) {
    const row = latestFirst ? step : entries.length - 1 - step;
    const entry = entries[row];
    if (entry < 0) continue;
    entries[row] = firstRows[entry] - 1;
    firstRows[entry] = row + 1;
  }
  return firstRows;
}
