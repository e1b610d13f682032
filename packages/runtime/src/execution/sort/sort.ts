import { allRows, firstColumns, gatherInBatches } from '../../data/rearrange';
import { COMPACT_DECIMAL_PRECISION } from '../../hashing/hash-value';
import type { PartitionSort } from '../../planner/physical-plan';
import { compileExtended } from '../projection';
import { collect, type Compiler, type Source } from '../source';
import { keyColumnsOf, type KeyColumn } from './ordering';
import { sortRows } from './sort-rows';

export function compileSort({ child, keys }: PartitionSort, compiler: Compiler): Source {
  const expressions = keys.map(({ expression }) => expression);
  const { source, storages, positions } = compileExtended(compiler, child, expressions);
  return async function* (partition, task) {
    const held = await collect(source(partition, task), storages);
    const keyColumns = keyColumnsOf(keys, held.columns, positions);
    const sorted = sortRows(orderOfTies(keyColumns, held.length), keyColumns, held.length);
    yield* gatherInBatches(firstColumns(held, child.output.length), sorted);
  };
}

/**
 * Ties keep their order of arrival, except under a single key that Spark sorts by radix. There it
 * makes room for each NULL at the front by moving the first row that is not NULL to the end.
 */
function orderOfTies(keys: readonly KeyColumn[], length: number): Int32Array {
  const rows = allRows(length);
  if (keys.length !== 1) return rows;
  const [{ key, column }] = keys;
  const { type } = key.expression;
  const isWide = type.kind === 'decimal' && type.precision > COMPACT_DECIMAL_PRECISION;
  if (column.storage === 'object' || !column.nulls || isWide) return rows;
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    if (!column.nulls[row]) continue;
    rows[row] = rows[nullCount];
    rows[nullCount++] = row;
  }
  return rows;
}
