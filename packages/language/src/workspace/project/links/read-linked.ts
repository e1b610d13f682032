import { Catalog } from '../../../model/catalog';
import { isView, type Table, type View } from '../../../model/plan/catalog-objects';
import { columnsOf } from '../../../semantics/analysis/statements/storing';
import { parseStatement } from '../../../syntax/parser/parse';
import type { Parse } from '../../extraction/fill-holes';
import { analyzeExtracted, type ReadOptions } from '../../script/read-script';
import type { Script, ScriptStatement } from '../../script/script';
import { keyOf, nameOf } from './names';
import type { History } from './readings';
import { doneBy, summaryOf } from './summary';
import { Upstream } from './upstream';

/** A file as it reads with what the other files of its project define and store. */
export interface LinkedScript {
  /** The other files, in an order in which they could have run. */
  readonly earlier: readonly EarlierFile[];
  readonly sequence: readonly ScriptStatement[];
}

interface EarlierFile {
  readonly statements: readonly ScriptStatement[];
  /** The tables whose rows it is known to give. What it does to others does not last. */
  readonly fills: ReadonlySet<string>;
}

/**
 * Reads a file again, after the files that it gets volatile values or column types from. Those are
 * analyzed anew from the first one that gives a view, since a plan over an unknown table gains the
 * columns that readers ask of it. So no finding depends on which files were linted before.
 * @param script The file as it reads alone. Only that reading gives name and type errors.
 * @param needsViews Set if the file itself calls a function that the rules follow.
 * @returns Nothing if no other file matters.
 */
export async function readLinked(
  script: Script,
  needsViews: boolean,
  { catalog: schemas, conf }: ReadOptions,
): Promise<LinkedScript | undefined> {
  const { others } = script;
  if (!others || script.sequence.length === 0) return undefined;
  const { project } = others;
  const index = await project.links.index();
  if (!needsViews && !index.hasVolatileFile) return undefined;
  const own = summaryOf(script, script.sequence);
  if (own.reads.size + own.changes.size === 0) return undefined;
  const upstream = new Upstream(others, own, index);
  const files = await upstream.choose(needsViews);
  const readsOwnByAlias = [...upstream.aliases.values()].some((key) => own.changes.has(key));
  if (files.length === 0 && !(needsViews && readsOwnByAlias)) return undefined;

  const catalog = schemas?.clone() ?? new Catalog(true);
  catalog.aliases = new Map([...upstream.aliases].map(([key, meant]) => [key, nameOf(meant)]));
  const earlier: EarlierFile[] = [];
  const { readings } = project.links;
  let history: History | undefined = readings.historyOf(schemas, [...upstream.aliases]);
  for (const { path: other, shapes, fills } of files) {
    history = history?.after([other, [...shapes], [...fills]]);
    const read: Script | undefined = history?.script ?? (await readings.after(other, catalog));
    if (!read) continue;
    for (const asked of [other, ...(read.others?.paths ?? [])]) others.paths.add(asked);
    const isEphemeral = read.extraction.model?.materialization === 'ephemeral';
    for (const key of new Set([...shapes, ...fills])) {
      const made = shapes.has(key) ? read.catalog.find(nameOf(key)) : undefined;
      const relation = made && isEphemeral ? { ...made, inlined: true } : made;
      // What `schemas` declares stands.
      if (!schemas?.find(nameOf(key))) adopt(relation ?? writtenTable(read, key), catalog);
      // Its readers will add columns to the plan of a view, which then suits no other file.
      if (relation && isView(relation)) history = undefined;
    }
    if (history) readings.remember(history, read);
    // An ephemeral model runs only as a part of its readers.
    if (!isEphemeral) earlier.push({ statements: doneBy(read), fills });
  }

  const parse = parserKnowing(script.sequence);
  const read = (): Script => analyzeExtracted(script, { conf, catalog, parse });
  const { sequence } = read();
  // A definition that an insert does not fit is out of date, and would pair the wrong columns.
  const outdated = sequence.flatMap(({ analyzed, problems }) =>
    analyzed?.kind === 'insert' && problems.some(({ errorClass }) => errorClass.includes('ARITY'))
      ? analyzed.table
      : [],
  );
  for (const table of outdated) adopt({ ...table, columns: undefined }, catalog);
  return { earlier, sequence: outdated.length > 0 ? read().sequence : sequence };
}

/** A parser that takes the trees of some statements as they are. */
function parserKnowing(statements: readonly ScriptStatement[]): Parse {
  const trees = new Map(statements.map(({ parsed }) => [parsed.sql.text, parsed]));
  return (sql) => {
    const known = trees.get(sql.text);
    return known?.ast && !known.rejection ? { sql, ast: known.ast } : parseStatement(sql);
  };
}

function adopt(relation: Table | View | undefined, catalog: Catalog): void {
  if (!relation) return;
  if (isView(relation)) catalog.apply({ kind: 'create-view', view: relation, ifExists: 'replace' });
  else catalog.apply({ kind: 'alter-table', table: relation });
}

/** The table of a dbt model that only inserts has the columns of the model's query. */
function writtenTable({ extraction, statements }: Script, key: string): Table | undefined {
  const insert = extraction.model && statements.at(0)?.analyzed;
  if (insert?.kind !== 'insert' || keyOf(insert.table.name) !== key) return undefined;
  return { ...insert.table, columns: columnsOf(insert.query), open: insert.query.open };
}
