import type { DbtContext } from '../extraction/jinja/dbt';
import type { Source } from '../source';
import type { Project } from './project';

/** A project's other files, as one reading of one file sees them. It notes what it is asked for. */
export class OtherFiles {
  /** The absolute paths that were asked for, even those of files that do not exist. */
  readonly paths = new Set<string>();
  /** The files that were found. The name of each is its absolute path. */
  readonly sources = new Set<Source>();

  /** @param path The absolute path of `own`, whose name may be relative or a URI. */
  constructor(
    readonly project: Project,
    private readonly own: Source,
    readonly path: string,
  ) {}

  /** The folder of the file that is being read, or of one that `sourceAt` gave. */
  folderOf(source: Source): string {
    return this.project.files.paths.dirname(source === this.own ? this.path : source.name);
  }

  /** What the file's templates get from the dbt project that it lies in, if any. */
  async dbtContext(): Promise<DbtContext | undefined> {
    if (this.own.kind !== 'sql') return undefined;
    return (await this.project.dbtAt(this.path))?.contextFor(this, this.own.text);
  }

  /** Whether some words may name a table that another file fills with volatile values. */
  async mayGiveVolatile(words: readonly string[]): Promise<boolean> {
    if (words.length === 0) return false;
    const index = await this.project.links.index();
    return words
      .flatMap((word) => index.meaningsOf(word))
      .some((word) =>
        index.definersOf(word).some((path) => path !== this.path && index.mayCarry(path)),
      );
  }

  /**
   * Gives the same object each time, and so a cycle can be told by identity.
   * @returns Nothing if the file is missing, unreadable or under another root.
   */
  async sourceAt(folder: string, relativePath: string): Promise<Source | undefined> {
    const path = this.project.files.paths.join(folder, relativePath);
    if (path === this.path) return this.own;
    this.paths.add(path);
    const source = await this.project.sourceAt(path);
    if (source) this.sources.add(source);
    return source;
  }
}
