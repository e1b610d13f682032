import { isPrimitive, located } from '@sparkish/language/foundation';
import { ascending } from '@sparkish/language/model';
import { emitGrouping } from '../pipeline-code/grouping';
import { BATCH_ROWS } from '../../data/batch';
import { allocateColumn, columnFrom, storageOf, writeValue, type Column } from '../../data/column';
import { KeyTable } from '../../data/key-table';
import { unpackColumn, type PackedColumn } from '../../data/packed-batch';
import { allRows, gatherPacked, storagesOf } from '../../data/rearrange';
import type { AggregateStep, PartitionAggregate } from '../physical-plan';
import { Pipeline } from '../pipeline';
import { sortRows } from '../sort/sort-rows';
import type { Compiler, Source } from '../source';
import type { Accumulator } from './accumulator';
import { BucketOrder } from './bucket-order';
import { firstTableOrder } from './first-table';
import { Groups } from './groups';
import { inputChain } from './sorted-fallback';
import { aggregationOf } from './state';

/** All three of Spark's strategies hash here. They differ only in the order of the groups. */
export function compileAggregate(aggregate: PartitionAggregate, compiler: Compiler): Source {
  const { functions } = aggregate;
  const keys = aggregate.keys.map(({ expression }) => expression);
  const pipeline = new Pipeline<Groups>(compiler, inputChain(aggregate, compiler), (writer) =>
    emitGrouping(writer, aggregate),
  );
  const aggregations = functions.map(({ call }) => aggregationOf(call, compiler.settings));
  const nestedKeyCount = keys.filter(({ type }) => !isPrimitive(type)).length;
  // A stage's partitions are mostly alike, so each takes over the slots that the last one needed.
  const filledTables: KeyTable[] = [];

  return async function* (partition, task) {
    const accumulators = aggregations.map((aggregation) => aggregation.create(keys.length > 0));
    const byBucket = BucketOrder.of(aggregate, partition, compiler.settings.conf);
    const table = new KeyTable(storagesOf(keys), filledTables.pop()?.closeEntries());
    const groups = new Groups(table, nestedKeyCount, accumulators);
    if (keys.length === 0) groups.openOnlyGroup();
    await pipeline.drain(partition, task, groups, byBucket?.batchesFor(groups));
    filledTables.push(table);
    groups.mergeEarlyStates();
    const nested = [...groups.nestedKeys.columns].reverse();
    const keyColumns = table
      .keyColumns()
      .map((column, position) =>
        isPrimitive(keys[position].type) ? column : (nested.pop() as Column),
      );
    const appearances = byBucket?.firstAppearances(groups) ?? allRows(groups.count);
    const order = orderOfGroups(aggregate, groups, keyColumns, appearances);
    for (let start = 0; start < order.length; start += BATCH_ROWS) {
      const picked = order.subarray(start, start + BATCH_ROWS);
      const columns = [
        ...keyColumns.map((column) => gatherPacked(column, picked)),
        ...functions.flatMap((step, position) => columnsOf(step, accumulators[position], picked)),
      ];
      yield { length: picked.length, columns };
    }
  };
}

function orderOfGroups(
  { keys, firstTable }: PartitionAggregate,
  { count, earlyStates }: Groups,
  columns: readonly PackedColumn[],
  appearances: Int32Array,
): Int32Array {
  if (earlyStates) {
    const sortKeys = keys.map(({ expression }, position) => ({
      key: ascending(expression),
      column: unpackColumn(columns[position]),
    }));
    return sortRows(appearances, sortKeys, count);
  }
  if (!firstTable || count < 2) return appearances;
  const types = keys.map(({ expression }) => expression.type);
  return firstTableOrder(columns, types, appearances);
}

function columnsOf(step: AggregateStep, accumulator: Accumulator, groups: Int32Array): Column[] {
  try {
    if (step.emits === 'state') return stateColumns(step, accumulator, groups);
    const storage = storageOf(step.call.type);
    return [columnFrom(storage, groups.length, (row) => accumulator.result(groups[row]))];
  } catch (error) {
    throw located(error, step.call.span);
  }
}

function stateColumns(step: AggregateStep, accumulator: Accumulator, groups: Int32Array): Column[] {
  const columns = storagesOf(step.output).map((storage) => allocateColumn(storage, groups.length));
  for (let row = 0; row < groups.length; row++) {
    const state = accumulator.state(groups[row]);
    for (let position = 0; position < columns.length; position++) {
      writeValue(columns[position], row, state[position] ?? null);
    }
  }
  return columns;
}
