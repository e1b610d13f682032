import { schemaProblems } from '../analysis-problems';
import type { Rule } from '../rule';

export const typeMismatch: Rule = {
  name: 'type-mismatch',
  severity: 'error',
  summary: 'A value has a type that its place does not take.',
  explanation: `This is reported only where the schema of every input is known. Types are checked as Spark 4.1 checks them, with ANSI mode on unless the file or the \`conf\` of sparkish.json turns it off.`,
  bad: {
    sql: 'SELECT size(id) AS digits FROM range(10, 11);',
    result: 'error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
  },
  good: { sql: 'SELECT length(id) AS digits FROM range(10, 11);', result: 'digits\n2' },
  check: ({ statements }) =>
    schemaProblems(
      statements,
      /^(?:DATATYPE_MISMATCH|INCOMPATIBLE_COLUMN_TYPE|INCOMPATIBLE_DATA_FOR_TABLE\.CANNOT_SAFELY_CAST)/,
      'Cast the value to the type that is needed.',
    ),
};
