import { mostTokens } from '../../../foundation/limits';
import type { Catalog } from '../../../model/catalog';
import { analyzeExtracted, extract, readScript, type Extracted } from '../../script/read-script';
import type { Script } from '../../script/script';
import { cached } from '../cached';
import type { Project } from '../project';

// What is kept is weighed in characters of SQL, each of which takes up to 200 bytes once it is analyzed.
const STEP_WEIGHT = 100;
const COLUMN_WEIGHT = 2;
/** A module's tree is shared, but each file has its own values for it. */
const IMPORT_WEIGHT = 0.1;
/** So many characters for each token that the heap could hold are a tenth of it. */
const HELD_SHARE = 0.5;

interface Held {
  readonly script: Script;
  readonly catalog?: Catalog;
  readonly weight: number;
}

/** A series of files that were read one after another, and the tables that were taken from each. */
export class History {
  /** That of the last file, if it is kept. */
  script?: Script;
  hasBeenRead = false;
  private readonly next = new Map<string, History>();

  after(step: unknown): History {
    return cached(this.next, JSON.stringify(step), () => new History());
  }
}

/**
 * Reads files alone. In a run over many files, one is often needed for another before its own turn
 * comes. Its script then waits here, if there is room, so that it is read only once.
 */
export class Readings {
  private readonly held = new Map<string, Held>();
  private readonly extractions = new Map<string, Extracted>();
  private readonly histories = new Map<Catalog | undefined, History>();
  private readonly taken = new Set<string>();
  private heldWeight = 0;

  constructor(private readonly project: Project) {}

  /** Nothing if the file cannot be read. Its spans have the name that it is linted under. */
  async at(path: string, catalog?: Catalog): Promise<Script | undefined> {
    const { project } = this;
    const known = this.held.get(path);
    if (known && known.catalog === catalog) return known.script;
    const source = await project.namedSourceAt(path);
    if (!source) return undefined;
    const script = await readScript(source, { project, path, conf: project.config.conf, catalog });
    const willBeTaken = project.names.has(path) && !this.taken.has(path);
    if (!willBeTaken || known || catalog !== (await project.catalog())) return script;
    const weight = weightOf(script);
    if (this.reserve(weight)) this.held.set(path, { script, catalog, weight });
    return script;
  }

  /** The same, for the file's own turn. Its script is then let go. */
  async take(path: string, catalog?: Catalog): Promise<Script | undefined> {
    this.taken.add(path);
    const script = await this.at(path, catalog);
    this.heldWeight -= this.held.get(path)?.weight ?? 0;
    this.held.delete(path);
    return script;
  }

  /**
   * Reads a file after those that made the tables of a catalog. That is done anew for each file that
   * it leads to, but its SQL is found, and its Python followed, only once.
   */
  async after(path: string, catalog: Catalog): Promise<Script | undefined> {
    const { project } = this;
    const source = await project.sourceAt(path);
    if (!source) return undefined;
    const options = { project, conf: project.config.conf, catalog, parse: project.links.parseOnce };
    const known = this.extractions.get(path);
    const extracted = known ?? (await extract(source, options));
    const script = analyzeExtracted(extracted, options);
    if (!known && this.reserve(weightOf(script))) this.extractions.set(path, extracted);
    return script;
  }

  /** Where a series starts: with the tables of `schemas`, and with other names for some. */
  historyOf(schemas: Catalog | undefined, aliases: unknown): History {
    return cached(this.histories, schemas, () => new History()).after(aliases);
  }

  /** Keeps the script that ends a series, once a second file has needed the same series. */
  remember(history: History, script: Script): void {
    if (history.hasBeenRead && !history.script && this.reserve(weightOf(script)))
      history.script = script;
    history.hasBeenRead = true;
  }

  private reserve(weight: number): boolean {
    const hasRoom = this.heldWeight + weight <= mostTokens() * HELD_SHARE;
    if (hasRoom) this.heldWeight += weight;
    return hasRoom;
  }
}

function weightOf({ source, extraction, others }: Extracted): number {
  let weight = source.text.length;
  for (const { text } of others?.sources ?? []) weight += text.length * IMPORT_WEIGHT;
  for (const section of extraction.sections) {
    if ('sql' in section) weight += section.sql.text.length;
    else weight += STEP_WEIGHT + (section.frame.relation?.columns.length ?? 0) * COLUMN_WEIGHT;
  }
  return weight;
}
