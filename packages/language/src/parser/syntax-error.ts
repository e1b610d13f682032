import { SparkishError } from '../errors';
import type { SqlText } from '../source/sql-text';
import { traceRule } from './expected';
import type { Rule } from './parse';
import { isEnd, type Token } from './token';

export function syntaxError(
  rule: Rule<unknown>,
  tokens: readonly Token[],
  sql: SqlText,
): SparkishError {
  const token = tokens[traceRule(rule, sql.text, tokens).furthest];
  const place = isEnd(token) ? 'the end of the statement' : `\`${token.value}\``;
  return new SparkishError('PARSE_SYNTAX_ERROR', `Syntax error at ${place}.`, {
    span: sql.locate(token.start, token.end),
  });
}
