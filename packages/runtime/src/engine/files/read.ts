import type { DataType, SqlSettings, Value } from '@sparkish/language/foundation';
import type { Batch } from '../data/batch';
import { allocateColumn, readValue, storageOf, writeValue, type Column } from '../data/column';
import type { FilePiece, FileScanRequest } from './file-scan';
import { sourceFilters } from './filters';
import { loadFormat } from './format';
import { METADATA, metadataFieldNames, metadataOf } from './metadata';
import { Options } from './options';

/** The rows of one piece of a file, with the request's columns in the request's order. */
export async function* readPiece(
  request: FileScanRequest,
  piece: FilePiece,
  { settings, isTransient }: { readonly settings: SqlSettings; readonly isTransient?: boolean },
): AsyncIterable<Batch> {
  const { fileSet } = request;
  const wanted = new Set(request.columns.map(({ name }) => name));
  const columns = fileSet.dataColumns.filter(({ name }) => wanted.has(name));
  const positions = new Map(columns.map(({ name }, position) => [name, position]));

  const sources = request.columns.map(({ name, type }): ((batch: Batch) => Column) => {
    const position = positions.get(name);
    if (position !== undefined) return (batch) => batch.columns[position];
    const key = fileSet.partitionColumns.findIndex((column) => column.name === name);
    if (key >= 0)
      return (batch) => constantColumn(type, piece.file.partitionValues[key], batch.length);
    return (batch) => metadataColumn(piece, type, batch);
  });
  const withRowIndex = request.columns.some(
    ({ name, type }) =>
      name === METADATA && !positions.has(name) && metadataFieldNames(type).includes('row_index'),
  );

  const format = await loadFormat(fileSet.format);
  const options = new Options({ ...fileSet.options, ...piece.file.options }, settings);
  const filters = sourceFilters(request.filters, columns);
  for await (const batch of format.read({
    fileSet,
    piece,
    options,
    columns,
    filters,
    withRowIndex,
    isTransient,
  })) {
    yield { length: batch.length, columns: sources.map((source) => source(batch)) };
  }
}

function constantColumn(type: DataType, value: Value, length: number): Column {
  const column = allocateColumn(storageOf(type), length);
  for (let row = 0; row < length; row++) writeValue(column, row, value);
  return column;
}

function metadataColumn(piece: FilePiece, type: DataType, batch: Batch): Column {
  const metadata = metadataOf(piece, type);
  const position = metadataFieldNames(type).indexOf('row_index');
  const rowIndexes = batch.columns.at(-1);
  if (position < 0 || !rowIndexes) return constantColumn(type, metadata, batch.length);
  const values = Array.from({ length: batch.length }, (_, row) =>
    metadata.with(position, readValue(rowIndexes, row)),
  );
  return { storage: 'object', values };
}
