import type { Expression } from '@sparkish/language/plan/expression';
import { firstColumns, selectColumns } from '../../data/rearrange';
import type { Exchange, Partitioning } from '../../planner/physical-plan';
import type { Pacer } from '../pacer';
import { compileExtended } from '../projection';
import { collect, type Compiler, type Task } from '../source';
import { bucketsByHash } from './hash-buckets';
import { holdShuffle, mapOutputOf, type HeldShuffle, type MapOutput } from './map-output';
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
  return {
    async map(partition, task) {
      const held = await collect(source(partition, task), storages);
      // Ranges are known only when all tasks have ended, so until then the keys stay on.
      if (partitioning.kind === 'range') return mapOutputOf(held, []);
      const rows = firstColumns(held, types.length);
      if (bucketCount === 1 || rows.length === 0) return mapOutputOf(rows, types);
      if (partitioning.kind === 'round-robin') {
        const dealt = partitioning.sortFirst ? sortByBinaryForm(rows, types) : rows;
        const buckets = dealInTurn(rows.length, bucketCount, partition);
        return mapOutputOf(dealt, types, buckets, bucketCount);
      }
      const { columns } = selectColumns(held, positions);
      const buckets = bucketsByHash(columns, keyTypes, rows.length, bucketCount);
      return mapOutputOf(rows, types, buckets, bucketCount);
    },

    async finish(maps, pacer) {
      if (partitioning.kind !== 'range') return holdShuffle(maps, bucketCount);
      const inputs = maps.map(({ rows }) => selectColumns(rows, positions));
      const { bounds, sampled } = chooseBounds(inputs, partitioning.keys, bucketCount);
      for (const [at, { rows }] of maps.entries()) {
        const buckets = bucketsByRange(inputs[at], partitioning.keys, bounds);
        maps[at] = mapOutputOf(firstColumns(rows, types.length), types, buckets, bounds.length + 1);
        if (pacer.isDue()) await pacer.pause();
      }
      return holdShuffle(maps, bounds.length + 1, sampled);
    },
  };
}

function keysOf(partitioning: Partitioning): readonly Expression[] {
  if (partitioning.kind === 'range') return partitioning.keys.map(({ expression }) => expression);
  return partitioning.kind === 'hash' ? partitioning.keys : [];
}
