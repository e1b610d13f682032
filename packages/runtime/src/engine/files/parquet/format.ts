import {
  daysFromCivil,
  localTime,
  SparkishError,
  unsupported,
  type DataType,
  type Long,
} from '@sparkish/language/foundation';
import type { FileMetaData, RowGroup } from 'hyparquet';
import { open, type FileHandle } from 'node:fs/promises';
import { BATCH_ROWS, type Batch } from '../../data/batch';
import { allocateColumn, readValue, storageOf, writeValue, type Column } from '../../data/column';
import { sliceColumn } from '../../data/rearrange';
import { reusedColumns, scratchSpace } from '../../data/scratch';
import { isSystemError, readFailure, unreadable } from '../errors';
import type { Format, PieceScan } from '../format';
import { fieldAssembler, type Assembler, type Cursor } from './assembly';
import { decodeChunk, type ChunkSpace } from './chunk';
import { footerValue, readBytes, readFooter } from './footer';
import { inferColumns } from './infer';
import { chunkStart, mayPass, ownsRowGroup } from './row-groups';
import { storedSchema } from './schema';

export const parquetFormat: Format = {
  inferColumns,

  async *read(scan) {
    const { path } = scan.piece.file;
    for (const option of ['datetimeRebaseMode', 'int96RebaseMode'])
      scan.options.refuse(option, /^corrected$/i);
    const footer = await readFooter(scan.piece.file);
    const handle = await open(path);
    try {
      yield* readRowGroups(scan, footer, handle);
    } catch (failure) {
      if (failure instanceof SparkishError || (isSystemError(failure) && failure.syscall))
        throw readFailure(failure, path);
      throw unreadable(path, `its Parquet data is damaged (${(failure as Error).message})`);
    } finally {
      await handle.close();
    }
  },
};

async function* readRowGroups(
  scan: PieceScan,
  footer: FileMetaData,
  handle: FileHandle,
): AsyncIterable<Batch> {
  const { piece, columns, filters, options } = scan;
  const schema = storedSchema(footer.schema);
  const matching = {
    path: piece.file.path,
    caseSensitive: options.settings.caseSensitive,
    readsNanoseconds: scan.fileSet.nanosecondColumns !== undefined,
  };
  const assemblers = columns.map((column) => fieldAssembler(schema, column, matching));
  const cursors = assemblers.flatMap((assembler) => assembler.cursors);
  const loaders = cursors.map((cursor) => chunkLoader(cursor, handle, scan.isTransient));

  let rowsBefore = 0;
  for (const group of footer.row_groups) {
    const rowCount = Number(group.num_rows);
    if (
      rowCount > 0 &&
      ownsRowGroup(piece, group) &&
      filters.every((filter) => mayPass(filter, group, assemblers))
    ) {
      await Promise.all(loaders.map((load) => load(group)));
      for (const cursor of cursors) checkCalendar(cursor, footer);
      for (let start = 0; start < rowCount; start += BATCH_ROWS) {
        const length = Math.min(BATCH_ROWS, rowCount - start);
        const batch = assemblers.map((assembler, at) =>
          takeRows(assembler, columns[at].type, start, length),
        );
        if (scan.withRowIndex)
          batch.push({
            storage: 'long',
            values: Float64Array.from({ length }, (_, row) => rowsBefore + start + row),
          });
        yield { length, columns: batch };
      }
    }
    rowsBefore += rowCount;
  }
}

/** Fresh memory for each row group would cost about as much as decoding it. */
function chunkLoader(
  cursor: Cursor,
  handle: FileHandle,
  isTransient = false,
): (group: RowGroup) => Promise<void> {
  const { leaf, storage } = cursor;
  const bytesFor = scratchSpace((length) => Buffer.allocUnsafeSlow(length));
  const space: ChunkSpace = {
    values: isTransient ? reusedColumns(storage) : (length) => allocateColumn(storage, length),
    dictionary: reusedColumns(storage),
  };
  return async (group) => {
    const { meta_data: metadata, crypto_metadata: encryption } = group.columns[leaf.index];
    if (encryption || !metadata) throw unsupported('encrypted Parquet columns');
    if (leaf.depth === 0 && metadata.num_values < group.num_rows)
      throw new RangeError('a column has too few values');
    const length = Number(metadata.total_compressed_size);
    const bytes = await readBytes(handle, chunkStart(metadata), length, bytesFor(length));
    cursor.chunk = decodeChunk(bytes, metadata, cursor, space);
    cursor.position = 0;
  };
}

function takeRows(
  { cursors, next }: Assembler,
  type: DataType,
  start: number,
  length: number,
): Column {
  const whole = cursors[0]?.type === type ? cursors[0].chunk?.column : undefined;
  if (!whole) {
    const column = allocateColumn(storageOf(type), length);
    for (let row = 0; row < length; row++) writeValue(column, row, next());
    return column;
  }
  return sliceColumn(whole, start, start + length);
}

/** Spark 2 wrote early dates in the Julian calendar, and Spark shifts them as it reads. */
function checkCalendar({ type, leaf, chunk }: Cursor, footer: FileMetaData): void {
  if (!chunk || (type.kind !== 'date' && type.kind !== 'timestamp')) return;
  const [firstModern, mark] =
    leaf.element.type === 'INT96' ? ['3.1.0', 'legacyINT96'] : ['3.0.0', 'legacyDateTime'];
  const version = footerValue(footer, 'org.apache.spark.version') ?? firstModern;
  if (version >= firstModern && footerValue(footer, `org.apache.spark.${mark}`) === undefined)
    return;
  const earliest =
    type.kind === 'date' ? daysFromCivil(1582, 10, 15) : localTime(daysFromCivil(1900, 1, 1), 0);
  for (let row = 0; row < chunk.column.values.length; row++) {
    if (((readValue(chunk.column, row) as Long | null) ?? earliest) < earliest) {
      throw unsupported(
        `early dates in the Julian calendar of Spark 2 (the Parquet column ${leaf.element.name})`,
      );
    }
  }
}
