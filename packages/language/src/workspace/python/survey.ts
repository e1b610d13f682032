// Python's parser is slow to load and to run, and most Python has nothing for us. So a search of
// the text decides first whether a file is read at all.
import type { CellLanguage, Extraction } from '../extraction/extraction';
import type { RunningCell } from '../extraction/run-magic';
import { cached } from '../project/cached';
import { wordsReadBy } from '../project/links/text-index';
import type { OtherFiles } from '../project/other-files';
import type { Source } from '../source';
import { holdsHazard, showsHazard } from './hazards';
import { Modules } from './modules';
import type { PythonReader } from './reader';
import { QUOTES_STATEMENT } from './statement-shape';

const MENTIONS_SQL = /\bsql\s*\(|TempView|TempTable/;
const WRITES_TABLE = /saveAsTable|writeTo/;
const MAY_USE_SPARK = /spark|withColumn|(?:\b|_)df\b|\b(?:dlt|dbt)\b|_sqldf|\bsql\b/i;
const IMPORTS_SPARK = /^\s*(?:from|import)\s+pyspark\b/m;
const SILENCES = /sparkish-ignore/;
/** It is much quicker to look for than the import. */
const NAMES_LOOKALIKE = /snowflake\.snowpark|pyflink|sqlframe/;
const IMPORTS_LOOKALIKE = /^\s*(?:from|import)\s+(?:snowflake\.snowpark|pyflink|sqlframe)\b/m;

const verdicts = new WeakMap<Source, boolean>();
const textsBySource = new WeakMap<Source, Record<'python' | 'sql', SearchedText>>();

/** The cells of a file in one language. Many notebooks run the same one, so each search is done once. */
class SearchedText {
  readonly text: string;
  private readonly matches = new Map<RegExp, boolean>();
  private words?: string[];

  constructor({ cells }: Source, wanted: CellLanguage) {
    this.text = cells
      .flatMap(({ language, code }) => (language === wanted ? code.text : []))
      .join('\n');
  }

  has(pattern: RegExp): boolean {
    return cached(this.matches, pattern, () => pattern.test(this.text));
  }

  get wordsRead(): string[] {
    return (this.words ??= wordsReadBy(this.text));
  }
}

function textsOf(source: Source): Record<'python' | 'sql', SearchedText> {
  return cached(textsBySource, source, () => ({
    python: new SearchedText(source, 'python'),
    sql: new SearchedText(source, 'sql'),
  }));
}

/** A reader for the Python among some cells, unless it has nothing to read. */
export async function pythonReaderFor(
  source: Source,
  cells: readonly RunningCell[],
  extraction: Extraction,
  others?: OtherFiles,
): Promise<PythonReader | undefined> {
  const python = cells.flatMap(({ language, code }) => (language === 'python' ? code : []));
  if (python.length < 2 && !python.at(0)?.text) return undefined;
  const sources = [...new Set(cells.map((cell) => cell.source))];
  const [codes, sql] = (['python', 'sql'] as const).map((language) =>
    sources.map((each) => textsOf(each)[language]),
  );
  const has = (pattern: RegExp): boolean => codes.some((code) => code.has(pattern));
  const hasSql = has(MENTIONS_SQL) || has(QUOTES_STATEMENT);
  const maySpark = hasSql || has(MAY_USE_SPARK);
  const modules = new Modules(others);
  if (maySpark) await modules.load(source, python);
  const isForeign = has(NAMES_LOOKALIKE) && has(IMPORTS_LOOKALIKE) && !has(IMPORTS_SPARK);
  const followsFrames =
    !isForeign &&
    maySpark &&
    (showsHazard((pattern) => has(pattern) || sql.some((text) => text.has(pattern))) ||
      [...modules.sources].some(importsHazard) ||
      (await others?.mayGiveVolatile(codes.flatMap((code) => code.wordsRead))) === true);
  const isRead =
    hasSql ||
    followsFrames ||
    has(SILENCES) ||
    (sql.some(({ text }) => text !== '') && has(WRITES_TABLE));
  if (!isRead) return undefined;
  const reader = await import('./reader');
  const reading = { file: source.name, extraction, modules, followsFrames, isForeign };
  return new reader.PythonReader(reading, source.cellStarts.length > 0);
}

function importsHazard(module: Source): boolean {
  return cached(
    verdicts,
    module,
    () => MAY_USE_SPARK.test(module.text) && holdsHazard(module.text),
  );
}
