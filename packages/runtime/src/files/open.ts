import type { FileRequest } from '@sparkish/language/catalog/objects';
import { SparkishError } from '@sparkish/language/errors';
import type { SqlSettings } from '@sparkish/language/settings';
import type { Field } from '@sparkish/language/types/data-type';
import { adviceOn } from './detect/advice';
import type { FileSet } from './file-scan';
import { checkDistinctNames, foldName, loadFormat } from './format';
import { listFiles } from './listing/list-files';
import { findRoots } from './listing/paths';
import { Options } from './options';

/** Lists the files that a statement names, and infers their columns unless it declares them. */
export async function openFiles(
  request: FileRequest,
  { baseFolders, settings }: { baseFolders: readonly string[]; settings: SqlSettings },
): Promise<FileSet> {
  const format = await loadFormat(request.format);
  const options = new Options(request.options, settings);
  options.refuse('ignoreCorruptFiles', /^false$/i);
  const roots = findRoots(request.path, baseFolders);
  const { files, partitionColumns, skipped } = listFiles(roots, options, {
    declared: request.columns,
    baseFolders,
  });

  const columns = request.columns ?? (await format.inferColumns(files, options));
  if (!columns) throw noSchema(request, skipped);
  const dataColumns = withoutColumns(columns, partitionColumns, settings).map((column) => ({
    name: column.name,
    type: column.type,
    nullable: true,
  }));
  checkDistinctNames(dataColumns, settings.caseSensitive);

  const sample = files.find(({ size }) => size > 0);
  const notes = sample ? await adviceOn(sample.path, request.format, options, dataColumns) : [];
  if (skipped > 0)
    notes.push(`${request.path} has other folders, whose files are not read. ${SUBFOLDER_HELP}`);
  return {
    format: request.format,
    options: request.options,
    dataColumns,
    partitionColumns,
    files,
    notes,
  };
}

const SUBFOLDER_HELP = "To read subfolders, add the option recursiveFileLookup 'true'.";

export function withoutColumns(
  columns: readonly Field[],
  others: readonly Field[],
  { caseSensitive }: SqlSettings,
): Field[] {
  const names = new Set(others.map(({ name }) => foldName(name, caseSensitive)));
  return columns.filter(({ name }) => !names.has(foldName(name, caseSensitive)));
}

function noSchema({ path, format }: FileRequest, skipped: number): SparkishError {
  return new SparkishError(
    'UNABLE_TO_INFER_SCHEMA',
    `${path} has no ${format} files to take columns from.`,
    {
      help:
        skipped > 0
          ? SUBFOLDER_HELP
          : 'Declare the columns, or check the path. Names that start with _ or . are skipped.',
    },
  );
}
