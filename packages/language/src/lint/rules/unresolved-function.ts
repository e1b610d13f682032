import { analysisProblems } from '../analysis-problems';
import type { Rule } from '../rule';

export const unresolvedFunction: Rule = {
  name: 'unresolved-function',
  severity: 'hint',
  summary: "A statement calls a function that is not one of Spark's.",
  explanation: `It may be a slip, or a function that the cluster defines, so this is only a hint. \`sparkish run\` fails on it.`,
  bad: { sql: "SELECT lenght('four') AS letters;", result: 'error UNRESOLVED_ROUTINE' },
  good: { sql: "SELECT length('four') AS letters;", result: 'letters\n4' },
  check: ({ statements }) =>
    statements.flatMap((statement) =>
      analysisProblems(
        statement,
        /^UNRESOLVED_ROUTINE/,
        'Check the name, unless it is a function of your own.',
      ),
    ),
};
