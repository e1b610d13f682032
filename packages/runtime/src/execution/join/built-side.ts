import { emitAppend } from '../../codegen/column-access';
import { emitFindOrAdd, tableKey } from '../../codegen/pipeline/keys';
import type { PipelineWriter } from '../../codegen/pipeline/pipeline-writer';
import type { Batch } from '../../data/batch';
import type { Storage } from '../../data/column';
import { KeyTable } from '../../data/key-table';
import { storagesOf } from '../../data/rearrange';
import { RowBuffer } from '../../data/row-buffer';
import type { PhysicalJoin } from '../../planner/physical-plan';
import { chainOf, Pipeline } from '../pipeline';
import { columnsOf } from '../projection';
import type { Compiler, Task } from '../source';
import { sidesOf, type JoinSide } from './sides';

/** One side of a join, with the rows of each key linked in the order that they must match. */
export interface BuiltSide {
  readonly rows: Batch;
  readonly table: KeyTable;
  /** By the table's entry. Without keys, all rows are linked under entry 0. */
  readonly firstRows: Int32Array;
  readonly nextRows: Int32Array;
  readonly hasNullKey: boolean;
  /** For a preserved side: 1 for each row that has matched. */
  readonly matched?: Uint8Array;
}

interface BuildSink {
  /** The side's columns, then each row's entry, which is -1 if a key is NULL. */
  readonly rows: RowBuffer;
  readonly table: KeyTable;
}

type Build = (partition: number, task: Task) => Promise<BuiltSide>;

export function compileBuild(join: PhysicalJoin, compiler: Compiler): Build {
  const { built } = sidesOf(join);
  const storages: Storage[] = [...storagesOf(built.plan.output), 'int'];
  const pipeline = new Pipeline<BuildSink>(compiler, chainOf(built.plan), (writer) => {
    const values = columnsOf(built.plan).map((column) => writer.compile(column));
    const entry = { code: emitEntry(writer, built), nullable: false };
    emitAppend(writer, writer.addImmutableState('rows', 'sink.rows'), storages, [...values, entry]);
  });
  const latestFirst = join.strategy === 'broadcast-hash' || join.strategy === 'shuffled-hash';
  const buildFrom = async (start: number, end: number, task: Task): Promise<BuiltSide> => {
    const sink = { rows: new RowBuffer(storages), table: new KeyTable(storagesOf(built.keys)) };
    for (let partition = start; partition < end; partition++) {
      await pipeline.drain(partition, task, sink);
    }
    return linkRows(sink, latestFirst);
  };
  if (!join.strategy.startsWith('broadcast')) {
    return (partition, task) => buildFrom(partition, partition + 1, task);
  }
  let broadcast: Promise<BuiltSide> | undefined;
  return (_partition, task) => (broadcast ??= buildFrom(0, built.plan.partitionCount, task));
}

function emitEntry(writer: PipelineWriter, { keys }: JoinSide): string {
  if (keys.length === 0) return '0';
  const values = keys.map((key) => tableKey(writer, writer.compile(key), key.type));
  const entry = writer.declare('entry', '-1');
  writer.block(`if (${values.map(({ code }) => `${code} !== null`).join(' && ')})`, () => {
    const table = writer.addImmutableState('table', 'sink.table');
    const presentKeys = values.map((value) => ({ ...value, nullable: false }));
    writer.emit(`${entry} = ${emitFindOrAdd(writer, table, presentKeys)};`);
  });
  return entry;
}

function linkRows({ rows, table }: BuildSink, latestFirst: boolean): BuiltSide {
  const { length, columns } = rows;
  const firstRows = new Int32Array(Math.max(1, table.keys.length)).fill(-1);
  // Each row's entry is needed only once, so its link takes its place.
  const nextRows = columns[columns.length - 1].values as Int32Array;
  let hasNullKey = false;
  for (let step = 0; step < length; step++) {
    const row = latestFirst ? step : length - 1 - step;
    const entry = nextRows[row];
    if (entry < 0) hasNullKey = true;
    else {
      nextRows[row] = firstRows[entry];
      firstRows[entry] = row;
    }
  }
  const held = { length, columns: columns.slice(0, -1) };
  return { rows: held, table, firstRows, nextRows, hasNullKey, matched: undefined };
}
