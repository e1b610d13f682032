import { sqlMeshHeader } from '../../extraction/sqlmesh';
import { isSqlFile, sourceOf, type Source } from '../../source';
import { cached } from '../cached';
import type { SqlFilesSetting } from '../config';
import { sqlFilesNear } from '../discover';
import type { Project } from '../project';
import { configuredEngine, declaredEngine, isSparkEngine } from './declared';
import { markOf } from './marks';

/** An `unsure` file is Spark's to the command. The editor hides the errors that a dialect would explain. */
export type Dialect = 'spark' | 'unsure' | 'other';

export interface Verdict {
  readonly dialect: Dialect;
  /** Why it is taken for another dialect, as a sentence. */
  readonly reason?: string;
  /** Set if users of the other side could have written the same. */
  readonly faint?: boolean;
}

const SPARK: Verdict = { dialect: 'spark' };
const UNSURE: Verdict = { dialect: 'unsure' };

/** A vote is a sample, so that one file of a large project is judged quickly. */
const MOST_VOTERS = 48;

/** A dbt file with a branch for each engine says nothing of its neighbours. */
const FOR_SEVERAL_ENGINES = /\badapter\.dispatch\b|\{%-?\s*(?:el)?if\b[^%]*\btarget\.type\b/;

// A file is judged for itself, and again when it votes.
const ownVerdicts = new WeakMap<Source, Verdict | undefined>();

/** Judges whether the SQL of a project's files is Spark's. Other files are read only if one gives no sign. */
export class Dialects {
  private readonly ofFiles = new Map<string, Promise<Verdict | undefined>>();
  private readonly ofFolders = new Map<string, Promise<Verdict | undefined>>();
  private readonly ofSettings = new Map<string, Promise<Verdict | undefined>>();
  private readonly ofTrees = new Map<string, Promise<Verdict | undefined>>();

  constructor(private readonly project: Project) {}

  /**
   * The first test that applies decides.
   * @param path Where the source is saved, if it is.
   * @param setting The editor's, which wins over that of sparkish.json.
   */
  async of(source: Source, path?: string, setting: SqlFilesSetting = 'auto'): Promise<Verdict> {
    const { config, files } = this.project;
    const sqlFiles = setting === 'auto' ? config.sqlFiles : setting;
    if (sqlFiles === 'always' && source.kind === 'sql') return SPARK;
    if (sqlFiles === 'never' && source.kind === 'sql' && !hasSparkName(source))
      return { dialect: 'other', reason: '`sqlFiles` is set to `never`.' };

    const own = ownVerdict(source);
    if (own && (!own.faint || own.dialect === 'spark')) return own;
    if (config.file !== undefined) return SPARK;
    if (path === undefined) return own ?? UNSURE;
    const folder = files.paths.dirname(files.paths.resolve(path));
    const configured = await this.ofSettingsAbove(folder);
    if (configured) return configured;
    const beside = await this.ofFolder(folder);
    if (beside?.dialect === 'spark') return SPARK;
    return own ?? beside ?? (await this.ofTree(folder)) ?? UNSURE;
  }

  private ofSettingsAbove(folder: string): Promise<Verdict | undefined> {
    return cached(this.ofSettings, folder, async () => {
      const engine = await configuredEngine(folder, this.project);
      if (engine !== undefined) return verdictFor(engine, 'Its project');
      const parent = this.parentOf(folder);
      return parent === undefined ? undefined : this.ofSettingsAbove(parent);
    });
  }

  private ofFolder(folder: string): Promise<Verdict | undefined> {
    return cached(this.ofFolders, folder, () => this.vote(folder, false));
  }

  /** Widens the circle up to the root, since the parts of a large repository may each have their own engine. */
  private ofTree(folder: string): Promise<Verdict | undefined> {
    return cached(this.ofTrees, folder, async () => {
      const verdict = await this.vote(folder, true);
      const parent = this.parentOf(folder);
      return verdict ?? (parent === undefined ? undefined : this.ofTree(parent));
    });
  }

  /** Nothing for the project's root. */
  private parentOf(folder: string): string | undefined {
    const { config, files } = this.project;
    const parent = files.paths.dirname(folder);
    return folder === config.folder || parent === folder ? undefined : parent;
  }

  /** What most of the decided files in a folder are. A faint mark has half a vote. */
  private async vote(folder: string, deep: boolean): Promise<Verdict | undefined> {
    const paths = await sqlFilesNear(folder, this.project.files, deep);
    const step = Math.ceil(paths.length / MOST_VOTERS);
    let lead = 0;
    for (const path of paths.filter((_, at) => at % step === 0)) {
      const verdict = await cached(this.ofFiles, path, () => this.ofFile(path));
      if (verdict) lead += (verdict.dialect === 'spark' ? 1 : -1) / (verdict.faint ? 2 : 1);
    }
    if (lead >= 0) return lead > 0 ? SPARK : undefined;
    const around = deep ? 'in the folders around it' : 'beside it';
    return {
      dialect: 'other',
      reason: `It has no sign of Spark, and the SQL ${around} is in another dialect.`,
    };
  }

  private async ofFile(path: string): Promise<Verdict | undefined> {
    const text = await this.project.textAt(path);
    if (text === undefined || FOR_SEVERAL_ENGINES.test(text)) return undefined;
    return ownVerdict((await this.project.namedSourceAt(path)) ?? (await sourceOf(path, text)));
  }
}

/** What a source shows by itself. */
function ownVerdict(source: Source): Verdict | undefined {
  return cached(ownVerdicts, source, () => findOwnVerdict(source));
}

function findOwnVerdict(source: Source): Verdict | undefined {
  const engine = declaredEngine(source);
  if (engine !== undefined) return verdictFor(engine, 'It');
  const { cells } = source;
  const sql = cells.filter(({ language }) => language === 'sql').map(({ code }) => code.text);
  // What Python hands to `spark.sql` is Spark's, whatever it looks like.
  const usesSpark = cells.some(
    ({ language, code }) => language !== 'sql' && /spark/i.test(code.text),
  );
  if (sql.length === 0 || usesSpark || hasSparkName(source)) return SPARK;

  const text = sql.join('\n;\n');
  // SQLMesh's macros look like the variables of other dialects.
  const mark = markOf(sqlMeshHeader(text) ? text.replaceAll('@', '_') : text);
  if (!mark) return undefined;
  const reason = `It has \`${mark.text}\`, which belongs to another dialect.`;
  return { ...(mark.spark ? SPARK : { dialect: 'other', reason }), faint: mark.faint };
}

function hasSparkName({ name }: Source): boolean {
  return isSqlFile(name) && !/\.sql$/i.test(name);
}

function verdictFor(engine: string, subject: string): Verdict {
  if (isSparkEngine(engine)) return SPARK;
  return { dialect: 'other', reason: `${subject} declares the engine \`${engine}\`.` };
}
