import { parser } from '@lezer/python';
import type { SqlText } from '../../source/sql-text';
import { quoteIfNeeded } from '../../types/data-type';
import { commentAt } from '../comments';
import type { Extraction } from '../extraction';
import { headQuery, replaceMatches } from '../rewrite';
import { markVariables } from '../variables';
import { joinPieces, type Pieces } from './pieces';
import { StringReader } from './strings';
import { callAt, operandsOf, type PythonCall, type SyntaxNode } from './syntax';

/** What a variable is known to hold. */
interface Binding {
  readonly text?: Pieces;
  /** Set if a branch or a loop may have left another text in it. */
  readonly guessed?: boolean;
  /** For a DataFrame straight from `spark.sql`: the index of its section. */
  readonly query?: number;
}

// Other libraries have a `sql` method too, and their SQL is not Spark's.
const SESSION = /spark|session|^(?:\w+\.)*_?(?:ss|sqlc|sql_?(?:context|ctx)|hive_?context|hc)$/i;
const MAKES_VIEW = /^(?:create(?:OrReplace)?TempView|registerTempTable)$/;
const SCOPES = new Set(['FunctionDefinition', 'LambdaExpression']);
const BRANCHING = new Set(['IfStatement', 'ForStatement', 'WhileStatement', 'MatchStatement']);
const SHELL_AND_MAGIC_LINES = /^[ \t]*[%!][a-z].*/gim;

/** Finds the `spark.sql` calls of a Python file, or of a notebook's cells in turn. */
export class PythonReader {
  private readonly scopes = [new Map<string, Binding>()];
  private queriesByEnd = new Map<number, number>();
  private usedGuess = false;

  constructor(private readonly extraction: Extraction) {}

  read(cell: SqlText): void {
    const isNotebook = this.extraction.cellStarts.length > 0;
    const code = isNotebook ? withoutLeadingMagics(cell) : cell;
    const strings = new StringReader(code, (name) => this.textIn(name));
    this.queriesByEnd = new Map();
    parser.parse(code.text).iterate({
      enter: ({ name, node }) => {
        if (SCOPES.has(name)) this.scopes.push(new Map());
        else if (name === 'Comment') this.addComment(node, code);
        else if (name === 'VariableName' && isBoundByStatement(node)) {
          this.bind(strings.textOf(node), {});
        }
      },
      leave: ({ name, node }) => {
        if (SCOPES.has(name)) this.scopes.pop();
        else if (name === 'CallExpression') this.readCall(node, callAt(node, code.text), strings);
        else if (name === 'AssignStatement') this.assign(node, strings);
        else if (name === 'UpdateStatement') this.append(node, strings);
      },
    });
  }

  private readCall(node: SyntaxNode, call: PythonCall | undefined, strings: StringReader): void {
    if (call?.receiver && MAKES_VIEW.test(call.name)) this.addView(call, call.receiver, strings);
    if (call?.name !== 'sql') return;
    if (call.receiver && !SESSION.test(strings.textOf(call.receiver))) return;
    const argument = call.positional[0] ?? call.keywords.get('sqlQuery');
    if (!argument) return;

    this.usedGuess = false;
    const text = strings.readOrHole(argument);
    const formats = [...call.keywords.keys()].some(
      (name) => name !== 'args' && name !== 'sqlQuery',
    );
    // Spark binds these as values or DataFrames, so their Python text is no part of the SQL.
    const pieces = formats ? strings.format(text, { positional: [], keywords: new Map() }) : text;
    const { sections } = this.extraction;
    this.queriesByEnd.set(node.to, sections.length);
    sections.push({ kind: 'sql', sql: markVariables(joinPieces(pieces)), guessed: this.usedGuess });
  }

  private addView({ positional }: PythonCall, frame: SyntaxNode, strings: StringReader): void {
    if (positional.length === 0) return;
    const name = joinPieces(strings.readOrHole(positional[0])).text;
    const { sections } = this.extraction;
    const index = this.queryIn(frame, strings);
    const query = index === undefined ? undefined : sections[index];
    const head = `CREATE OR REPLACE TEMP VIEW ${quoteIfNeeded(name)} AS`;
    const sql = query?.kind === 'sql' ? headQuery(query.sql, head) : undefined;
    if (index !== undefined && query?.kind === 'sql' && sql && sql !== query.sql) {
      sections[index] = { ...query, sql };
    } else sections.push({ kind: 'dataframe-view', name });
  }

  private assign(node: SyntaxNode, strings: StringReader): void {
    const parts = operandsOf(node).filter(({ name }) => name !== 'TypeDef');
    const equals = parts.findIndex(({ name }) => name === 'AssignOp');
    if (equals !== 1 || parts.length !== 3) {
      for (const target of parts.slice(0, Math.max(equals, 0)))
        this.bind(strings.textOf(target), {});
      return;
    }
    const [target, , value] = parts;
    const name = strings.textOf(target);
    this.usedGuess = false;
    const text = strings.read(value);
    const guessed = this.usedGuess || (isInBranch(node) && this.lookUp(name) !== undefined);
    this.bind(name, { text, guessed, query: this.queryIn(value, strings) });
  }

  private append(node: SyntaxNode, strings: StringReader): void {
    const [target, operator, value] = operandsOf(node);
    if (!value) return;
    const name = strings.textOf(target);
    this.usedGuess = false;
    const head = strings.textOf(operator) === '+=' ? strings.read(target) : undefined;
    const text = head && [...head, ...strings.readOrHole(value)];
    this.bind(name, { text, guessed: this.usedGuess || isInBranch(node) });
  }

  private addComment(node: SyntaxNode, code: SqlText): void {
    let next = node.nextSibling;
    while (next?.name === 'Comment') next = next.nextSibling;
    this.extraction.comments.push(commentAt(code, node.from, node.to, next ?? undefined));
  }

  private queryIn(node: SyntaxNode, strings: StringReader): number | undefined {
    const call = node.name === 'CallExpression' ? this.queriesByEnd.get(node.to) : undefined;
    return call ?? this.lookUp(strings.textOf(node))?.query;
  }

  /** Names and pieces of SQL are put in. A date or number stays a hole, as a run may change it. */
  private textIn(name: string): Pieces | undefined {
    const { text, guessed = false } = this.lookUp(name) ?? {};
    if (!text || /^[\d:. -]+$/.test(text.map((piece) => piece.text).join(''))) return undefined;
    this.usedGuess ||= guessed;
    return text;
  }

  private lookUp(name: string): Binding | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  private bind(name: string, binding: Binding): void {
    this.scopes[this.scopes.length - 1].set(name, binding);
  }
}

/** A parameter, a loop's variable or the name after `as`. */
function isBoundByStatement(variable: SyntaxNode): boolean {
  const before = variable.prevSibling?.name;
  if (variable.parent?.name === 'ParamList') return before !== 'AssignOp';
  return (
    before === 'as' ||
    before === 'for' ||
    (before === ',' && variable.parent?.name === 'ForStatement')
  );
}

function isInBranch(node: SyntaxNode): boolean {
  for (let outer = node.parent; outer && !SCOPES.has(outer.name); outer = outer.parent) {
    if (BRANCHING.has(outer.name)) return true;
  }
  return false;
}

/** Later ones may be inside a string, and the parser recovers from those that are not. */
function withoutLeadingMagics(cell: SqlText): SqlText {
  const firstString = cell.text.search(/"""|'''/);
  return replaceMatches(cell, SHELL_AND_MAGIC_LINES, ({ index }) =>
    firstString < 0 || index < firstString ? '' : undefined,
  );
}
