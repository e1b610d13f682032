import type { DataType } from '@sparkish/language/foundation';
import type { Expression } from '@sparkish/language/model';
import { storageOf } from '../../data/column';
import { packBatch, unpackBatch, type PackedBatch } from '../../data/packed-batch';
import { concatBatches, firstColumns, selectColumns } from '../../data/rearrange';
import { sizeOfRows } from '../../data/row-size';
import { columnForThreads } from '../../data/shared-memory';
import type { Exchange, Partitioning } from '../physical-plan';
import type { Pacer } from '../pacer';
import { compileExtended } from '../projection';
import { batchesOf, collect, type Compiler, type Task } from '../source';
import { bucketsByHash } from './hash-buckets';
import { holdShuffle, type HeldShuffle, type MapOutput } from './map-output';
import { MapWriter } from './map-writer';
import { bucketsByRange, chooseBounds } from './range-buckets';
import { dealInTurn, sortByBinaryForm } from './round-robin';

export interface CompiledExchange {
  /** Runs one partition of the stage. Any thread may do so. */
  map(this: void, partition: number, task: Task): Promise<MapOutput>;
  finish(maps: MapOutput[], pacer: Pacer): Promise<HeldShuffle>;
}

export function compileExchange(exchange: Exchange, compiler: Compiler): CompiledExchange {
  const { child, partitioning, partitionCount: bucketCount } = exchange;
  const keys = keysOf(partitioning);
  const { source, storages, positions } = compileExtended(compiler, child, keys);
  const types = child.output.map(({ type }) => type);
  const keyTypes = keys.map(({ type }) => type);
  const outputOf = (rows: PackedBatch, bucketOfRow: Int32Array): MapOutput => {
    const writer = new MapWriter(types, bucketCount);
    writer.write(packBatch(rows, types), bucketOfRow);
    return writer.finish();
  };
  return {
    async map(partition, task) {
      const batches = source(partition, task);
      // Ranges are known only when all tasks have ended, so until then the rows wait as they are.
      if (partitioning.kind === 'range') {
        return { rows: await collect(batches, storages), buckets: [], starts: [0], bytes: [] };
      }
      if (bucketCount === 1) return inOneBucket(await batchesOf(batches), types);
      if (partitioning.kind === 'round-robin') {
        const rows = await collect(batches, storages);
        const dealt = partitioning.sortFirst ? sortByBinaryForm(rows, types) : rows;
        return outputOf(dealt, dealInTurn(rows.length, bucketCount, partition));
      }
      const writer = new MapWriter(types, bucketCount);
      for await (const given of batches) {
        const batch = packBatch(given, types);
        const { columns } = selectColumns(batch, positions);
        writer.write(batch, bucketsByHash(columns, keyTypes, batch.length, bucketCount));
        if (task.pacer.isDue()) await task.pacer.pause();
      }
      return writer.finish();
    },

    async finish(maps, pacer) {
      if (partitioning.kind === 'hash') {
        return { ...holdShuffle(maps, bucketCount), hashedColumns: positions };
      }
      if (partitioning.kind !== 'range') return holdShuffle(maps, bucketCount);
      const inputs = maps.map(({ rows }) => unpackBatch(selectColumns(rows, positions)));
      const { bounds, sampled } = chooseBounds(inputs, partitioning.keys, bucketCount);
      for (const [at, { rows }] of maps.entries()) {
        maps[at] = outputOf(rows, bucketsByRange(inputs[at], partitioning.keys, bounds));
        if (pacer.isDue()) await pacer.pause();
      }
      return holdShuffle(maps, bounds.length + 1, sampled);
    },
  };
}

/** With one bucket, the rows are already in their order. */
function inOneBucket(batches: readonly PackedBatch[], types: readonly DataType[]): MapOutput {
  // The writer keeps packed strings packed. Anything else is quicker to copy in one piece.
  if (types.some(({ kind }) => kind === 'string')) {
    const writer = new MapWriter(types, 1);
    for (const batch of batches)
      writer.write(packBatch(batch, types), new Int32Array(batch.length));
    return writer.finish();
  }
  const kept = batches.map((batch) => firstColumns(batch, types.length));
  const rows = concatBatches(kept, types.map(storageOf), columnForThreads);
  if (rows.length === 0) return { rows, buckets: [], starts: [0], bytes: [] };
  return { rows, buckets: [0], starts: [0, rows.length], bytes: [sizeOfRows(rows, types)] };
}

function keysOf(partitioning: Partitioning): readonly Expression[] {
  if (partitioning.kind === 'range') return partitioning.keys.map(({ expression }) => expression);
  return partitioning.kind === 'hash' ? partitioning.keys : [];
}
