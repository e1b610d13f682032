import { analyzeStatement } from '../../semantics/analysis/analyze';
import { Catalog } from '../../model/catalog';
import { SparkishError } from '../../foundation/errors';
import type { Environment } from '../../semantics/analysis/environment';
import { refusalsInStream } from '../../semantics/analysis/refusal';
import { FrameBuilder } from '../../semantics/dataframe/program/builder';
import type { ActionStep } from '../../semantics/dataframe/program/program';
import type { Extraction, Section, SqlSection } from '../extraction/extraction';
import { isCertainlyWrong, parseWithHoles, type Parse } from '../extraction/fill-holes';
import { isHole, revealHoles } from '../../foundation/text/holes';
import { parseStatement, type ParsedStatement } from '../../syntax/parser/parse';
import { splitStatements } from '../../syntax/parser/split';
import { hasTooManyTokens } from '../../syntax/parser/token-count';
import { tooLongForHeap } from '../../foundation/limits';
import { isCatalogChange, type Statement } from '../../model/plan/statement';
import { sqlSettings, type Conf, type SqlSettings } from '../../foundation/settings';
import { usedAt, type SqlText } from '../../foundation/text/sql-text';
import { anchoredText, Anchors } from '../../foundation/text/anchors';
import type * as ast from '../../syntax/generated/ast';
import { extractSql } from '../extraction/extract';
import { OtherFiles } from '../project/other-files';
import type { Project } from '../project/project';
import type { Source } from '../source';
import { mentionsAny, readsStream } from './mentions';
import { takerOf } from './outside-commands';
import { plansOf, type Script, type ScriptStatement, type StatementObserver } from './script';
import { redefinedName, tableThatMayWiden, tableWithHiddenColumns } from './table-changes';

export interface ReadOptions {
  /** Without it no other file is read. */
  readonly project?: Project;
  /** The file's path, if the source's name is not one. */
  readonly path?: string;
  readonly conf?: Conf;
  /** The tables that are known beforehand, as `catalog` of an earlier script. It is not changed. */
  readonly catalog?: Catalog;
  /** These stand in for the parser and the analyzer, so that an editor can reuse their work. */
  readonly parse?: Parse;
  readonly analyze?: typeof analyzeStatement;
  readonly onStatement?: StatementObserver;
}

export type Extracted = Pick<Script, 'source' | 'others' | 'extraction'>;

type Outcome = Pick<ScriptStatement, 'analyzed' | 'problems' | 'syntaxError' | 'skipped'>;

/** What an action has in the place of a tree. It is never shown. */
const NOT_SQL = new SparkishError('UNSUPPORTED_BY_SPARKISH', 'It is not SQL.');

/** Whether all its trees and plans, which are held at once, could exhaust the heap. */
export function isTooLongToRead({ cells }: Source): boolean {
  return hasTooManyTokens(
    cells.map(({ language, code }) => ({ text: code.text, isSql: language === 'sql' })),
  );
}

/**
 * Finds, parses and analyzes the statements of a source. Nothing is run, and no rule is applied.
 * @throws SparkishError if it is too long to read.
 */
export async function readScript(source: Source, options: ReadOptions = {}): Promise<Script> {
  return analyzeExtracted(await extract(source, options), options);
}

/**
 * The first half of `readScript`, which does not depend on any table.
 * @throws SparkishError if the source is too long to read.
 */
export async function extract(source: Source, options: ReadOptions): Promise<Extracted> {
  if (isTooLongToRead(source)) throw tooLongForHeap(source.name, 'tokens');
  const { project, path = source.name } = options;
  const others = project && new OtherFiles(project, source, project.files.paths.resolve(path));
  return { source, others, extraction: await extractSql(source, others) };
}

/** The second half. It can be done many times, and each time gives plans of its own. */
export function analyzeExtracted(
  { source, others, extraction }: Extracted,
  options: ReadOptions,
): Script {
  const catalog = options.catalog?.clone() ?? new Catalog(true);
  const { model } = extraction;
  if (model?.contract) {
    const { columns, span } = model.contract;
    const table = { ...catalog.assume([model.table]), columns, span };
    catalog.apply({ kind: 'alter-table', table });
  }
  const reader = new ScriptReader(source.name, catalog, options, extraction);
  for (const section of extraction.sections) reader.read(section);
  const { sequence, anchors } = reader;
  const statements = sequence.filter(
    ({ span, isAction }) => span.source === source.name && !isAction,
  );
  const frames = reader.frames.countIn(source.name);
  return { source, extraction, statements, sequence, others, anchors, catalog, frames };
}

/** Parses and analyzes the statements of a file in turn, each against what the earlier ones made. */
class ScriptReader {
  readonly sequence: ScriptStatement[] = [];
  readonly anchors = new Anchors();
  readonly frames: FrameBuilder;
  private readonly parse: Parse;
  /** The tables and views that other files made. They give no name or type error. */
  private readonly borrowedNames = new Set<string>();
  private conf: Conf;
  private settings?: SqlSettings;
  private seeds = 0;
  private readonly drawSeed = (): number => this.seeds++;

  constructor(
    private readonly name: string,
    private readonly catalog: Catalog,
    private readonly options: ReadOptions,
    { selfJoins }: Extraction,
  ) {
    this.frames = new FrameBuilder((report) => this.environment(report), selfJoins);
    this.conf = options.conf ?? {};
    this.parse = options.parse ?? parseStatement;
  }

  read(section: Section): void {
    if (section.kind === 'frame') return this.frames.build(section.frame);
    if (section.kind === 'action') return this.act(section);
    // Stray SQL may be meant for another database, or be prose.
    if (section.kind === 'stray-sql')
      return this.skip(section.sql, 'It reads as SQL, but is not seen to reach spark.sql.');
    const text = section.usedAt ? usedAt(section.usedAt, section.sql) : section.sql;
    if (section.mustFail) return this.skip(text, 'A test expects it to fail.');
    for (const sql of splitStatements(text)) {
      const span = sql.locate(0, sql.text.length);
      const isOwn = span.source === this.name;
      // Many notebooks run the same one.
      const shared = isOwn ? undefined : this.options.project?.links.parseOnce;
      const parsed = parseWithHoles(sql, this.options.parse ?? shared ?? parseStatement);
      const guessed = section.guessed || parsed.sql.text !== sql.text;
      const outcome = parsed.error
        ? this.failure(sql, parsed.error, guessed)
        : this.inProgram(section, this.analyze(parsed, span.start, isOwn));
      const extracted = { ...section, sql };
      const isUnsure = guessed || this.borrows(parsed);
      const statement = { parsed, span, extracted, guessed: isUnsure, ...outcome };
      this.sequence.push(statement);
      if (isOwn) this.options.onStatement?.(statement, this.catalog);
      else
        for (const name of redefinedName(parsed).slice(-1))
          this.borrowedNames.add(name.toLowerCase());
      if (outcome.analyzed) this.apply(outcome.analyzed, parsed.ast, parsed.sql);
      // After a change that we cannot follow, what was known of a table or view may be wrong.
      else this.forget(redefinedName(parsed));
    }
  }

  private act(step: ActionStep): void {
    const outcome = this.frames.act(step);
    const { span, action } = step;
    this.forget(action.changes ?? []);
    if (!outcome) return;
    const parsed = { sql: { text: '', locate: () => span }, error: NOT_SQL };
    this.sequence.push({ parsed, span, guessed: false, isAction: true, ...outcome });
    if (outcome.analyzed?.kind === 'create-view') this.catalog.apply(outcome.analyzed);
  }

  /** A statement that a program runs stands in the program's arms, and may give it a frame. */
  private inProgram({ arms, result }: SqlSection, outcome: Outcome): Outcome {
    if (!outcome.analyzed || !(arms ?? result)) return outcome;
    return { ...outcome, analyzed: { ...this.frames.bind(outcome.analyzed, result), arms } };
  }

  private environment(report: Environment['report']): Environment {
    const { catalog, conf, drawSeed } = this;
    if (this.settings?.conf !== conf) this.settings = sqlSettings(conf);
    return { catalog, settings: this.settings, drawSeed, reading: drawSeed, report };
  }

  private borrows({ ast: node }: ParsedStatement): boolean {
    return this.borrowedNames.size > 0 && !!node && mentionsAny(node, this.borrowedNames);
  }

  private skip(sql: SqlText, skipped: string): void {
    const span = sql.locate(0, sql.text.length);
    const parsed = { sql, error: new SparkishError('UNSUPPORTED_BY_SPARKISH', skipped, { span }) };
    this.sequence.push({ parsed, span, guessed: true, problems: [], skipped });
  }

  private failure(sql: SqlText, error: SparkishError, guessed: boolean): Outcome {
    if (error.errorClass.includes('SPARKISH')) return { problems: [], skipped: reasonFor(error) };
    const taker = takerOf(sql.text);
    if (taker) return { problems: [], skipped: `It is a command for ${taker}.` };
    if (guessed || !isCertainlyWrong(sql, this.parse)) {
      return { problems: [], skipped: 'A template or a variable hides its shape.' };
    }
    return { problems: [], syntaxError: error };
  }

  private analyze(parsed: ParsedStatement, origin: number, isOwn: boolean): Outcome {
    const anchored = { ...parsed, sql: anchoredText(parsed.sql, { origin }) };
    const problems: SparkishError[] = [];
    try {
      const analyze = (isOwn && this.options.analyze) || analyzeStatement;
      const analyzed = analyze(
        anchored,
        this.environment((problem) => problems.push(problem)),
      );
      // An editor may hand back the analysis of an earlier version, which has its own anchor.
      if (analyzed.span.anchor) this.anchors.place(analyzed.span.anchor, origin);
      // Few statements hold the word, and so few trees are walked.
      if (parsed.ast && /stream/i.test(parsed.sql.text) && readsStream(parsed.ast))
        problems.push(...plansOf(analyzed).flatMap(refusalsInStream));
      const isDynamic = parsed.ast?.$type === 'ExecuteImmediate' && analyzed.kind === 'unsupported';
      return isDynamic
        ? { problems, skipped: 'Its SQL is made only when it runs.' }
        : { analyzed, problems };
    } catch (failure) {
      // Whatever goes wrong with one statement, the others can still be linted.
      if (failure instanceof SparkishError) problems.push(failure);
      return { problems, skipped: reasonFor(failure) };
    }
  }

  private apply(statement: Statement, node: ast.Statement | undefined, sql: SqlText): void {
    const widened = node && tableThatMayWiden(statement, node, sql, this.conf);
    if (widened)
      this.catalog.apply({ kind: 'alter-table', table: { ...widened, columns: undefined } });
    const hidden = tableWithHiddenColumns(statement);
    if (hidden)
      this.catalog.apply({ kind: 'alter-table', table: { ...hidden, columns: undefined } });
    else if (isCatalogChange(statement)) this.catalog.apply(statement);
    else if (statement.kind === 'unsupported') {
      const nodes = node?.$type === 'ScriptBlock' ? node.statements : [];
      statement.inner.forEach((inner, index) => this.apply(inner, nodes.at(index) ?? node, sql));
    } else if (
      statement.kind === 'set' &&
      statement.key &&
      statement.value &&
      !isHole(statement.value)
    ) {
      this.conf = { ...this.conf, [statement.key]: statement.value };
    }
  }

  private forget(name: readonly string[]): void {
    if (name.length === 0) return;
    this.catalog.apply({ kind: 'drop', object: 'table', name, mustExist: false, cascade: false });
  }
}

function reasonFor(failure: unknown): string {
  if (failure instanceof SparkishError) return revealHoles(failure.message);
  if (failure instanceof RangeError && failure.message.includes('call stack'))
    return 'It is nested too deeply.';
  return `Sparkish failed on it, which is a fault to report: ${revealHoles(String(failure))}`;
}
