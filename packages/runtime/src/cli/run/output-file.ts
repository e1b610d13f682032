import { parseStatement } from '@sparkish/language/parser/parse';
import type { SqlText } from '@sparkish/language/source/sql-text';
import { usageError } from '../inputs';

/** The statement whose rows `--output` takes. They are streamed, so it must be known beforehand. */
export function lastQueryOf(statements: readonly SqlText[]): SqlText {
  const last = statements.findLast(givesRows);
  if (last) return last;
  throw usageError('--output has no result to write.', 'End the script with a SELECT.');
}

function givesRows(sql: SqlText): boolean {
  return /^(select|values|table|with|from|desc|describe|show|explain)\b|^\(/i.test(sql.text);
}
