import type { Span } from '../../../foundation/text/span';
import { typeSql, type Field } from '../../../foundation/types/data-type';
import { Catalog } from '../../../model/catalog';
import type { Table } from '../../../model/plan/catalog-objects';
import type { Plan } from '../../../model/plan/plan';
import { operatorsBeneath, plansReadBy } from '../../../model/plan/plan-tree';
import type { Statement } from '../../../model/plan/statement';
import { isDeterministicPlan } from '../../../model/traits/volatility';
import { plansOf, type Script, type ScriptStatement } from '../../script/script';
import { redefinedName } from '../../script/table-changes';
import { cached } from '../cached';
import { keyOf } from './names';
import { callsVolatile } from './text-index';

// A script is summarized for its own findings, and again for those of other files.
const inputsByScript = new WeakMap<Script, Inputs>();

const IMPORTS_PIPELINES = /\bimport dlt\b|\bpyspark(?:\.| import )pipelines\b/;

/** What a file does to one lasting table or view. */
export interface Change {
  /** Set if it makes it. */
  definition?: Definition;
  /** Set if it changes its name or its columns. */
  alters?: boolean;
  /** Set if it puts rows in. It is the text of the last statement that does. */
  fills?: string;
  /** Set if the rows that were there before are gone. */
  empties?: boolean;
  /** Set if a statement that cannot be read makes or alters it. */
  isUnclear?: boolean;
}

interface Definition {
  readonly kind: 'table' | 'view';
  /** Equal for two definitions that agree. */
  readonly shape: string;
  readonly span: Span;
  readonly columns: readonly Field[];
  /** Set if there may be more columns. */
  readonly open: boolean;
  /** The table that LIKE takes the columns from. */
  readonly like?: string;
  /** The whole statement, if it holds a query. */
  readonly sql?: string;
}

/** What other files need to know of a file. It holds no plan. Names are as `keyOf` gives them. */
export interface Summary {
  readonly changes: ReadonlyMap<string, Change>;
  readonly reads: ReadonlySet<string>;
  /** Whether it belongs to a declarative pipeline, in which `LIVE.name` means `name`. */
  readonly isPipeline: boolean;
  /** Whether it may call a volatile function, itself or through a macro or an import. */
  readonly isVolatile: boolean;
}

/** The statements and DataFrame actions of a file, less those of the notebooks that it runs. */
export function doneBy({ sequence, source }: Script): readonly ScriptStatement[] {
  return sequence.filter(
    ({ span, isAction }) => (isAction ? (span.via ?? span) : span).source === source.name,
  );
}

/** @param statements Those of the script whose changes count. */
export function summaryOf(script: Script, statements = doneBy(script)): Summary {
  const changes = new Map<string, Change>();
  const inputs = cached(inputsByScript, script, () => inputsOf(script));
  const reads = new Set<string>();
  const counted = new Set(statements);
  // It knows only the current schema, to complete the name in a statement that has no plan.
  const names = new Catalog(true);
  const { importsPipelines, isVolatile } = inputs;
  let isPipeline = importsPipelines;

  // Other files know this one by its absolute path.
  const inFile = (span: Span): Span =>
    span.source === script.source.name && script.others
      ? { ...span, source: script.others.path }
      : span;
  const note = (statement: Statement, written: ScriptStatement): void => {
    const { ast: node, sql } = written.parsed;
    const inPipeline = node ? 'pipeline' in node && node.pipeline.length > 0 : importsPipelines;
    isPipeline ||= inPipeline;
    const change = ({ name }: Pick<Table, 'name'>, update: Change): void => {
      if (counted.has(written) && (inPipeline || !names.isTemporary({ name })))
        Object.assign(
          cached(changes, keyOf(name), () => ({})),
          update,
        );
    };
    // Statements that differ only in their layout agree. An action has no text to compare.
    const text = written.isAction
      ? script.source.name
      : sql.text.replace(/\s+/g, ' ').toLowerCase();
    const define = (definition: Omit<Definition, 'span'>): Definition => ({
      ...definition,
      span: inFile(script.anchors.resolve(statement.span)),
    });
    switch (statement.kind) {
      case 'create-view': {
        const { output, open = false } = statement.view.plan;
        const columns = output.map(({ name, type }) => ({ name, type, nullable: true }));
        const definition = define({
          kind: 'view',
          shape: queryIn(text),
          columns,
          open,
          sql: sql.text,
        });
        return change(statement.view, { definition, fills: queryIn(text), empties: true });
      }
      case 'create-table': {
        const { table, query, clonedFrom, ifExists } = statement;
        const { columns = [] } = table;
        const model = node?.$type === 'CreateTable' ? node.like?.parts : undefined;
        const like = model?.length
          ? keyOf(names.qualify(model.map((part) => part.text)))
          : undefined;
        const shape =
          query || like
            ? queryIn(text)
            : columns.map(({ name, type }) => `${name.toLowerCase()} ${typeSql(type)}`).join();
        const open = !table.columns || table.open === true;
        change(table, {
          definition: define({ kind: 'table', shape, columns, open, like, sql: query && sql.text }),
        });
        if (clonedFrom) reads.add(keyOf(clonedFrom.name));
        if (query ?? clonedFrom) change(table, { fills: queryIn(text) });
        return ifExists === 'skip' ? undefined : change(table, { empties: true });
      }
      case 'alter-table':
        if (statement.previousName) change({ name: statement.previousName }, { isUnclear: true });
        return change(
          statement.table,
          statement.previousName ? { isUnclear: true } : { alters: true },
        );
      case 'insert':
      case 'multi-insert':
        for (const insert of statement.kind === 'insert' ? [statement] : statement.inserts) {
          if (insert.kind !== 'insert') continue;
          change(insert.table, { fills: text });
          if (insert.overwrite && insert.staticPartition.length === 0)
            change(insert.table, { empties: true });
        }
        return;
      case 'merge':
      case 'update':
        return change(statement.target.table, { fills: text });
      case 'truncate':
        return statement.partition.length > 0
          ? undefined
          : change(statement.table, { empties: true });
      case 'use':
        return void names.apply(statement);
      case 'unsupported':
        return statement.inner.forEach((inner) => note(inner, written));
      default:
        return;
    }
  };

  for (const statement of script.sequence) {
    const { analyzed, parsed } = statement;
    const unread = analyzed || !counted.has(statement) ? [] : redefinedName(parsed);
    if (unread.length > 0)
      cached(changes, keyOf(names.qualify(unread)), (): Change => ({})).isUnclear = true;
    if (!analyzed) continue;
    for (const table of inputs.tables.get(analyzed) ?? [])
      if (!names.isTemporary(table)) reads.add(keyOf(table.name));
    note(analyzed, statement);
  }
  return { changes, reads, isPipeline, isVolatile };
}

interface Inputs {
  /** Those that each statement is the first to read. */
  readonly tables: ReadonlyMap<Statement, readonly Table[]>;
  readonly importsPipelines: boolean;
  readonly isVolatile: boolean;
}

function inputsOf({ sequence, source }: Script): Inputs {
  const tables = new Map<Statement, Table[]>();
  // The actions of a program share most of their operators.
  const passed = new Set<Plan>();
  const isNew = (plan: Plan): boolean => !passed.has(plan);
  for (const { analyzed } of sequence) {
    if (!analyzed) continue;
    const scanned: Table[] = [];
    const roots = plansOf(analyzed).filter(isNew);
    for (const plan of operatorsBeneath(roots, (above) => plansReadBy(above).filter(isNew))) {
      passed.add(plan);
      if (plan.kind === 'scan') scanned.push(plan.table);
    }
    if (!tables.has(analyzed)) tables.set(analyzed, scanned);
  }
  // The text has the assignments of UPDATE and MERGE, and the plans have DataFrame code.
  const isVolatile = sequence.some(
    ({ analyzed, parsed }) =>
      callsVolatile(parsed.sql.text) || (analyzed && !plansOf(analyzed).every(isDeterministicPlan)),
  );
  return { tables, importsPipelines: IMPORTS_PIPELINES.test(source.text), isVolatile };
}

/** A definition's text without the words that say what happens if it already exists. */
function queryIn(text: string): string {
  return text.replace(/^create (?:or \w+ )?(table|view) (?:if not exists )?/, '$1 ');
}
