import type { Span } from '../../foundation/text/span';
import type { SqlText } from '../../foundation/text/sql-text';
import { select } from '../../semantics/dataframe/frames';
import type { Frame } from '../../semantics/dataframe/program/program';
import { commentAt } from '../extraction/comments';
import { replaceMatches } from '../extraction/rewrite';
import { cached } from '../project/cached';
import { callAlone } from './calls';
import { expectedFailures } from './expected-failures';
import { stringValue } from './expressions';
import { newModuleScope } from './imports';
import { Interpreter, type Reading } from './interpreter';
import { parsePython } from './parser/parse';
import { joinPieces } from './pieces';
import { frameOf, frameValue } from './pyspark/arguments';
import { runDbtModel } from './pyspark/dbt-models';
import { STARTS_AS_STATEMENT } from './statement-shape';
import { runStatement } from './statements';
import { nodeFrom, stringsAt, textOf, type Node, type ParsedPython } from './syntax';
import { unknown, type Closure, type Scope } from './values';

// Glue lets `%%configure` follow other magics, and it takes the rest of the cell.
const SHELL_AND_MAGIC_LINES = /^[ \t]*(?:%%configure\b[^]*|[%!][a-z].*)/gim;
const HEAD_WORDS = /\b(?:select|with|create|insert|merge|update|delete)\b/gi;
const MOST_SEARCHES = 100;

// Many notebooks run the same one.
const treesOfRunCells = new WeakMap<SqlText, ParsedPython>();

/** Reads the SQL and the DataFrame code of a Python file, or of a notebook's cells in turn. */
export class PythonReader {
  private readonly python: Interpreter;
  private readonly scope: Scope;
  /** The file's own cells. */
  private readonly texts: string[] = [];
  /** The strings that read as statements. */
  private readonly candidates: SqlText[] = [];
  private readonly cellsRun = new Set<SqlText>();
  private readonly expectedFailures: Span[] = [];

  constructor(
    reading: Reading,
    private readonly isNotebook: boolean,
  ) {
    this.python = new Interpreter(reading);
    this.scope = newModuleScope(reading.file);
  }

  read(cell: SqlText): void {
    const { python, scope } = this;
    const { root, comments, error } = this.parse(cell);
    const { code } = root;
    for (const statement of root.parts)
      python.attempt(() => runStatement(python, scope, statement), statement);
    if (python.spanOf(root).source !== python.file) return;

    this.texts.push(code.text);
    if (error) python.extraction.unparsed ??= python.spanOf(error);
    for (const { from, to } of code.text.includes('sparkish-ignore') ? comments : []) {
      if (code.text.slice(from, to).includes('sparkish-ignore'))
        python.extraction.comments.push(commentAt(code, from, to, nodeFrom(root, to)));
    }
    for (const node of expectedFailures(root)) this.expectedFailures.push(python.spanOf(node));
    const heads = [...code.text.matchAll(HEAD_WORDS)].map(({ index }) => index);
    for (const node of stringsAt(root, heads)) python.attempt(() => this.noteString(node), node);
  }

  private parse(cell: SqlText): ParsedPython {
    const parse = (): ParsedPython =>
      parsePython(this.isNotebook ? withoutLeadingMagics(cell) : cell);
    // A notebook that is run twice defines its functions twice, and each is known by its node.
    if (
      !this.isNotebook ||
      cell.locate(0, 0).source === this.python.file ||
      this.cellsRun.has(cell)
    )
      return parse();
    this.cellsRun.add(cell);
    return cached(treesOfRunCells, cell, parse);
  }

  /** Reads the functions that nothing has called. For after the last cell. */
  finish(): void {
    const { python } = this;
    for (const name of python.datasets.keys()) python.define(name);
    python.attempt(() => runDbtModel(python, this.scope));
    // A function that others name is best read through them, with the arguments that they give.
    const isNamedElsewhere = namedTwiceIn(() => this.texts);
    const isNamedByUnread = namedTwiceIn(() => [...python.uncalled.keys()].map(textOf));
    for (const waits of [isNamedElsewhere, isNamedByUnread, () => false]) {
      for (const [node, closure] of python.uncalled) {
        if (waits(closure)) continue;
        python.uncalled.delete(node);
        python.attempt(() => this.readAlone(closure), node);
      }
    }
    python.frames.finish();
    this.addStraySql();
    this.setAsideExpectedFailures();
  }

  private setAsideExpectedFailures(): void {
    this.python.extraction.expectedFailures = this.expectedFailures;
    const { sections } = this.python.extraction;
    for (const [at, section] of sections.entries()) {
      if (section.kind !== 'sql' || !section.usedAt) continue;
      const { source, start } = section.usedAt;
      const holdsIt = (span: Span): boolean =>
        span.source === source && span.start <= start && start < span.end;
      if (this.expectedFailures.some(holdsIt)) sections[at] = { ...section, mustFail: true };
    }
  }

  /** Gives Databricks' `_sqldf` the result of an SQL cell. */
  resultOf(cell: SqlText): Frame {
    const frame = this.python.frames.frame(cell.locate(0, 0), []);
    this.scope.variables.set('_sqldf', frameValue(frame));
    return frame;
  }

  /** A Column that such a function returns is taken to be selected from some frame. */
  private readAlone(closure: Closure): void {
    const { python } = this;
    const result = callAlone(python, closure);
    if (result.kind !== 'column') return;
    const at = python.at(closure.node);
    python.frames.frame(at.span, [frameOf(at, undefined)], (site, rows) =>
      select(site, rows, [result.column]),
    );
  }

  private noteString(node: Node): void {
    const value = stringValue(node, (expression) => unknown(textOf(expression)));
    const sql = value.kind === 'text' ? joinPieces(value.pieces) : undefined;
    if (sql && STARTS_AS_STATEMENT.test(sql.text)) this.candidates.push(sql);
  }

  /** Adds the statements that no call took, so that they are counted. */
  private addStraySql(): void {
    const { sections } = this.python.extraction;
    if (this.candidates.length === 0) return;
    const taken = new Set(
      sections.flatMap((section) => (section.kind === 'sql' ? headWordsIn(section.sql) : [])),
    );
    for (const sql of this.candidates) {
      if (!taken.has(headWordsIn(sql)[0])) sections.push({ kind: 'stray-sql', sql });
    }
  }
}

/** Tells whether some texts name a function other than where it is defined. They are asked for once. */
function namedTwiceIn(textsOf: () => readonly string[]): (closure: Closure) => boolean {
  let text: string | undefined;
  let counts: Map<string, number> | undefined;
  let searches = 0;
  return ({ name }) => {
    text ??= textsOf().join('\n');
    // A search for each name is quicker for a few, and counting every word for many.
    if (searches++ < MOST_SEARCHES) return holdsTwice(text, name);
    return ((counts ??= countWords(text)).get(name) ?? 0) > 1;
  };
}

function holdsTwice(text: string, word: string): boolean {
  if (!/^\w+$/.test(word)) return false;
  let count = 0;
  for (let at = text.indexOf(word); at >= 0 && count < 2; at = text.indexOf(word, at + word.length))
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) count++;
  return count > 1;
}

function countWords(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [word] of text.matchAll(/\w+/g)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** Where the words that can start a statement stand in the file. */
function headWordsIn(sql: SqlText): number[] {
  return [...sql.text.matchAll(HEAD_WORDS)].map(({ index }) => sql.locate(index, index + 1).start);
}

/** Only the magics at the top are removed, since a later `%` line may be inside a string. */
function withoutLeadingMagics(cell: SqlText): SqlText {
  if (!/[%!][a-z%]/i.test(cell.text)) return cell;
  const firstString = cell.text.search(/"""|'''/);
  return replaceMatches(cell, SHELL_AND_MAGIC_LINES, ({ index }) =>
    firstString < 0 || index < firstString ? '' : undefined,
  );
}
