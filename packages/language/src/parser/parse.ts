import type { SparkishError } from '../errors';
import type * as ast from '../generated/ast';
import * as rules from '../generated/parser';
import { limitExceeded, LIMITS } from '../limits';
import type { Span } from '../source/span';
import type { SqlText } from '../source/sql-text';
import { Cursor, NestedTooDeeply, type Extent } from './cursor';
import { tokenize } from './lexer';
import { syntaxError } from './syntax-error';
import { isEnd } from './token';

export type Parsed<Node> =
  | { readonly sql: SqlText; readonly ast: Node; readonly error?: undefined }
  | { readonly sql: SqlText; readonly ast?: undefined; readonly error: SparkishError };

export type ParsedStatement = Parsed<ast.Statement>;

export type Rule<Node> = (cursor: Cursor) => Node | undefined;

export function parseStatement(sql: SqlText): ParsedStatement {
  return parseWith(rules.parseStatement, sql);
}

export function parseExpression(sql: SqlText): Parsed<ast.Expression> {
  return parseWith(rules.parseExpression, sql);
}

/** An expression with an optional alias. */
export function parseSelectItem(sql: SqlText): Parsed<ast.SelectItem> {
  return parseWith(rules.parseSelectItem, sql);
}

export function parseQualifiedName(sql: SqlText): Parsed<ast.QualifiedName> {
  return parseWith(rules.parseQualifiedName, sql);
}

/** The place of a node in the saved file. */
export function spanOf(node: { readonly $type: string }, sql: SqlText): Span {
  const { $start, $end } = extentOf(node);
  return sql.locate($start, $end);
}

/** The source text of a node. */
export function textOf(node: { readonly $type: string }, sql: SqlText): string {
  const { $start, $end } = extentOf(node);
  return sql.text.slice($start, $end);
}

export function extentOf(node: { readonly $type: string }): Readonly<Extent> {
  return node as unknown as Extent;
}

/** Parses the whole text by one rule of the grammar. */
export function parseWith<Node>(rule: Rule<Node>, sql: SqlText): Parsed<Node> {
  const cursor = new Cursor(sql.text, tokenize(sql.text));
  try {
    const node = rule(cursor);
    while (node && cursor.take(';'));
    if (node && isEnd(cursor.tokens[cursor.position])) return { sql, ast: node };
    return { sql, error: syntaxError(rule, cursor.tokens, sql) };
  } catch (failure) {
    // The stack can run out first when the caller has used much of it.
    if (!(failure instanceof NestedTooDeeply || failure instanceof RangeError)) throw failure;
    const { start, end } = cursor.tokens[cursor.position];
    return { sql, error: nestingError(sql.locate(start, end)) };
  }
}

function nestingError(span: Span): SparkishError {
  return limitExceeded(
    `The statement nests deeper than the limit of ${LIMITS.nestingDepth} levels.`,
    'Move inner queries into CTEs or views, or run it on real Spark with --remote sc://HOST:PORT.',
    span,
  );
}
