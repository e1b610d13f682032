import { expect, test } from 'vitest';
import { folderWith } from '../../../../../test/support/cli';
import { query } from '../../../../../test/support/sql';

const TABLE = 'CREATE TABLE t USING parquet AS SELECT id, id % 2 AS k FROM range(6);';
const LARGE = '(SELECT * FROM range(300000) DISTRIBUTE BY id)';
const SAMPLED = '(SELECT /*+ REPARTITION_BY_RANGE(2, id) */ * FROM range(5000))';
const HASHED = 'SELECT /*+ REPARTITION(2, x) */ DISTINCT id % 3 AS x FROM range(4)';

test.each([
  [`SELECT x, spark_partition_id() FROM (${HASHED} UNION ALL ${HASHED})`, /qualified/],
  [
    `CREATE TEMP VIEW v AS SELECT /*+ REPARTITION(2) */ * FROM range(5);
     SELECT id, spark_partition_id() FROM (SELECT * FROM v UNION ALL SELECT * FROM v)`,
    /equal shuffles/,
  ],
  [
    `${TABLE} SELECT monotonically_increasing_id() FROM t`,
    /monotonically_increasing_id.*written table/,
  ],
  [`${TABLE} SELECT * FROM t LIMIT 2`, /LIMIT.*written table/],
  [`${TABLE} SELECT * FROM t ORDER BY k LIMIT 1`, /tied rows.*written table/],
  [`${TABLE} SELECT first(id) FROM t`, /first.*written table/],
  [`${TABLE} SELECT listagg(id) FROM t`, /listagg.*written table/],
  [`${TABLE} SELECT collect_set(id) FROM t`, /collect_set.*written table/],
  [`${TABLE} SELECT max_by(id, k) FROM t`, /max_by.*written table/],
  [`${TABLE} SELECT mode(k) FROM t`, /mode.*written table/],
  [`${TABLE} SELECT row_number() OVER (ORDER BY k) FROM t`, /row_number.*written table/],
  [`${TABLE} SELECT (SELECT collect_list(id) FROM t)`, /collect_list/],
  [`SELECT max(p) FROM (SELECT spark_partition_id() AS p FROM ${LARGE})`, /1 MiB/],
  [`SELECT max(r) FROM (SELECT rand(1) AS r FROM ${SAMPLED})`, /rand.*sample/],
  ['SELECT * FROM range(0, 8, 1, 2) ORDER BY id % 2 LIMIT 3', /which task finishes first/],
])('%s carries a note', async (script, note) => {
  expect((await query(script)).notes).toEqual([expect.stringMatching(note)]);
});

test.each([
  `${TABLE} SELECT k, count(DISTINCT id), max(id) FROM t GROUP BY k`,
  `${TABLE} SELECT * FROM t ORDER BY id LIMIT 2`,
  `${TABLE} SELECT listagg(id) WITHIN GROUP (ORDER BY id), mode(k, true) FROM t`,
  `${TABLE} SELECT mode() WITHIN GROUP (ORDER BY k), percentile(id, 0.5) FROM t`,
  `${TABLE} SELECT uuid(), rank() OVER (ORDER BY k) FROM t`,
  `${TABLE} SELECT monotonically_increasing_id() FROM (SELECT max(id) FROM t)`,
  `${TABLE} SELECT monotonically_increasing_id() FROM range(4) WHERE id IN (SELECT k FROM t)`,
  `${TABLE} SELECT EXISTS (SELECT * FROM t WHERE id > 2)`,
  `SELECT count(*) FROM ${LARGE}`,
  'SELECT count(DISTINCT rid) FROM (SELECT monotonically_increasing_id() AS rid FROM range(300000))',
  'SELECT max(rid) FROM (SELECT monotonically_increasing_id() AS rid FROM (SELECT * FROM range(9000) ORDER BY id DESC))',
])('%s carries none', async (script) => {
  expect((await query(script)).notes).toEqual([]);
});

test('files of equal size carry a note', async () => {
  const folder = folderWith({ 'a.csv': '1\n', 'b.csv': '2\n' });
  const { notes } = await query(`SELECT spark_partition_id() FROM csv.\`${folder}\``);
  expect(notes).toEqual([expect.stringContaining('files of equal size')]);
});

test('a join that Spark would use to skip folders carries a note', async () => {
  const folder = folderWith({ 'day=1/a.csv': '1\n', 'day=2/b.csv': '22\n' });
  const joined = `SELECT spark_partition_id() FROM csv.\`${folder}\` JOIN range(9) ON day = id % 2`;
  expect((await query(joined)).notes).toEqual([]);
  expect((await query(`${joined} WHERE id > 7`)).notes).toEqual([expect.stringContaining('skips')]);
});

test.each([
  [100_000, 1],
  [1_000_000, 2],
])(
  'a shuffle of %i BIGINTs is merged into %i partitions, as on Spark',
  async (rows, partitions) => {
    const shuffled = `(SELECT * FROM range(${rows}) DISTRIBUTE BY id)`;
    const report = await query(
      `SELECT max(p) + 1 FROM (SELECT spark_partition_id() AS p FROM ${shuffled})`,
    );
    expect(report.rows).toEqual([[String(partitions)]]);
  },
);
