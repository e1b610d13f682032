import type { Rule } from '../rule';

export const syntaxError: Rule = {
  name: 'syntax-error',
  severity: 'error',
  summary: 'A statement is not Spark SQL.',
  explanation: `Only a statement that is certainly wrong is reported, and the others in its file are still linted. Where a template or Python code may supply what is missing, the statement is skipped instead, and counted in the summary.`,
  bad: { sql: 'SELECT count(* FROM range(3);', result: 'error PARSE_SYNTAX_ERROR' },
  good: { sql: 'SELECT count(*) AS n FROM range(3);', result: 'n\n3' },
  *check({ statements }) {
    for (const { syntaxError: error, span } of statements) {
      if (!error) continue;
      const help =
        error.help ??
        'Correct the statement. If the file is in another dialect, list it under `exclude` in sparkish.json.';
      yield { span: error.span ?? span, message: error.message, help, related: [] };
    }
  },
};
