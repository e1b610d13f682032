// A run over many files shares what it reads among them. Each must still get the findings that it has alone.
import { lintOptionsOf, lintText } from '@sparkish/language/lint';
import { Projects } from '@sparkish/language/workspace';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { DISK } from '../../packages/runtime/src/workspace/disk';
import { lintPaths } from '../../packages/runtime/src/workspace/lint/lint-paths';
import { fileReport, linkOf } from '../../packages/runtime/src/workspace/lint/report';
import { folderWith } from '../support/cli';
import { labelledCases } from './support';

const REQUEST = { levels: {}, hints: true, fix: false, inputName: '', onFailure() {} };

const shown = (report) => ({
  statements: report.statements,
  frames: report.frames,
  findings: report.findings.map(({ rule, message, span, related }) => ({
    rule,
    message,
    ...report.source.placeOf(span),
    related: related.map((link) => linkOf(link, report)),
  })),
});

/** Checks a run over the files in both orders, and gives the rules that each file breaks. */
async function rulesByFile(files) {
  const folder = relative('.', folderWith({ '.git/HEAD': '', ...files }));
  const { files: forward } = await lintPaths([folder], REQUEST);
  const paths = forward.map(({ source }) => source.name);
  const { files: backward } = await lintPaths(paths.toReversed(), REQUEST);
  const alone = [];
  for (const path of paths) {
    const options = await lintOptionsOf(await new Projects(DISK).of(join(path, '..')));
    alone.push(shown(fileReport(await lintText(path, await DISK.readText(path), options), true)));
  }
  expect(forward.map(shown)).toEqual(alone);
  expect(backward.toReversed().map(shown)).toEqual(alone);
  const rules = ({ findings }) =>
    findings.flatMap(({ rule, severity }) => (severity === 'hint' ? [] : rule));
  return Object.fromEntries(forward.map((file, at) => [relative(folder, paths[at]), rules(file)]));
}

test('the labelled projects', async () => {
  const projects = labelledCases().filter(({ files }) => Object.keys(files).length > 1);
  expect(projects.length).toBeGreaterThan(50);
  for (const { files } of projects) await rulesByFile(files);
});

const readers = (text) => Object.fromEntries([1, 2, 3, 4].map((n) => [`read${n}.sql`, text(n)]));

test('many readers of one table', async () => {
  const rules = await rulesByFile({
    'keys.sql': 'CREATE TABLE zoo.keys AS SELECT monotonically_increasing_id() AS k FROM zoo.pens',
    ...readers((n) => `SELECT CAST(k AS ${n % 2 ? 'STRING' : 'INT'}) FROM zoo.keys`),
  });
  expect(Object.values(rules)).toEqual([[], [], ['id-narrowed'], [], ['id-narrowed']]);
});

test('a view over an unknown table does not keep the columns that other readers asked of it', async () => {
  const rules = await rulesByFile({
    'keyed.sql': 'CREATE VIEW zoo.keyed AS SELECT *, monotonically_increasing_id() k FROM zoo.pens',
    ...readers((n) =>
      n < 4
        ? 'SELECT name FROM zoo.keyed'
        : `CREATE TEMP VIEW mine AS SELECT monotonically_increasing_id() AS name FROM zoo.pens;
           SELECT CAST(name AS INT) FROM zoo.keyed, mine`,
    ),
  });
  expect(rules['read4.sql']).toEqual(['id-narrowed']);
});

test('a notebook that many run has the findings that each gives it', async () => {
  const notebook = (...cells) =>
    `# Databricks notebook source\n${cells.join('\n\n# COMMAND ----------\n\n')}\n`;
  const caller = (view) =>
    notebook(
      `spark.sql("CREATE TEMP VIEW ${view} AS SELECT monotonically_increasing_id() k FROM zoo.pens")`,
      '# MAGIC %run ./report',
    );
  const rules = await rulesByFile({
    'first.py': caller('one'),
    'report.py': notebook(
      'spark.sql("SELECT CAST(k AS INT) FROM one").show()',
      'spark.sql("SELECT CAST(k AS INT) FROM two").show()',
    ),
    'second.py': caller('two'),
  });
  expect(rules['report.py']).toEqual(['id-narrowed', 'id-narrowed']);
});

test("a program's frames are built anew against the tables of other files", async () => {
  const rules = await rulesByFile({
    'job.py': `from pyspark.sql import functions as F
keys = spark.table("zoo.keys")
keys.alias("a").join(keys.alias("b"), "pen").select(F.col("a.k").cast("int")).show()
keys.select(F.rand().alias("x"), F.rand().alias("y")).show()
`,
    'keys.sql':
      'CREATE TABLE zoo.keys AS SELECT pen, monotonically_increasing_id() AS k FROM zoo.pens',
  });
  expect(rules['job.py']).toEqual(['id-narrowed']);
});
