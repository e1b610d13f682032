import { allRows, firstColumns, gatherInBatches, splitBatch } from '../../data/rearrange';
import type { PartitionSort } from '../physical-plan';
import { compileExtended } from '../projection';
import { collect, type Compiler, type Source } from '../source';
import { keyColumnsOf } from './ordering';
import { isInOrder, sortRows } from './sort-rows';
import { isRadixSorted, orderOfRadixTies } from './ties';

export function compileSort({ child, keys }: PartitionSort, compiler: Compiler): Source {
  const expressions = keys.map(({ expression }) => expression);
  const { source, storages, positions } = compileExtended(compiler, child, expressions);
  const movesTies = keys.length === 1 && isRadixSorted(expressions[0].type);
  return async function* (partition, task) {
    const held = await collect(source(partition, task), storages);
    const keyColumns = keyColumnsOf(keys, held.columns, positions);
    const rows = firstColumns(held, child.output.length);
    const [{ column: first }] = keyColumns;
    const movesRows = movesTies && first.storage !== 'object' && first.nulls;
    if (!movesRows && isInOrder(keyColumns, held.length)) {
      yield* splitBatch(rows);
      return;
    }
    const ties = movesTies
      ? orderOfRadixTies(keyColumns[0].column, held.length)
      : allRows(held.length);
    const sorted = sortRows(ties, keyColumns, held.length);
    yield* gatherInBatches(rows, sorted);
  };
}
