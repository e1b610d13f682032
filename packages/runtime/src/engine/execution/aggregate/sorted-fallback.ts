import type { Value } from '@sparkish/language/foundation';
import type { Batch } from '../../data/batch';
import { readValue } from '../../data/column';
import { unpackBatch } from '../../data/packed-batch';
import { concatBatches, gatherInBatches, sliceBatch, splitBatch } from '../../data/rearrange';
import type { PartitionAggregate } from '../physical-plan';
import { chainOf, type Chain } from '../pipeline';
import { compileExtended } from '../projection';
import { isRadixSorted, orderOfRadixTies } from '../sort/ties';
import type { Compiler, Source } from '../source';
import { OBJECT_GROUP_LIMIT } from './groups';

/**
 * What feeds an aggregate. Once an object aggregate has too many groups, Spark sorts the remaining
 * rows, and under a single key each NULL then changes the order in which a group gets its rows.
 */
export function inputChain(aggregate: PartitionAggregate, compiler: Compiler): Chain {
  const { child, keys, strategy } = aggregate;
  const key = keys.length === 1 ? keys[0].expression : undefined;
  if (strategy !== 'object' || !key?.nullable || !isRadixSorted(key.type)) return chainOf(child);
  const { source, storages, positions } = compileExtended(compiler, child, [key]);

  const reordered: Source = async function* (partition, task) {
    const seen = new Set<Value>();
    const sorted: Batch[] = [];
    for await (const packed of source(partition, task)) {
      const batch = unpackBatch(packed);
      let row = 0;
      while (row < batch.length && seen.size < OBJECT_GROUP_LIMIT) {
        seen.add(readValue(batch.columns[positions[0]], row++));
      }
      yield* splitBatch(batch, 0, row);
      if (row < batch.length) sorted.push(sliceBatch(batch, row, batch.length));
    }
    const rest = concatBatches(sorted.splice(0), storages);
    yield* gatherInBatches(rest, orderOfRadixTies(rest.columns[positions[0]], rest.length));
  };
  return { input: child, steps: [], source: reordered };
}
