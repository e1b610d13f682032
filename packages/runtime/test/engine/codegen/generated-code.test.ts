import { expect, test } from 'vitest';
import { query } from '../../../../../test/support/sql';

const repeat = (count, make, separator) =>
  Array.from({ length: count }, (_, at) => make(at)).join(separator);

test("users' names and strings stay out of the generated code", async () => {
  const { rows } = await query(`EXPLAIN CODEGEN
    SELECT concat(\`secret column\`, 'secret text'), named_struct('secretField', id).secretField
    FROM (SELECT id, uuid(1) AS \`secret column\` FROM range(9)) WHERE \`secret column\` <> 'secret'`);
  const code = rows[0][0].slice(rows[0][0].indexOf('// Pipeline 1'));
  expect(code).toContain('function processBatch');
  expect(code).not.toContain('secret');
});

test('the code tells what each volatile expression does, and what each reference holds', async () => {
  const { rows } = await query(`EXPLAIN CODEGEN
    SELECT id, monotonically_increasing_id(), uuid(1), uuid(2), spark_partition_id() FROM range(4)`);
  const [plan, code] = rows[0][0].split('== Generated Code ==');
  expect(plan).toMatch(/uuid\(1\).*uuid\(2\)/);
  expect(code).toMatch(/\(partition << 33\) \+ count\.\n\s+const generatedId = /);
  expect(code).toMatch(/seed +1, the seed of uuid\(\)\n[^]*seed2 +2, the seed of uuid\(\)\n/);
  expect(code).toMatch(/\/\/ uuid\(\) draws from uuidGenerator2.*\n.*uuidGenerator2\.next/);
  expect(code).toMatch(/\/\/ spark_partition_id\(\) .*\n\s+const partitionId = /);
  expect(code).toContain('const id = (first + row)');
  const explained = [...code.matchAll(/^\/\/ {3}(\w+) +\S/gm)].map(([, name]) => name);
  expect(code).toContain(`const [${explained.join(', ')}] = references;`);
});

test('a filter, a projection, a join and an aggregate share one loop', async () => {
  const { rows } = await query(`EXPLAIN CODEGEN SELECT count(*)
    FROM (SELECT id, rand(0) AS r FROM range(1000) WHERE id % 2 = 0) JOIN range(3) USING (id) WHERE r < 0.5`);
  const pipelines = rows[0][0].split('// Pipeline').slice(1);
  const parts = ['// filter', '// project', '// join', '// aggregate'];
  expect(pipelines.filter((code) => parts.every((part) => code.includes(part)))).toHaveLength(1);
});

test('a sum of 5,000 terms', async () => {
  const { rows } = await query(`SELECT ${repeat(5000, () => 'id', ' + ')} FROM range(3, 4)`);
  expect(rows).toEqual([['15000']]);
});

test('a CASE with more constants than the stack has room for', async () => {
  const branches = repeat(45_000, (at) => `WHEN s = '${at}' THEN 'v${at}'`, ' ');
  const { rows } = await query(
    `SELECT CASE ${branches} END FROM (SELECT string(id) AS s FROM range(44999, 45001))`,
  );
  expect(rows).toEqual([['v44999'], [null]]);
});

test('a long chain of divisions, whose right sides come first', async () => {
  const { rows } = await query(`SELECT 1${repeat(500, () => ' / (id - 2)', '')} FROM range(3, 4)`);
  expect(rows).toEqual([['1.0']]);
});

test('2,000 columns through a shuffle and a sort', async () => {
  const columns = repeat(2000, (at) => `id + ${at} AS c${at}`, ', ');
  const { rows } = await query(`SELECT ${columns} FROM range(3) ORDER BY c1999 DESC`);
  expect(rows.map((row) => [row.length, row[1999]])).toEqual([
    [2000, '2001'],
    [2000, '2000'],
    [2000, '1999'],
  ]);
});

test('a chain of operators too long for one function keeps each count', async () => {
  let sql = 'SELECT id AS n FROM range(0, 3, 1, 1)';
  for (let depth = 0; depth < 60; depth++) {
    sql = `SELECT n + monotonically_increasing_id() AS n FROM (${sql})`;
  }
  expect((await query(sql)).rows).toEqual([['0'], ['61'], ['122']]);
});
