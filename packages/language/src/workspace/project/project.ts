import { SparkishError } from '../../foundation/errors';
import type { Catalog } from '../../model/catalog';
import { DEFAULT_SCHEMA } from '../../model/schema-names';
import { isTooLongToRead, readScript } from '../script/read-script';
import { sourceOf, type Source } from '../source';
import { cached } from './cached';
import { CONFIG_FILE, emptyConfig, type Config } from './config';
import { DBT_PROJECT_FILE, DbtProject } from './dbt/dbt-project';
import { Dialects } from './dialect/dialects';
import { pathFilter, type PathFilter } from './discover';
import { folderHolding, type ProjectFiles } from './files';
import { Links } from './links/links';

/** The files under one root, which is `config.folder`, and what they share. */
export class Project {
  /** It is made anew after `forget`. */
  dialects: Dialects = new Dialects(this);
  private readonly unsaved = new Map<string, string>();
  private exclusions?: PathFilter;
  private schemas?: Promise<Catalog | undefined>;
  private schemaPaths?: readonly string[];
  private readonly texts = new Map<string, Promise<string | undefined>>();
  private readonly sources = new Map<string, Promise<Source | undefined>>();
  private readonly namedSources = new Map<string, Promise<Source | undefined>>();
  private readonly heldFolders = new Map<string, boolean>();
  private readonly dbtProjects = new Map<string, Promise<DbtProject | undefined>>();
  private currentLinks?: Links;

  /** @param names The files that one run is to lint, by absolute path, as the user named them. */
  constructor(
    readonly config: Config,
    readonly files: ProjectFiles,
    readonly names: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** What ties the files to one another. It is made anew after `forget`. */
  get links(): Links {
    return (this.currentLinks ??= new Links(this));
  }

  /** The dbt project that an absolute path lies in, if any. */
  dbtAt(path: string): Promise<DbtProject | undefined> {
    const { files, config } = this;
    const folder = files.paths.dirname(path);
    return cached(this.dbtProjects, folder, async () => {
      if (files.exists(files.paths.join(folder, DBT_PROJECT_FILE)))
        return DbtProject.read(this, folder);
      return folder === config.folder || folder === path ? undefined : this.dbtAt(folder);
    });
  }

  /** The text at an absolute path, read once. Nothing if it cannot be read. */
  textAt(path: string): Promise<string | undefined> {
    return cached(
      this.texts,
      path,
      async () => this.unsaved.get(path) ?? this.files.readText(path).catch(() => undefined),
    );
  }

  /** Nothing if the file is missing, unreadable or under another root. Linting it tells why. */
  sourceAt(path: string): Promise<Source | undefined> {
    return cached(this.sources, path, () => this.readSource(path, path));
  }

  /** The same, but under its name in `names` if it has one. */
  namedSourceAt(path: string): Promise<Source | undefined> {
    const name = this.names.get(path);
    if (name === undefined) return this.sourceAt(path);
    return cached(this.namedSources, path, () => this.readSource(path, name));
  }

  private async readSource(path: string, name: string): Promise<Source | undefined> {
    const text = this.files.exists(path) && this.holds(path) && (await this.textAt(path));
    const source = text ? await sourceOf(name, text).catch(() => undefined) : undefined;
    return source && !isTooLongToRead(source) ? source : undefined;
  }

  /** Drops what was read of a file that has changed, appeared or gone, and all that was made from it. */
  forget(path: string): void {
    this.texts.delete(path);
    this.sources.delete(path);
    this.namedSources.delete(path);
    this.heldFolders.clear();
    this.dbtProjects.clear();
    if (this.schemaPaths?.some((file) => this.files.paths.resolve(file) === path))
      this.schemas = undefined;
    this.currentLinks = undefined;
    this.dialects = new Dialects(this);
  }

  /** Lets other files see an editor's text of a saved file. Without a text they see the saved one again. */
  overlay(path: string, text?: string): void {
    if (text === this.unsaved.get(path)) return;
    if (text === undefined) this.unsaved.delete(path);
    else this.unsaved.set(path, text);
    this.forget(path);
  }

  private holds(path: string): boolean {
    const { files, config } = this;
    const folder = files.paths.dirname(path);
    return cached(
      this.heldFolders,
      folder,
      () => markedRoot(folder, files) === markedRoot(config.folder, files),
    );
  }

  /** Whether `exclude` keeps lint away from a file. */
  excludes(file: string): boolean {
    if (this.config.exclude.length === 0) return false;
    this.exclusions ??= pathFilter(this.config.folder, this.config.exclude, this.files.paths);
    return this.exclusions(file, false) === true;
  }

  /**
   * The tables and views of `schemas`, if it is set. They are read once, when first asked for.
   * @throws SparkishError if they match no file.
   */
  catalog(): Promise<Catalog | undefined> {
    return (this.schemas ??= this.readSchemas());
  }

  private async readSchemas(): Promise<Catalog | undefined> {
    let catalog: Catalog | undefined;
    for (const file of (this.schemaPaths ??= await this.schemaFiles())) {
      const unsaved = this.unsaved.get(this.files.paths.resolve(file));
      const source = await sourceOf(file, unsaved ?? (await this.files.readText(file)));
      ({ catalog } = await readScript(source, { catalog, conf: this.config.conf }));
      // A USE holds only in its own file.
      catalog.currentSchema = DEFAULT_SCHEMA;
    }
    return catalog;
  }

  private async schemaFiles(): Promise<string[]> {
    const { schemas, folder, file } = this.config;
    if (schemas.length === 0) return [];
    const matches = await this.files.glob(schemas, folder);
    if (matches.length > 0) return matches.sort();
    throw new SparkishError('INVALID_CONFIGURATION', `The \`schemas\` of ${file} match no file.`, {
      help: `They are globs relative to ${folder}, such as "ddl/**/*.sql".`,
    });
  }
}

function markedRoot(folder: string, files: ProjectFiles): string | undefined {
  return folderHolding(CONFIG_FILE, folder, files) ?? folderHolding('.git', folder, files);
}

/** Finds the project of each folder, and reads each project once. Make another to see changes. */
export class Projects {
  private readonly byFolder = new Map<string, Promise<Project>>();
  private readonly byRoot = new Map<string, Promise<Project>>();

  /** @param names As `Project` takes them. */
  constructor(
    private readonly files: ProjectFiles,
    private readonly names?: ReadonlyMap<string, string>,
  ) {}

  /**
   * The root is the nearest folder with a sparkish.json, else with `.git`, else with a dbt_project.yml,
   * else `opened`.
   * @param opened The folder that the user named or opened, at or above `folder`.
   * @throws SparkishError if the sparkish.json is not valid.
   */
  of(folder: string, opened = folder): Promise<Project> {
    return cached(this.byFolder, folder, () => this.find(folder, opened));
  }

  private find(folder: string, opened: string): Promise<Project> {
    const { files } = this;
    const configured = folderHolding(CONFIG_FILE, folder, files);
    const root =
      configured ??
      folderHolding('.git', folder, files) ??
      folderHolding(DBT_PROJECT_FILE, folder, files) ??
      files.paths.resolve(opened);
    return cached(this.byRoot, root, () => this.load(root, configured !== undefined));
  }

  private async load(root: string, hasConfig: boolean): Promise<Project> {
    const { files } = this;
    const file = files.paths.join(root, CONFIG_FILE);
    return new Project(
      hasConfig ? await files.readConfig(file) : emptyConfig(root),
      files,
      this.names,
    );
  }
}
