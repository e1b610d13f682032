import { beforeAll, describe, expect, test } from 'vitest';
import { caseFilesIn, CASES_FOLDER, comparable } from './support/cases.mjs';
import { reportsOf } from './support/sql';

// Some cases read ${system:user.dir}.
beforeAll(() => {
  const before = process.cwd();
  process.chdir(CASES_FOLDER);
  return () => process.chdir(before);
});

describe.each(['core', 'sql', 'placement', 'files'].flatMap(caseFilesIn))('$file', ({ cases }) => {
  test.each(cases)('$name', async ({ statements }) => {
    const reports = await reportsOf(statements.map(({ sql }) => sql));
    statements.forEach((statement, at) => {
      const { actual, expected } = comparable(statement, reports[at]);
      expect(actual, statement.sql).toEqual(expected);
    });
  });
});
