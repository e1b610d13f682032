import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, runCli, startCli } from '../support/cli';

const run = (args, options?) => runCli(['run', ...args], options);
const csv = (args, options?) => run(['--format', 'csv', ...args], options).stdout;
const IDS = 'SELECT monotonically_increasing_id() AS m FROM range(3)';

describe('the examples', () => {
  test('users.sql numbers each file apart', () => {
    expect(run(['examples/users.sql']).stdout).toBe(
      [
        '+----------+-----+------------------------------------+---------+',
        '|        id| name|                                uuid|partition|',
        '+----------+-----+------------------------------------+---------+',
        '|         0| John|e3607e05-4304-4a5c-a5f0-8a7ee632faa7|        0|',
        '|         1| Jane|6d38a6ee-462b-4b64-ad82-e0288efe4c8d|        0|',
        '|         2|  Bob|d53ae0a5-6e5d-4863-82d6-9e5cad804dcf|        0|',
        '|8589934592|Alice|218243d6-74b7-42d4-a13b-f82f5e07321e|        1|',
        '|8589934593|Carol|a0f5e178-d0f1-42f6-a6fd-0761ca5818d9|        1|',
        '+----------+-----+------------------------------------+---------+',
        '\n',
      ].join('\n'),
    );
  });

  test('voters.sql gives no id twice', () => {
    const ids = [...csv(['examples/voters.sql']).matchAll(/,(\d+)$/gm)].map(([, id]) => Number(id));
    expect(ids.sort((a, b) => a - b)).toEqual([...Array(18).keys()]);
  });
});

describe('input', () => {
  test('files, standard input and -e share a session, unless isolated', () => {
    const cwd = folderWith({ 'a.sql': 'CREATE TEMP VIEW a AS SELECT 1 AS n' });
    const args = ['a.sql', '-', '-e', 'TABLE b'];
    const input = 'CREATE TEMP VIEW b AS SELECT n + 1 AS n FROM a';
    expect(csv(args, { cwd, input })).toBe('n\n2\n');
    expect(run(['--isolate', ...args], { cwd, input }).stderr).toContain('TABLE_OR_VIEW_NOT_FOUND');
  });

  test('a script may be in UTF-16', () => {
    const cwd = folderWith({ 'a.sql': Buffer.from("\ufeffSELECT 'größe' AS a;\r\n", 'utf16le') });
    expect(csv(['a.sql'], { cwd })).toBe('a\ngröße\n');
  });

  test("a Databricks export's SQL cells run without semicolons", () => {
    const cells = [
      '-- Databricks notebook source\nSELECT 1 AS a',
      '-- MAGIC %python\n-- MAGIC x = 1',
      'SELECT 2 AS b',
    ];
    const cwd = folderWith({ 'a.sql': cells.join('\n\n-- COMMAND ----------\n\n') });
    expect(run(['--format', 'csv', 'a.sql'], { cwd })).toMatchObject({
      stdout: 'a\n1\nb\n2\n',
      stderr: expect.stringContaining('Python cells'),
    });
  });

  test('--parallelism and --conf move the ids', () => {
    expect(csv(['-p', '1', '-e', IDS])).toBe('m\n0\n1\n2\n');
    const conf = 'spark.sql.leafNodeDefaultParallelism=3';
    expect(csv(['--conf', conf, '-e', IDS])).toBe('m\n0\n8589934592\n17179869184\n');
  });

  test('--seed repeats a run, and gives each call its own seed', () => {
    const draw = (...args) => csv([...args, '-e', 'SELECT uuid() AS a, uuid() AS b']);
    const first = draw('--seed', '7');
    expect(new Set(first.split('\n')[1].split(',')).size).toBe(2);
    expect(draw('--seed', '7')).toBe(first);
    expect(draw('--seed', '8')).not.toBe(first);
    expect(draw()).not.toBe(draw());
  });

  test('--define is text, and --param is a value', () => {
    const args = ['-d', 'sum=1 + 1', '--param', 'p=1 + 1', '--param', 'n=2', '--param', 'zip=007'];
    const sql =
      "SET x = 5; SELECT ${sum} a, :p b, :zip c, ${x} d, '${env:WHO}' e FROM range(9) LIMIT :n";
    const env = { ...process.env, WHO: 'me' };
    expect(csv([...args, '-e', sql], { env })).toBe(
      'a,b,c,d,e\n2,1 + 1,007,5,me\n2,1 + 1,007,5,me\n',
    );
  });

  test('sparkish.json gives tables and settings, and flags win over it', () => {
    const config = {
      tables: { t: 't.csv', unused: 'gone.csv' },
      parallelism: 1,
      define: { n: '3' },
    };
    const cwd = folderWith({
      'sparkish.json': JSON.stringify(config),
      't.csv': 'a\n1\n',
      'u.csv': 'a\n2\n',
    });
    const sql =
      'SELECT a, (SELECT max(p) FROM (SELECT spark_partition_id() p FROM range(${n}))) p FROM t';
    expect(csv(['-e', sql], { cwd })).toBe('a,p\n1,0\n');
    expect(csv(['-t', 't=u.csv', '-p', '3', '-e', sql], { cwd })).toBe('a,p\n2,2\n');
  });
});

describe('output', () => {
  test('report has one line for each statement', () => {
    const { stdout, status } = run([
      '--format',
      'report',
      '--keep-going',
      '-e',
      `SET a=b;\n${IDS};\n\nSELECT 1/0`,
    ]);
    expect(
      stdout
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { file: '<sql>', line: 1, columns: [], rows: [] },
      {
        line: 2,
        columns: [{ name: 'm', type: 'bigint' }],
        rows: [['0'], ['8589934592'], ['8589934593']],
        partitions: [1, 2],
        notes: [],
      },
      { line: 4, error: { class: 'DIVIDE_BY_ZERO' } },
    ]);
    expect(status).toBe(1);
  });

  test('jsonl keeps a BIGINT exact', () => {
    expect(run(['--format', 'jsonl', '-e', 'SELECT 9007199254740993 AS n']).stdout).toBe(
      '{"n":9007199254740993}\n',
    );
  });

  test('markdown keeps values as text, and says when rows are left out', () => {
    const { stdout } = run([
      '--format',
      'markdown',
      '--max-rows',
      '1',
      '-e',
      "SELECT '<b>|' AS a_b FROM range(1e12::bigint)",
    ]);
    expect(stdout).toBe('| a_b |\n| --- |\n| \\<b\\>\\| |\n\nonly showing top 1 row\n\n');
  });

  test('--partitions shows where each row was', () => {
    expect(csv(['--partitions', '-e', IDS])).toBe('partition,m\n0,0\n1,8589934592\n1,8589934593\n');
  });

  test('a value cannot drive the terminal', () => {
    expect(run(['-e', "SELECT concat(char(27), '[2J\\n') AS a"]).stdout).toContain(
      '|\\u001b[2J\\n|',
    );
  });

  test('--output takes the last result, and a failure leaves the old file', () => {
    const cwd = folderWith();
    run(['-o', 'ids.csv', '-e', `SELECT 1; ${IDS}; SET a=b`], { cwd });
    run(['-o', 'ids.csv', '-e', 'SELECT 1 / (id - 99999) FROM range(100000)'], { cwd });
    expect(readFileSync(join(cwd, 'ids.csv'), 'utf8')).toBe('m\n0\n8589934592\n8589934593\n');
  });

  test('EXPLAIN CODEGEN shows the state of the three expressions', () => {
    const sql =
      'EXPLAIN CODEGEN SELECT monotonically_increasing_id(), uuid(), spark_partition_id() FROM range(4)';
    const { stdout } = run(['-e', sql]);
    for (const line of [
      /let count\b/,
      /const partitionMask\b/,
      /let uuidGenerator\b/,
      /const partitionId\b/,
      /count\+\+/,
    ]) {
      expect(stdout).toMatch(line);
    }
  });

  test('a setting that is not modelled gets a note', () => {
    const { stderr } = run(['-e', 'SET spark.sql.shuffle.partition = 4']);
    expect(stderr).toContain('Did you mean `spark.sql.shuffle.partitions`?');
  });
});

describe('failure', () => {
  test('a mistake is shown at its place, with the nearest name', () => {
    const cwd = folderWith({
      'a.sql': 'SELECT 1;\nSELECT id,\n  idd + 1 FROM range(1);\nSELECT 2',
    });
    const { stdout, stderr, status } = run(['--format', 'csv', 'a.sql'], { cwd });
    expect(stderr).toMatch(
      /^a\.sql:3:3: error \[UNRESOLVED_COLUMN\.WITH_SUGGESTION].*\n 3 \| {3}idd \+ 1 FROM range\(1\);\n {3}\| {3}\^\^\^\n.*`id`/,
    );
    expect({ stdout, status }).toEqual({ stdout: '1\n1\n', status: 1 });
  });

  test('a backslash is refused where a setting would change its meaning', () => {
    const sql = "SET spark.sql.parser.escapedStringLiterals=true; SELECT '\\t'";
    expect(run(['-e', sql]).stderr).toContain('UNSUPPORTED_BY_SPARKISH');
  });

  test('a variable with no value is named', () => {
    expect(run(['-e', 'SELECT * FROM ${db}.t']).stderr).toContain('--define db=VALUE');
  });

  test.each([
    [['gone.sql'], 'gone.sql'],
    [['-t', 't=gone.csv', '-e', 'SELECT 1'], 'gone.csv'],
    [['-p', 'many', '-e', 'SELECT 1'], 'whole number'],
    [['--conf', 'spark.sql.ansi.enabled=yes', '-e', 'SELECT 1'], 'true or false'],
    [['-o', 'ids.xlsx', '-e', 'SELECT 1'], '.parquet'],
    [['--compare', '-e', 'SELECT 1'], '--remote'],
  ])('%j is wrong usage', (args, told) => {
    const { status, stderr } = run(args);
    expect(status).toBe(2);
    expect(stderr).toContain(told);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('a closed pipe ends the run quietly', async () => {
    const { child, ended } = startCli([
      'run',
      '--format',
      'csv',
      '-e',
      'SELECT * FROM range(1000000000000)',
    ]);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });

  test('Ctrl+C stops a long query', async () => {
    const { child, ended } = startCli([
      'run',
      '-e',
      'SELECT 1; SELECT max(id % 7) FROM range(1000000000000000)',
    ]);
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining('stopped') });
  });
});
