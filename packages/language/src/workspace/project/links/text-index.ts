import { CATALOGUE } from '../../../model/functions/catalogue';
import { cached } from '../cached';
import { CONFIG_FILE } from '../config';
import { sourceFiles } from '../discover';
import type { ProjectFiles } from '../files';
import type { Project } from '../project';

const VOLATILE_NAMES = CATALOGUE.filter(({ dependsOn }) => dependsOn).flatMap(
  ({ name, aliases = [] }) => [name, ...aliases],
);
const VOLATILE = new RegExp(String.raw`\b(?:${VOLATILE_NAMES.join('|')})\b`, 'i');

/** What may be the name of a table that a statement makes or fills, or of a macro. */
const TARGET =
  /\b(?:table|view|into|overwrite|update|exists|macro|rename\s+to)\s(?=(?:\s|\\n|",\s*"|(?:--|#) MAGIC)*(identifier\s*\([^()]{1,200}|(?:\{\{[^{}]{0,80}\}\}|`[^`\n]{1,80}`|[^\s(;,\\`]){1,200}))/gi;
/** Python may keep such a name in any string, or give it to a pipeline as a function's. */
const PYTHON_TARGET = /["'](?<=(\w+)`?\\?["'])|\bdef\s+(\w+)/g;

const PYTHON_READ =
  /\.(?:table|read|read_stream)\(\s*(?:f?\\?["'])?([^"'\n)\\]{1,200})|\b(?:from|join)\s+([\w.${}`]{1,200})(?![\w.]| import\b)/gi;
const PYTHON_WRITE = /\b(?:saveAsTable|writeTo|insertInto)\(\s*([\w.]{1,200})/g;
const PYTHON_CONSTANT = /= ?f?\\?["'](?<=\b(\w{1,80}) ?= ?f?\\?["'])([\w.{}`]{1,200})\\?["']/g;
/** A name with more values than this, such as `table_name`, is no constant that files share. */
const MOST_CONSTANT_VALUES = 3;

/** Without a mark of its root, a project may be a whole home folder. */
const MOST_UNMARKED_ENTRIES = 20_000;

export function callsVolatile(text: string): boolean {
  return VOLATILE.test(text);
}

/** The last word of each name that Python may read a table by. It may be a variable's. */
export function wordsReadBy(code: string): string[] {
  return [...code.matchAll(PYTHON_READ)].map(([, called, queried]) =>
    lastWordOf(called ?? queried),
  );
}

function lastWordOf(name: string): string {
  return wordOf(name.slice(name.lastIndexOf('.') + 1));
}

function mayHoldPython(path: string, text: string): boolean {
  return !/sql$|hql$/i.test(path) || text.includes('%python');
}

/** The word to search texts for, to find the files that may mean a table or a file of some name. */
export function wordOf(name: string): string {
  return (name.toLowerCase().match(/\w+/g) ?? []).reduce(
    (longest, word) => (word.length >= longest.length ? word : longest),
    '',
  );
}

/**
 * The text of every source of a project. It only picks the files that are worth analyzing, and so
 * it errs towards too many. Each list is in the order of the paths.
 */
export class TextIndex {
  private readonly volatile = new Set<string>();
  /** What follows each `%run` of a file, with a character between that no name of a file has. */
  private readonly runs = new Map<string, string>();
  private readonly reach = new Map<string, boolean>();
  private readonly mentions = new Map<string, string[]>();
  private definers?: Map<string, string[]>;
  private constants?: Map<string, Set<string>>;

  private constructor(private readonly texts: ReadonlyMap<string, string>) {
    for (const [path, text] of texts) {
      if (callsVolatile(text)) this.volatile.add(path);
      const afterRuns = text.split('%run').slice(1);
      if (afterRuns.length > 0)
        this.runs.set(path, afterRuns.map((after) => after.slice(0, 400)).join('/'));
    }
  }

  static async read(project: Project): Promise<TextIndex> {
    const texts = new Map<string, string>();
    for (const path of await sourceFiles(project.config.folder, withinRoot(project))) {
      const text = project.excludes(path) ? undefined : await project.textAt(path);
      if (text !== undefined) texts.set(path, text);
    }
    return new TextIndex(texts);
  }

  get hasVolatileFile(): boolean {
    return this.volatile.size > 0;
  }

  /** The files that may define or fill a table, define a macro, or be named, by a word. */
  definersOf(word: string): readonly string[] {
    return (this.definers ??= this.findDefiners()).get(word) ?? [];
  }

  /** A word, and the words of the tables that a Python constant of that name may hold. */
  meaningsOf(word: string): string[] {
    const values = [...((this.constants ??= this.findConstants()).get(word) ?? [])];
    return values.length > MOST_CONSTANT_VALUES ? [word] : [word, ...values];
  }

  /** The files that have some name, less their ending. */
  named(stem: string): string[] {
    return this.definersOf(wordOf(stem)).filter((path) => stemOf(path) === stem);
  }

  mentioning(word: string): readonly string[] {
    return cached(this.mentions, word, () => {
      const pattern = new RegExp(String.raw`(?:\b|\\[nt])${word}\b`, 'i');
      return [...this.texts].flatMap(([path, text]) => (pattern.test(text) ? path : []));
    });
  }

  /** The notebooks that may name a file in `%run`. */
  runnersOf(path: string): string[] {
    const stem = stemOf(path);
    return [...this.runs.keys()].filter((other) => this.runs.get(other)?.includes(stem));
  }

  /** Whether one file may name another in `%run`. */
  mayRun(runner: string, path: string): boolean {
    return this.runs.get(runner)?.includes(stemOf(path)) === true;
  }

  /** Whether a file may call a volatile function, or get a value from one that does. */
  mayCarry(start: string): boolean {
    const carries = (path: string): boolean =>
      this.volatile.has(path) || this.reach.get(path) === true;
    if (carries(start)) return true;
    if (!this.hasVolatileFile) return false;
    // Each file that is reached has the one that led to it.
    const reached = new Map<string, string | undefined>([[start, undefined]]);
    const followed = new Set<string>();
    for (const path of reached.keys()) {
      if (this.reach.get(path) === false) continue;
      const text = this.texts.get(path)?.toLowerCase().replaceAll('\\n', ' ');
      // A dump of data has millions of words, so they are neither listed nor all remembered.
      for (const [word] of text?.matchAll(/\w+/g) ?? []) {
        if (followed.has(word) || this.definersOf(word).length === 0) continue;
        followed.add(word);
        const sources = this.meaningsOf(word).flatMap((meant) => this.definersOf(meant));
        if (sources.some(carries)) {
          for (let step: string | undefined = path; step; step = reached.get(step))
            this.reach.set(step, true);
          return true;
        }
        for (const next of sources) if (!reached.has(next)) reached.set(next, path);
      }
    }
    for (const path of reached.keys()) this.reach.set(path, false);
    return false;
  }

  private findDefiners(): Map<string, string[]> {
    const definers = new Map<string, string[]>();
    for (const [path, text] of this.texts) {
      const add = (word: string): void => {
        const paths = cached(definers, word, () => []);
        if (paths.at(-1) !== path) paths.push(path);
      };
      add(wordOf(stemOf(path)));
      const isPython = mayHoldPython(path, text);
      for (const [, name] of [
        ...text.matchAll(TARGET),
        ...(isPython ? text.matchAll(PYTHON_WRITE) : []),
      ]) {
        const word = lastWordOf(name.replace(/^identifier\s*\(/i, ''));
        for (const meant of isPython ? this.meaningsOf(word) : [word]) add(meant);
      }
      if (!isPython) continue;
      for (const [, quoted, declared] of text.matchAll(PYTHON_TARGET))
        add((quoted ?? declared).toLowerCase());
    }
    return definers;
  }

  private findConstants(): Map<string, Set<string>> {
    const constants = new Map<string, Set<string>>();
    for (const [path, text] of this.texts) {
      for (const [, name, value] of mayHoldPython(path, text) ? text.matchAll(PYTHON_CONSTANT) : [])
        cached(constants, name.toLowerCase(), () => new Set()).add(lastWordOf(value));
    }
    return constants;
  }
}

/** The name by which `ref`, `%run` or an import knows a file. */
export function stemOf(path: string): string {
  return /([^/\\]*?)(?:\.Notebook[/\\]notebook-content|[/\\]__init__)?\.\w+$/.exec(path)?.[1] ?? '';
}

/** The same files, but a folder that is the root of another project seems empty. */
function withinRoot({ files, config }: Project): ProjectFiles {
  const marks = config.file === undefined ? [CONFIG_FILE, '.git'] : [CONFIG_FILE];
  const isMarked = marks.some((mark) => files.exists(files.paths.join(config.folder, mark)));
  let count = 0;
  const entriesOf: ProjectFiles['entriesOf'] = (folder) => {
    const entries =
      (isMarked || count < MOST_UNMARKED_ENTRIES ? files.entriesOf(folder) : []) ?? [];
    count += entries.length;
    const isOtherRoot =
      folder !== config.folder && entries.some(({ name }) => marks.includes(name));
    return isOtherRoot ? [] : entries;
  };
  return Object.assign(Object.create(files) as ProjectFiles, { entriesOf });
}
