import type { CodegenEnvironment } from '../codegen/function-writer';
import { createCompiler } from './compile-stage';
import type { Executor } from './executor';
import { Pacer } from './pacer';
import { compileExchange } from './shuffle/exchange';
import type { MapOutput } from './shuffle/map-output';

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
  const { signal, onProgress } = options;
  const progress = { stage: 0, finishedPartitions: 0, partitionCount: 0 };
  const pacer: Pacer = new Pacer(signal, () => onProgress?.({ ...progress, rows: pacer.rows }));
  const startStage = (partitionCount: number): void => {
    signal?.throwIfAborted();
    Object.assign(progress, { stage: progress.stage + 1, finishedPartitions: 0, partitionCount });
  };

  return {
    async *stream(stage) {
      startStage(stage.partitionCount);
      const source = createCompiler(options).compile(stage);
      for (let partition = 0; partition < stage.partitionCount; partition++) {
        for await (const batch of source(partition, { fileName: '', pacer })) {
          yield { partition, batch };
          if (pacer.isDue()) await pacer.pause();
        }
        progress.finishedPartitions++;
      }
    },

    async shuffle(exchange) {
      startStage(exchange.child.partitionCount);
      const compiled = compileExchange(exchange, createCompiler(options));
      const maps: MapOutput[] = [];
      for (let partition = 0; partition < exchange.child.partitionCount; partition++) {
        maps.push(await compiled.map(partition, { fileName: '', pacer }));
        progress.finishedPartitions++;
        if (pacer.isDue()) await pacer.pause();
      }
      return compiled.finish(maps, pacer);
    },
  };
}
