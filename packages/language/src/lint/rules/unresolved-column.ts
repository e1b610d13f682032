import { schemaProblems } from '../analysis-problems';
import type { Rule } from '../rule';

export const unresolvedColumn: Rule = {
  name: 'unresolved-column',
  severity: 'error',
  summary: 'A statement names a column that none of its inputs has.',
  explanation: `This is reported only where the schema of every input is known: from a CREATE TABLE or view earlier in the file, or from the \`schemas\` of sparkish.json. Any other table may have any column.`,
  bad: {
    sql: 'SELECT max(idd) AS top FROM range(3);',
    result: 'error UNRESOLVED_COLUMN.WITH_SUGGESTION',
  },
  good: { sql: 'SELECT max(id) AS top FROM range(3);', result: 'top\n2' },
  check: ({ statements }) =>
    schemaProblems(
      statements,
      /^(?:UNRESOLVED_COLUMN|UNRESOLVED_USING_COLUMN|FIELD_NOT_FOUND)/,
      'Correct the name, or add the column to its table.',
    ),
};
