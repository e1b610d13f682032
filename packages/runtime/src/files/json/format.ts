import { SparkishError } from '@sparkish/language/errors';
import { STRING, type Field } from '@sparkish/language/types/data-type';
import { BYTE_ORDER_MARK, detectEncoding } from '../encoding';
import type { DataFile, FilePiece } from '../file-scan';
import type { Format } from '../format';
import { readStart } from '../io/bytes';
import { loadCharset } from '../io/charsets';
import { linesBefore, readLines, readWhole, wholeFile } from '../io/lines';
import type { Options } from '../options';
import { corruptColumnName, parseMode, type Problem } from '../records/malformed';
import { recordBatches, type RecordSource } from '../records/record-batches';
import { JsonInference, type Shape } from './infer';
import { isArray, isObject, type JsonNode } from './node';
import { faultProblem, jsonFileParser } from './parser';
import { JsonFault, JsonScanner, jsonSyntax } from './scanner';

export const jsonFormat: Format = {
  inferColumns,

  async *read(scan) {
    const { piece, columns, options, filters } = scan;
    yield* recordBatches(
      scan,
      await jsonRecords(piece, options),
      jsonFileParser(columns, options, filters),
    );
  },
};

export async function jsonRecords(piece: FilePiece, options: Options): Promise<RecordSource> {
  const { path } = piece.file;
  const declared = options.text('encoding') ?? options.text('charset');
  if (!options.flag('multiLine')) {
    const syntax = { charset: await loadCharset(declared), separator: options.lineSeparator() };
    return {
      records: readLines(piece, syntax),
      place: async (index) => `Line ${(await linesBefore(piece, syntax)) + index + 1}`,
    };
  }
  async function* records(): AsyncIterable<string[]> {
    // Given a whole file, Spark's parser tells the forms of Unicode apart by itself.
    const { charset } = detectEncoding(await readStart(path, 4));
    const text = await readWhole(
      path,
      await loadCharset(declared ?? (charset.startsWith('UTF') ? charset : 'UTF-8')),
    );
    yield [text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text];
  }
  return { records: records(), place: () => 'The JSON' };
}

async function inferColumns(
  files: readonly DataFile[],
  options: Options,
): Promise<Field[] | undefined> {
  if (files.length === 0) return undefined;
  options.refuse('samplingRatio', /^1(\.0*)?$/);
  const inference = new JsonInference(options);
  const scanner = new JsonScanner(jsonSyntax(options));
  const mode = parseMode(options);
  const fields = new Map<string, Shape>();

  const addRecord = (record: string): Problem | undefined => {
    const node = scanner.parse(record) ?? null;
    if (node instanceof JsonFault) return faultProblem(node, record);
    const items = rootItems(node);
    if (!items.every(isObject))
      return { reason: 'it is neither an object nor an array of objects' };
    for (const item of items) inference.add({ fields }, item);
    return undefined;
  };
  for (const file of files) {
    const source = await jsonRecords(wholeFile(file), options);
    let index = 0;
    for await (const records of source.records) {
      for (const record of records) {
        const problem = addRecord(record);
        if (problem && mode === 'FAILFAST')
          throw failedInference(problem, `${await source.place(index)} of ${file.path}`);
        if (problem && mode === 'PERMISSIVE')
          fields.set(corruptColumnName(options), { scalar: STRING });
        index++;
      }
    }
  }
  return inference.columnsOf(fields);
}

/** For inference, arrays at the root are opened to any depth, and NULLs tell nothing. */
function rootItems(node: JsonNode): JsonNode[] {
  if (isArray(node)) return node.items.flatMap(rootItems);
  return node === null || node === '' ? [] : [node];
}

function failedInference({ reason }: Problem, subject: string): SparkishError {
  const errorClass = reason.startsWith('it is neither')
    ? 'INVALID_JSON_RECORD_TYPE'
    : 'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION';
  return new SparkishError(errorClass, `${subject} is malformed: ${reason}.`, {
    help: "Correct it, or set the option mode to 'PERMISSIVE'.",
  });
}
