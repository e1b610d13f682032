import { SparkSession } from '@sparkish/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 7, numRuns: 15 });

const unit = fc.oneof(
  fc.constantFrom(...'ab\0ÿé한힣\ufeff\ufffd😀'),
  fc.constantFrom('\ud800', '\udbff', '\udc00', '\udc80', '\udfff'),
);
const KINDS = {
  ASCII: fc.string({ maxLength: 9 }),
  'ASCII or NULL': fc.option(fc.string({ maxLength: 30 })),
  'well-formed': fc.option(fc.string({ unit: 'binary', maxLength: 24 })),
  awkward: fc.option(fc.string({ unit, maxLength: 30, size: 'max' })),
  long: fc.tuple(unit, fc.nat(5000)).map(([text, count]) => text.repeat(count)),
};
const columnOf = (kind) =>
  fc.array(KINDS[kind], { minLength: 150, maxLength: 200 }).map((texts) => [...texts, ...texts]);

async function rowsOf(texts, sql) {
  const spark = new SparkSession({ parallelism: 2, onNote() {} });
  const rows = texts.map((text, id) => [id, text]);
  await spark.createDataFrame(rows, 'id int, text string').createOrReplaceTempView('t');
  return (await spark.sql(sql).collect()).map((row) => Object.values(row));
}

test.each(Object.keys(KINDS))('%s strings come through a shuffle as they were', (kind) =>
  check(columnOf(kind), async (texts) => {
    const sql = 'SELECT * FROM (SELECT /*+ REPARTITION(3, text) */ * FROM t) ORDER BY id';
    expect(await rowsOf(texts, sql)).toEqual(texts.map((text, id) => [id, text]));
  }),
);

test.each(Object.keys(KINDS))('%s strings keep their order in a shuffle to one partition', (kind) =>
  check(columnOf(kind), async (texts) => {
    const rows = await rowsOf(texts, 'SELECT /*+ REPARTITION(1) */ * FROM t');
    expect(rows).toEqual(texts.map((text, id) => [id, text]));
  }),
);

test.each(Object.keys(KINDS))('%s strings go to the partition that their hash names', (kind) =>
  check(columnOf(kind), async (texts) => {
    const rows = await rowsOf(
      texts,
      `SELECT spark_partition_id(), pmod(hash(text), 5) FROM (SELECT /*+ REPARTITION(5, text) */ * FROM t)`,
    );
    expect(rows.map(([partition]) => partition)).toEqual(rows.map(([, named]) => named));
  }),
);

test.each(Object.keys(KINDS))('%s strings group and join only with their equals', (kind) =>
  check(columnOf(kind), async (texts) => {
    const count = (text, parity) =>
      texts.filter((other, id) => other === text && id % 2 === parity).length;
    const expected = texts.flatMap((text, id) =>
      text === null ? [] : [[id, text, count(text, id % 2)]],
    );
    const rows = await rowsOf(
      texts,
      `SELECT id, g.text, n FROM t JOIN (SELECT id % 2 AS parity, text, int(count(*)) AS n FROM t GROUP BY ALL) g
       ON t.text = g.text AND id % 2 = parity ORDER BY id`,
    );
    expect(rows).toEqual(expected);
  }),
);

test('keys of many megabytes come back as they were', async () => {
  const texts = ['é'.repeat(9e6), null, `${'é'.repeat(9e6)}!`];
  const rows = await rowsOf(texts, 'SELECT DISTINCT text FROM t ORDER BY length(text)');
  // Comparing them in `expect` would print them if they differed.
  expect(rows.map(([text]) => texts.indexOf(text))).toEqual([1, 0, 2]);
});
