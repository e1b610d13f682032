import type { CodegenEnvironment } from '../codegen/function-writer';
import type { Program } from '../codegen/instantiate';
import type { Batch } from '../data/batch';
import type { Storage } from '../data/column';
import type { PackedBatch } from '../data/packed-batch';
import { concatBatches } from '../data/rearrange';
import type { PhysicalPlan } from './physical-plan';
import type { Pacer } from './pacer';

/** The work on one partition of a stage. */
export interface Task {
  /** The URI of the file being read, or the empty string. */
  fileName: string;
  readonly pacer: Pacer;
}

export type Batches = AsyncIterable<PackedBatch> | Iterable<PackedBatch>;

/** A compiled operator: it gives the rows of any of its partitions, any number of times. */
export type Source = (partition: number, task: Task) => Batches;

/** What operators are compiled with. */
export interface Compiler extends CodegenEnvironment {
  /** @param isTransient Set if each batch is let go before the next is asked for. */
  compile(plan: PhysicalPlan, isTransient?: boolean): Source;
  /** Gathers the stage's generated code. */
  readonly programs: Program[];
}

export async function batchesOf(batches: Batches): Promise<PackedBatch[]> {
  const held: PackedBatch[] = [];
  for await (const batch of batches) held.push(batch);
  return held;
}

/** All the rows, as one batch. */
export async function collect(batches: Batches, storages: readonly Storage[]): Promise<Batch> {
  return concatBatches(await batchesOf(batches), storages);
}
