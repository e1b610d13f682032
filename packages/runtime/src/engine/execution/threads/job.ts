import type { CodegenEnvironment } from '../../codegen/function-writer';
import type { PackedBatch } from '../../data/packed-batch';
import type { PhysicalPlan } from '../physical-plan';
import { createCompiler } from '../compile-stage';
import { compileExchange } from '../shuffle/exchange';
import { batchesOf, type Task } from '../source';

/** A stage that several threads work on. Each compiles it for itself. */
export interface Job extends CodegenEnvironment {
  readonly plan: PhysicalPlan;
  readonly partitionCount: number;
  /** Shared by the threads: the next partition that nobody has taken, and a flag to stop. */
  readonly control: Int32Array;
}

export interface Outcome<Result> {
  readonly partition: number;
  readonly result: Result;
}

const NEXT_PARTITION = 0;
const STOPPED = 1;

export function newControl(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
}

/** The partitions that this thread gets, each taken when the one before is done. */
export function* takePartitions({ control, partitionCount }: Job): Generator<number> {
  for (;;) {
    const partition = Atomics.add(control, NEXT_PARTITION, 1);
    if (partition >= partitionCount) return;
    yield partition;
  }
}

/** Lets the partitions that have begun go on, and no other begin. */
export function closeJob({ control, partitionCount }: Job): void {
  Atomics.store(control, NEXT_PARTITION, partitionCount);
}

export function stopJob(job: Job): void {
  closeJob(job);
  Atomics.store(job.control, STOPPED, 1);
}

export function isStopped({ control }: Job): boolean {
  return Atomics.load(control, STOPPED) === 1;
}

export type PartitionRunner<Result> = (partition: number, task: Task) => Promise<Result>;

/** What a worker runs: an exchange's map task, or else a partition's rows. */
export function compileJob(job: Job): PartitionRunner<unknown> {
  const { plan } = job;
  if (plan.kind === 'exchange') return compileExchange(plan, createCompiler(job)).map;
  return compileCollection(plan, job);
}

export function compileCollection(
  plan: PhysicalPlan,
  environment: CodegenEnvironment,
): PartitionRunner<PackedBatch[]> {
  const source = createCompiler(environment).compile(plan);
  return (partition, task) => batchesOf(source(partition, task));
}
