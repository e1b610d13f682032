import { describe, expect, test } from 'vitest';
import { query } from './support/sql';

const list = (length, item, separator = ', ') =>
  Array.from({ length }, (_, at) => item(at)).join(separator);
const nested = (depth, wrap, core) =>
  Array.from({ length: depth }).reduce((inner) => wrap(inner), core);

describe('within the limits', () => {
  test.each([
    [
      '10,000 UNION ALL arms',
      `SELECT sum(n) FROM (${list(10_000, (n) => `SELECT ${n} AS n`, ' UNION ALL ')})`,
      '49995000',
    ],
    [
      'an IN list of 100,000 values',
      `SELECT count(*) FROM range(300000) WHERE id IN (${list(100_000, (n) => n * 2)})`,
      '100000',
    ],
    [
      'a table of 2,000 columns',
      `CREATE TABLE wide AS SELECT ${list(2000, (n) => `id + ${n} AS c${n}`)} FROM range(3);
       SELECT max(c1999) FROM (SELECT DISTINCT * FROM wide ORDER BY c0)`,
      '2001',
    ],
    [
      'a sum of 5,000 terms',
      `SELECT ${list(5000, (n) => `id * ${n % 3}`, ' + ')} FROM range(2, 3)`,
      '9998',
    ],
    [
      '5,000 conditions',
      `SELECT count(*) FROM range(9) WHERE ${list(5000, (n) => `id = ${n + 4}`, ' OR ')}`,
      '5',
    ],
    [
      'a CASE of 5,000 branches',
      `SELECT CASE id ${list(5000, (n) => `WHEN ${n} THEN ${-n}`, ' ')} END FROM range(4999, 5000)`,
      '-4999',
    ],
    [
      '50,000 rows of VALUES',
      `SELECT sum(a) FROM VALUES ${list(50_000, (n) => `(${n}, 'x')`)} t(a, b)`,
      '1249975000',
    ],
    [
      '150 subqueries in one another',
      nested(150, (inner) => `SELECT id + 1 AS id FROM (${inner})`, 'SELECT * FROM range(1)'),
      '150',
    ],
    [
      '150 calls in one another',
      `SELECT ${nested(150, (inner) => `abs(${inner})`, 'id')} FROM range(-1, 0)`,
      '1',
    ],
  ])('%s', async (_name, script, answer) => {
    expect((await query(script)).rows).toEqual([[answer]]);
  });
});

describe('past a limit', () => {
  const doubling = list(
    60,
    (n) => `c${n + 1} AS (SELECT * FROM c${n} UNION ALL SELECT * FROM c${n})`,
  );
  test.each([
    ['parentheses', `SELECT ${nested(5000, (inner) => `(${inner})`, '1')}`, /200 levels/],
    ['partitions', 'SELECT * FROM range(0, 1, 1, 2000000000)', /partitions/],
    [
      'shuffle partitions',
      'SET spark.sql.shuffle.partitions = 2000000000; SELECT DISTINCT id % 2 FROM range(9)',
      /partitions/,
    ],
    ['CTEs that double', `WITH c0 AS (SELECT 1), ${doubling} SELECT * FROM c60`, /operators/],
    [
      'a collected list',
      'SELECT size(collect_list(1)) FROM range(0, 1000000000, 1, 1)',
      /elements/,
    ],
    ['a string', "SELECT repeat('abc', 1000000000)", /characters/],
  ])('%s', async (_name, script, naming) => {
    await expect(query(script)).rejects.toMatchObject({
      errorClass: 'SPARKISH_LIMIT_EXCEEDED',
      message: expect.stringMatching(naming),
    });
  });
});
