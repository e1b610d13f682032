import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, runCli } from '../support/cli';

const PEOPLE = { 'people.csv': 'name,age\nAda,36\nBo,41\nCy,29\nDi,52\n' };

test('shows the rows that change beside each other, and how to reproduce them', () => {
  const cwd = folderWith({
    ...PEOPLE,
    'job.sql': 'SELECT 1;\nSELECT name, monotonically_increasing_id() AS rid FROM people',
  });
  const { status, stdout } = runCli(
    ['shake', 'job.sql', '-t', 'people=people.csv', '--seed', '7'],
    { cwd },
  );
  expect(status).toBe(1);
  expect(stdout).toContain('job.sql:2: result: rid changes');
  expect(stdout).toMatch(/\| +Di\| +3\| +\| +Di\| *\d+\|/);
  expect(stdout).toContain('changed: 1 of 2 outputs');

  const flags = /--layout [1-9] --seed 7/.exec(stdout)[0].split(' ');
  const [, id] = /\| +Di\| *(\d+)\|\n/.exec(stdout);
  const rerun = runCli(['run', 'job.sql', '-t', 'people=people.csv', '--format', 'csv', ...flags], {
    cwd,
  });
  expect(rerun.stdout).toContain(`Di,${id}`);
});

test('calls a sound script stable, and writes nothing', () => {
  const cwd = folderWith();
  const sql = "INSERT OVERWRITE DIRECTORY 'out' USING csv SELECT id, uuid() AS token FROM range(9)";
  const { status, stdout, stderr } = runCli(
    ['shake', '-e', sql, '--ignore-column', 'token', '--ignore-column', 'tokn'],
    { cwd },
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: 'stable: 1 output under 7 layouts\n' });
  expect(stderr).toContain('No result or table has a column named tokn');
  expect(readdirSync(cwd)).toEqual([]);
});

test('tells a failed statement from a missing input', () => {
  expect(runCli(['shake', '-e', 'SELECT nme FROM range(1)'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('<sql>:1:8: error [UNRESOLVED_COLUMN'),
  });
  expect(runCli(['shake', '-e', 'SELECT 1', '-t', 'people=absent.csv']).status).toBe(2);
});
