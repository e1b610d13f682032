import { isHole } from '../../../foundation/text/holes';
import { parseStatement, type ParsedStatement } from '../../../syntax/parser/parse';
import type { Parse } from '../../extraction/fill-holes';
import { referenceIn } from '../../extraction/jinja/dbt';
import { readScript, type ReadOptions } from '../../script/read-script';
import type { Script } from '../../script/script';
import type { Source } from '../../source';
import { cached } from '../cached';
import type { Project } from '../project';
import { mayBeSameTable, simpleNameOf } from './names';
import { Readings } from './readings';
import { summaryOf, type Change, type Summary } from './summary';
import { TextIndex, wordOf } from './text-index';

/** More files than this that may define one name are taken to disagree. */
const MOST_CANDIDATES = 100;

/** What one file does to a table or view. */
export interface FileChange extends Change {
  readonly path: string;
  /** As that file spells it. */
  readonly key: string;
}

/** What the files that define and fill a table or view agree on. */
export interface Agreement {
  readonly definer?: FileChange;
  /** The files that give its columns: the one that makes it, then those that alter it. */
  readonly shapedBy: readonly string[];
  /** The files that give its rows, with the one that starts it afresh first. */
  readonly filledBy: readonly string[];
}

/** What ties a project's files to one another. Each file is summarized at most once, when asked for. */
export class Links {
  readonly readings: Readings;
  private texts?: Promise<TextIndex>;
  private readonly summaries = new Map<string, Promise<Summary | undefined>>();
  private readonly learned = new Map<string, Summary>();
  private readonly trees = new Map<string, ParsedStatement>();

  constructor(private readonly project: Project) {
    this.readings = new Readings(project);
  }

  index(): Promise<TextIndex> {
    return (this.texts ??= TextIndex.read(this.project));
  }

  /** Reads a file of the project anew. Nothing if it cannot be read. */
  async scriptAt(path: string, options: ReadOptions = {}): Promise<Script | undefined> {
    const { project } = this;
    const source = await project.sourceAt(path);
    if (!source) return undefined;
    return readScript(source, { ...options, project, conf: project.config.conf });
  }

  /** A parser that keeps its trees, for the files that many others lead to. */
  readonly parseOnce: Parse = (sql) => {
    const known = this.trees.get(sql.text);
    const parsed = known ? { ...known, sql } : parseStatement(sql);
    if (parsed.ast && !parsed.rejection) this.trees.set(sql.text, parsed);
    return parsed;
  };

  /** Nothing if the file cannot be read, or is in another dialect. */
  summaryAt(path: string): Promise<Summary | undefined> {
    return cached(this.summaries, path, async () => {
      const source = await this.project.namedSourceAt(path);
      const summary = source && (this.learned.get(path) ?? (await this.readSummary(path)));
      return summary && !(await this.isForeign(source, path, summary)) ? summary : undefined;
    });
  }

  /** Keeps the summary of a script from `readings` that is about to be let go, if it may be asked for. */
  async learn(path: string, script: Script): Promise<void> {
    if (this.project.names.size < 2 || this.summaries.has(path)) return;
    const isAskedFor = script.sequence.length === 0 || (await this.index()).hasVolatileFile;
    if (isAskedFor) this.learned.set(path, summaryOf(script));
  }

  private async readSummary(path: string): Promise<Summary | undefined> {
    const script = await this.readings.at(path);
    return script && summaryOf(script);
  }

  /** Asking the files around one is slow, and needless if it only passes on what others made. */
  private async isForeign(
    source: Source,
    path: string,
    { isVolatile, changes }: Summary,
  ): Promise<boolean> {
    const { dialects } = this.project;
    const declares = [...changes.values()].some(({ definition }) => definition && !definition.sql);
    if (!isVolatile && !declares && (await dialects.of(source)).dialect !== 'other') return false;
    return (await dialects.of(source, path)).dialect === 'other';
  }

  /**
   * The files that may define or fill a table or view.
   * @param from The file that names it, whose dbt project says what a `ref` means.
   */
  async candidatesFor(key: string, from: string): Promise<readonly string[]> {
    const name = simpleNameOf(key);
    const reference = referenceIn(name);
    if (reference?.kind === 'ref') {
      const model = await (await this.project.dbtAt(from))?.fileOf(reference.name);
      return model?.endsWith('.sql') ? [model] : [];
    }
    // What a variable stands for in one file says nothing of another.
    const paths = isHole(name) ? [] : (await this.index()).definersOf(wordOf(name));
    return paths.length > MOST_CANDIDATES ? [] : paths;
  }

  /** Other spellings of the name count too, unless they differ among themselves, as two catalogs do. */
  async changesTo(key: string, paths: readonly string[]): Promise<FileChange[]> {
    const changes: FileChange[] = [];
    for (const path of paths) {
      for (const [written, change] of (await this.summaryAt(path))?.changes ?? []) {
        if (mayBeSameTable(key, written)) changes.push({ ...change, path, key: written });
      }
    }
    const keys = [...new Set(changes.map((change) => change.key))];
    const isOneTable = keys.every((one) => keys.every((other) => mayBeSameTable(one, other)));
    return isOneTable ? changes : changes.filter((change) => change.key === key);
  }
}

/** Nothing says in which order files run. So where the order would matter, nothing is known. */
export function agreementOf(changes: readonly FileChange[]): Agreement {
  const definers = changes.filter(({ definition }) => definition);
  const shapes = new Set(definers.map(({ definition }) => definition?.shape));
  if (shapes.size > 1 || changes.some(({ isUnclear }) => isUnclear))
    return { shapedBy: [], filledBy: [] };
  const definer = definers.at(0);
  const shapers = definer ? [definer, ...changes.filter(({ alters }) => alters)] : [];

  const fillers = changes.filter(({ fills }) => fills !== undefined);
  const [starter, ...rivals] = fillers.filter(({ empties }) => empties);
  const appenders = fillers.filter(({ empties }) => !empties);
  const agree = rivals.every(({ fills }) => fills === starter.fills);
  const filledBy = agree ? [...(starter ? [starter] : []), ...appenders] : [];
  return { definer, shapedBy: pathsOf(shapers), filledBy: pathsOf(filledBy) };
}

function pathsOf(changes: readonly FileChange[]): string[] {
  return [...new Set(changes.map(({ path }) => path))];
}
