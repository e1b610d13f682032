import type { CodegenEnvironment } from '../codegen/function-writer';
import type { Dataset } from '../data/batch';
import { unpackBatch } from '../data/packed-batch';
import { forcesThreads } from '../self-check';
import type { PhysicalPlan } from './physical-plan';
import { createCompiler } from './compile-stage';
import type { Executor } from './executor';
import { Pacer } from './pacer';
import { compileExchange } from './shuffle/exchange';
import type { Source } from './source';
import { holdsItsRows, usefulWorkers } from './threads/cost';
import { compileCollection, newControl, type PartitionRunner } from './threads/job';
import { runJob } from './threads/run-job';

const FORCED_WORKERS = 2;

export interface Progress {
  /** Counts the statement's stages from 1. */
  readonly stage: number;
  readonly finishedPartitions: number;
  readonly partitionCount: number;
  /** The rows that the statement's pipelines have taken in so far. */
  readonly rows: number;
}

export interface ExecutorOptions extends CodegenEnvironment {
  readonly signal?: AbortSignal;
  /** The most threads to run on, this one included. By default, one for each core. */
  readonly threads?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export function createExecutor(options: ExecutorOptions): Executor {
  const { settings, now, signal, threads, onProgress } = options;
  const onlyWorkers = forcesThreads(settings.conf);
  const progress = { stage: 0, finishedPartitions: 0, partitionCount: 0 };
  const pacer: Pacer = new Pacer(signal, () => onProgress?.({ ...progress, rows: pacer.rows }));
  const startStage = (partitionCount: number): void => {
    signal?.throwIfAborted();
    Object.assign(progress, { stage: progress.stage + 1, finishedPartitions: 0, partitionCount });
  };

  const runAll = <Result>(plan: PhysicalPlan, run: PartitionRunner<Result>): Promise<Result[]> => {
    const stage = plan.kind === 'exchange' ? plan.child : plan;
    const { partitionCount } = stage;
    startStage(partitionCount);
    const job = { plan, partitionCount, settings, now, control: newControl() };
    const workerCount = onlyWorkers ? FORCED_WORKERS : usefulWorkers(stage, threads);
    return runJob(job, {
      run,
      workerCount,
      onlyWorkers,
      pacer,
      onFinished: () => progress.finishedPartitions++,
    });
  };
  const collect = async (stage: PhysicalPlan): Promise<Dataset> => {
    const partitions = await runAll(stage, compileCollection(stage, options));
    return partitions.map((batches) => batches.map(unpackBatch));
  };

  return {
    collect,

    async *stream(stage) {
      const dataset = onlyWorkers || holdsItsRows(stage) ? await collect(stage) : undefined;
      if (!dataset) startStage(stage.partitionCount);
      const source: Source = dataset
        ? (partition) => dataset[partition]
        : createCompiler(options).compile(stage);
      for (let partition = 0; partition < stage.partitionCount; partition++) {
        for await (const batch of source(partition, { fileName: '', pacer })) {
          yield { partition, batch: unpackBatch(batch) };
          if (pacer.isDue()) await pacer.pause();
        }
        progress.finishedPartitions = Math.max(progress.finishedPartitions, partition + 1);
      }
    },

    async shuffle(exchange) {
      const compiled = compileExchange(exchange, createCompiler(options));
      return compiled.finish(await runAll(exchange, compiled.map), pacer);
    },
  };
}
