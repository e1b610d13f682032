import { Analysis } from '@sparkish/language/analysis/analysis';
import type { Scope } from '@sparkish/language/analysis/names/scope';
import type { WrittenItem } from '@sparkish/language/analysis/operators/select-list';
import { writtenItem } from '@sparkish/language/analysis/queries/select';
import { parseQualifiedName, parseSelectItem } from '@sparkish/language/parser/parse';
import type { Span } from '@sparkish/language/source/span';
import { wholeText } from '@sparkish/language/source/sql-text';

/** What is built in code has no place in any text. */
export const IN_CODE: Span = { source: '<dataframe>', start: 0, end: 0 };

/** A column as the analyzer takes it. Names are not resolved until a DataFrame uses it. */
export type Written = (analysis: Analysis) => WrittenItem;

/** The parts of a dotted name. Unlike in SQL, only a name with a dot in it needs backticks. */
export function nameParts(name: string): string[] {
  const parts = name.includes('`')
    ? parseQualifiedName(wholeText('<name>', name)).ast?.parts
    : undefined;
  return parts?.map((part) => part.text) ?? name.split('.');
}

/** SQL for one item of a select list. @throws SparkishError at once if it is malformed. */
export function writtenSql(text: string): Written {
  const { sql, ast, error } = parseSelectItem(wholeText('<expr>', text));
  if (error) throw error;
  return ({ environment }) => {
    const analysis = new Analysis(environment, sql);
    const item = writtenItem(analysis, ast);
    return 'star' in item
      ? item
      : { ...item, resolve: (scope: Scope) => item.resolve({ ...scope, analysis }) };
  };
}
