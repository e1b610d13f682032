import { newAttribute, type Expression } from '@sparkish/language/model';
import { instantiate, type Program } from '../../codegen/instantiate';
import { emitFindOrAdd, isInteger, tableKey, whenPresent } from '../pipeline-code/keys';
import { PipelineWriter, type StartPartition } from '../pipeline-code/pipeline-writer';
import { BATCH_ROWS, type Batch } from '../../data/batch';
import type { NumberColumn } from '../../data/column';
import { KeyTable } from '../../data/key-table';
import { storagesOf } from '../../data/rearrange';
import type { Compiler, Task } from '../source';
import { bitmapOf, entriesIn, type KeyBitmap } from './key-bitmap';

/** A number for each row's keys, which is -1 if one of them is NULL. */
interface KeyIndex {
  /** Absent if that is just the row's own number. */
  readonly entries?: Int32Array;
  readonly entryCount: number;
  /** What finds the entry of other keys. Without keys there is neither. */
  readonly table?: KeyTable;
  readonly bitmap?: KeyBitmap;
}

export function compileIndex(
  keys: readonly Expression[],
  compiler: Compiler,
): (keyRows: Batch, task: Task) => KeyIndex | Promise<KeyIndex> {
  if (keys.length === 0) {
    return ({ length }) => ({ entries: new Int32Array(length), entryCount: 1 });
  }
  const storages = storagesOf(keys);
  const program = hashingProgram(keys, compiler);
  compiler.programs.push(program);
  return async (keyRows, task) => {
    const { length, columns } = keyRows;
    const isOneInteger = keys.length === 1 && isInteger(storages[0]);
    const bitmap = isOneInteger && bitmapOf(columns[0] as NumberColumn, length);
    if (bitmap) {
      const entries = bitmap.isAscending
        ? undefined
        : entriesIn(bitmap, columns[0] as NumberColumn, length);
      return { entries, entryCount: bitmap.keyCount, bitmap };
    }
    const sink = { table: new KeyTable(storages), entries: new Int32Array(length).fill(-1) };
    const processBatch = instantiate<StartPartition>(program)(0, task, sink, []);
    for (let row = 0; row < length;) {
      row = processBatch(keyRows, row, Math.min(length, row + BATCH_ROWS));
      if (task.pacer.isDue()) await task.pacer.pause();
    }
    return { ...sink, entryCount: sink.table.numbers.length };
  };
}

function hashingProgram(keys: readonly Expression[], compiler: Compiler): Program {
  const writer = new PipelineWriter(compiler);
  const columns = keys.map(({ type }) => newAttribute({ name: 'key', type, nullable: true }));
  writer.bindInput(columns);
  return writer.finishLoop(() => {
    writer.emit("// the hash table of a join's built side");
    const values = columns.map((key) =>
      tableKey(writer, writer.load(writer.bindingOf(key)), key.type),
    );
    whenPresent(writer, values, (present) => {
      const table = writer.addImmutableState('table', 'sink.table');
      writer.emit(`sink.entries[row] = ${emitFindOrAdd(writer, table, present)};`);
    });
  });
}
