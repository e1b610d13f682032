import {
  containsType,
  SparkishError,
  typeSql,
  unsupported,
  type DataType,
  type Field,
} from '@sparkish/language/foundation';
import type { Batch } from '../data/batch';
import type { DataFile, FilePiece, FileSet } from './file-scan';
import type { SourceFilter } from './filters';
import type { Options } from './options';

/** What differs between file formats. Listing, packing and partition columns are shared. */
export interface Format {
  /** Undefined if the files do not show their columns. */
  inferColumns(files: readonly DataFile[], options: Options): Promise<Field[] | undefined>;
  read(scan: PieceScan): AsyncIterable<Batch>;
}

export interface PieceScan {
  readonly fileSet: FileSet;
  readonly piece: FilePiece;
  readonly options: Options;
  /** The wanted data columns, in the order of the file set's. */
  readonly columns: readonly Field[];
  readonly filters: readonly SourceFilter[];
  /** Asks Parquet for one more column: each row's place in its file. */
  readonly withRowIndex: boolean;
  /** Set if each batch is let go before the next is asked for, so that its memory may be used again. */
  readonly isTransient?: boolean;
}

const OTHER_SPARK_FORMATS = ['orc', 'avro', 'xml', 'binaryfile', 'jdbc', 'hive', 'iceberg', 'hudi'];

export async function loadFormat(name: string): Promise<Format> {
  switch (name) {
    case 'csv':
      return (await import('./csv/format')).csvFormat;
    case 'delta':
      return (await import('./delta/format')).deltaFormat;
    case 'json':
      return (await import('./json/format')).jsonFormat;
    case 'parquet':
      return (await import('./parquet/format')).parquetFormat;
    case 'text':
      return (await import('./text/format')).textFormat;
    default:
      throw unknownFormat(name);
  }
}

export function unknownFormat(name: string): SparkishError {
  if (name === 'delta') return unsupported('writes to Delta tables');
  if (OTHER_SPARK_FORMATS.includes(name)) return unsupported(`files in the ${name} format`);
  return new SparkishError('DATA_SOURCE_NOT_FOUND', `There is no file format named ${name}.`, {
    help: 'Use csv, json, parquet or text.',
  });
}

/** @throws SparkishError if the format cannot hold one of the columns. */
export function checkColumnTypes(format: string, columns: readonly Field[]): void {
  const column = columns.find(({ type }) => !holds(format, type));
  if (column) {
    throw new SparkishError(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      `The ${format} format cannot hold the column ${column.name} of type ${typeSql(column.type)}.`,
      { help: 'Convert it with CAST or to_json, or use another format.' },
    );
  }
  if (format === 'text' && columns.length > 1) {
    const message = `The text format has one column, not ${columns.length}.`;
    throw new SparkishError('_LEGACY_ERROR_TEMP_1290', message);
  }
}

function holds(format: string, type: DataType): boolean {
  if (format === 'text') return type.kind === 'string';
  const excluded = format === 'csv' ? ['array', 'map', 'struct', 'void'] : [];
  return !containsType(type, ({ kind }) => kind === 'calendar_interval' || excluded.includes(kind));
}

/** @throws SparkishError if two columns have one name. */
export function checkDistinctNames(columns: readonly Field[], caseSensitive: boolean): void {
  const seen = new Set<string>();
  for (const { name, type } of columns) {
    for (const fields of fieldListsIn(type)) checkDistinctNames(fields, caseSensitive);
    if (seen.has(foldName(name, caseSensitive))) {
      throw new SparkishError('COLUMN_ALREADY_EXISTS', `There are two columns named ${name}.`, {
        help: 'Give each column a name of its own.',
      });
    }
    seen.add(foldName(name, caseSensitive));
  }
}

function fieldListsIn(type: DataType): (readonly Field[])[] {
  if (type.kind === 'array') return fieldListsIn(type.element);
  if (type.kind === 'map') return [type.key, type.value].flatMap(fieldListsIn);
  return type.kind === 'struct' ? [type.fields] : [];
}

export function foldName(name: string, caseSensitive: boolean): string {
  return caseSensitive ? name : name.toLowerCase();
}
