import { extname } from 'node:path';
import type { Result } from '../../session/result';
import { unwritable, writeAtomically } from '../atomic-write';
import { checkColumnTypes, checkDistinctNames } from '../format';
import { gzipped } from './compression';
import { csvText, type CsvStyle } from './csv';
import { jsonText } from './json';

/** Writes a result as one file, in the format that its extension names. */
export async function writeResultFile(
  path: string,
  result: Result,
  style: CsvStyle = {},
): Promise<void> {
  const plainPath = path.replace(/\.gz$/i, '');
  const content = await contentOf(plainPath, result, style);
  await writeAtomically(path, plainPath === path ? content : gzipped(content));
}

async function contentOf(
  path: string,
  result: Result,
  style: CsvStyle,
): Promise<AsyncIterable<string | Uint8Array>> {
  switch (extname(path).toLowerCase()) {
    case '.csv':
      return csvText(result, style);
    case '.tsv':
      return csvText(result, { ...style, separator: '\t' });
    case '.json':
    case '.jsonl':
    case '.ndjson':
      checkDistinctNames(result.columns, false);
      return jsonText(result);
    case '.parquet': {
      checkDistinctNames(result.columns, false);
      checkColumnTypes('parquet', result.columns);
      const { parquetBytes } = await import('../parquet/write');
      return parquetBytes(result.columns, result.batches);
    }
    default:
      throw unwritable(
        path,
        'its extension names no format',
        'End it with .csv, .tsv, .jsonl or .parquet.',
      );
  }
}
