import { SparkishError } from '@sparkish/language/errors';
import type { SqlSettings } from '@sparkish/language/settings';
import type { DataFile } from '../file-scan';
import { readStart } from '../io/bytes';
import { decodeAll, loadCharset } from '../io/charsets';
import { wholeFile } from '../io/lines';
import { jsonRecords } from '../json/format';
import { JsonInference, type Shape } from '../json/infer';
import { isArray, isObject } from '../json/node';
import { faultProblem } from '../json/parser';
import { JsonFault, JsonScanner, jsonSyntax } from '../json/scanner';
import { Options } from '../options';
import type { DetectedTable } from './csv-table';
import { charsetOfFile, codePageNote, SAMPLE_BYTES } from './file-encoding';

/** Takes JSON Lines, an array of objects or one object. Any fault is an error, not a NULL row. */
export async function detectJson(
  found: readonly DataFile[],
  settings: SqlSettings,
): Promise<DetectedTable> {
  const defaults = new Options({}, settings);
  const inference = new JsonInference(defaults, true);
  const scanner = new JsonScanner(jsonSyntax(defaults));
  const fields = new Map<string, Shape>();
  const addRecord = (record: string): string | undefined => {
    const node = scanner.parse(record);
    if (node === undefined) return undefined;
    const fault = scanner.checkEnd();
    if (fault || node instanceof JsonFault)
      return faultProblem(fault ?? (node as JsonFault), record).reason;
    const items = isArray(node) ? node.items : [node];
    if (!items.every(isObject)) return 'a table needs objects, or an array of objects';
    for (const item of items) inference.add({ fields }, item);
    return undefined;
  };

  const files: DataFile[] = [];
  for (const file of found) {
    const options = await optionsFor(file.path, scanner);
    const source = await jsonRecords(wholeFile(file), new Options(options, settings));
    let index = 0;
    for await (const records of source.records) {
      for (const record of records) {
        const reason = addRecord(record);
        if (reason) throw malformed(`${await source.place(index)} of ${file.path}`, reason);
        index++;
      }
    }
    files.push({ ...file, options });
  }
  const notes = files
    .filter(({ options }) => options?.encoding === 'windows-1252')
    .map(({ path }) => codePageNote(path));
  return { files, columns: inference.columnsOf(fields), notes };
}

async function optionsFor(path: string, scanner: JsonScanner): Promise<Record<string, string>> {
  const charset = await charsetOfFile(path);
  const sample = decodeAll(
    await readStart(path, SAMPLE_BYTES),
    await loadCharset(charset),
  ).trimStart();
  const [firstLine] = sample.split(/[\r\n]/, 1);
  // A first line that outruns the sample is one long record, which either way of reading takes.
  const hasLines =
    firstLine.length === sample.length || !(scanner.parse(firstLine) instanceof JsonFault);
  return {
    ...(charset !== 'UTF-8' && { encoding: charset }),
    ...(hasLines ? /16|32/.test(charset) && { lineSep: '\n' } : { multiLine: 'true' }),
  };
}

function malformed(subject: string, reason: string): SparkishError {
  return new SparkishError(
    'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
    `${subject} is malformed: ${reason}.`,
    {
      help: 'Correct it, or read it in SQL with USING json, where bad records go to _corrupt_record.',
    },
  );
}
