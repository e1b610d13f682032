import { cached } from '../project/cached';
import type { ProjectFiles } from '../project/files';
import type { Links } from '../project/links/links';
import type { OtherFiles } from '../project/other-files';
import type { Project } from '../project/project';
import type { Source } from '../source';

/** One name of an import statement. `import a.b` has no `member`. */
export interface Import {
  /** With the dots before a relative one. */
  readonly module: string;
  readonly member?: string;
  readonly alias?: string;
}

const IMPORT =
  /^[ \t]*(?:from\s+([\w.]+)\s+import\b|import\b)[ \t]*(\([^)]*\)|(?:\\\r?\n|[^\r\n;#])*)/gm;

/** These are modelled or of no interest, even where the project holds a copy or a namesake. */
const LIBRARY =
  /^(?:pyspark|delta|dlt|uuid|random|secrets|os|sys|re|json|math|typing|functools|datetime|logging|pandas|numpy)(?:\.|$)/;

const DEEPEST_IMPORT = 3;
const MOST_MODULES = 100;

/** A module, or one cell. */
interface Code {
  readonly text: string;
}

type ModulePath = [folder: string, file: string] | undefined;

// Many files import one module, and so ask the same questions about it.
const namesByCode = new WeakMap<Code, string[]>();
/** By the importer's folder and the module's name. A project has new links once a file has changed. */
const pathsByProject = new WeakMap<Links, Map<string, ModulePath>>();
const listingsByProject = new WeakMap<Links, Map<string, Set<string> | undefined>>();

export function importsIn(code: string): Import[] {
  if (!code.includes('import')) return [];
  return [...code.matchAll(IMPORT)].flatMap(([, from, names]) =>
    names
      .replace(/#.*|[()\\]/g, '')
      .split(',')
      .map((item) => item.trim().split(/\s+as\s+/))
      .filter(([name]) => /^[\w.*]+$/.test(name))
      .map(([name, alias]) =>
        from ? { module: from, member: name, alias } : { module: name, alias },
      ),
  );
}

export function dotted(module: string, member: string): string {
  return module.endsWith('.') ? module + member : `${module}.${member}`;
}

/** The project's files that some code imports. They are found ahead, since reading is asynchronous. */
export class Modules {
  readonly sources = new Set<Source>();
  /** By the importing file's name and the module's. */
  private readonly found = new Map<string, Source | undefined>();

  constructor(private readonly others?: OtherFiles) {}

  find(importer: string, module: string): Source | undefined {
    return this.found.get(`${importer} ${module}`);
  }

  /** Finds what the code of a file imports, and what those modules import in turn. */
  async load(own: Source, cells: readonly Code[]): Promise<void> {
    let level = [{ source: own, names: cells.flatMap(modulesNamedIn) }];
    for (let depth = 0; depth < DEEPEST_IMPORT; depth++) {
      const next: typeof level = [];
      for (const { source: importer, names } of level) {
        for (const name of names) {
          const key = `${importer.name} ${name}`;
          if (this.found.has(key) || this.sources.size >= MOST_MODULES) continue;
          const path = this.search(importer, name);
          const source = path && (await this.others?.sourceAt(...path));
          this.found.set(key, source === own ? undefined : source);
          if (!source || source === own || this.sources.has(source)) continue;
          this.sources.add(source);
          next.push({ source, names: modulesNamedIn(source) });
        }
      }
      level = next;
    }
  }

  private search(importer: Source, module: string): ModulePath {
    const { others } = this;
    if (!others) return undefined;
    const { project } = others;
    const folder = others.folderOf(importer);
    const known = cached(pathsByProject, project.links, () => new Map<string, ModulePath>());
    return cached(known, `${module} ${folder}`, () => pathOf(module, folder, project));
  }
}

/** Python's path is not known, so the importer's folder and each above it are tried. */
function pathOf(module: string, from: string, { files, config, links }: Project): ModulePath {
  const { paths } = files;
  const name = module.replace(/^\.+/, '');
  const dots = module.length - name.length;
  const folders = [paths.join(from, '../'.repeat(Math.max(dots - 1, 0)))];
  if (dots === 0) {
    for (let folder = folders[0]; folder.length > config.folder.length;)
      folders.push((folder = paths.dirname(folder)));
    folders.push(paths.join(config.folder, 'src'));
  }
  const stem = name.replaceAll('.', '/');
  const first = name.split('.')[0].toLowerCase();
  const listings = cached(listingsByProject, links, () => new Map());
  for (const folder of folders) {
    const names = cached(listings, folder, () => namesIn(folder, files));
    if (first && names && !names.has(first) && !names.has(`${first}.py`)) continue;
    for (const file of [`${stem}.py`, `./${stem}/__init__.py`]) {
      if (files.exists(paths.join(folder, file))) return [folder, file];
    }
  }
  return undefined;
}

/** In lower case, since some systems ignore it. Most imports are of libraries, and this spares asking for each. */
function namesIn(folder: string, files: ProjectFiles): Set<string> | undefined {
  const entries = files.entriesOf(folder);
  return entries && new Set(entries.map(({ name }) => name.toLowerCase()));
}

/** With each imported name too, since it may be a module of a package. */
function modulesNamedIn(code: Code): string[] {
  return cached(namesByCode, code, () =>
    importsIn(code.text)
      .flatMap(({ module, member }) =>
        member && member !== '*' ? [module, dotted(module, member)] : [module],
      )
      .filter((name) => !LIBRARY.test(name)),
  );
}
