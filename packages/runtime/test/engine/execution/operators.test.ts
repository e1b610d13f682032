import fc from 'fast-check';
import { expect, test } from 'vitest';
import { query } from '../../../../../test/support/sql';

const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 7, numRuns: 12 });

/** A query for the values, with their positions as `id`. */
const tableOf = (values, type = 'BIGINT') => {
  const cells = values.map((value) => (value === null ? 'NULL' : `'${value}'`));
  return `(SELECT id, CAST(array(${cells})[id] AS ${type}) AS v FROM range(0, ${values.length}, 1, 3))`;
};

const nearPowers = fc
  .tuple(fc.constantFrom(0n, 2n ** 31n, 2n ** 53n, 2n ** 62n), fc.bigInt(-3n, 3n), fc.boolean())
  .map(([power, offset, negative]) => (negative ? -power : power) + offset);

const many = (value, minLength) => fc.array(value, { minLength, maxLength: minLength + 40 });

test('sums and extremes are exact around 2^31, 2^53 and 2^63', () =>
  check(many(nearPowers, 1), async (values) => {
    const { rows } = await query(`SET spark.sql.ansi.enabled = false;
      SELECT sum(CAST(v AS DECIMAL(28, 0))), sum(v), min(v), max(v) FROM ${tableOf(values)}`);
    const total = values.reduce((sum, value) => sum + value);
    const sorted = values.toSorted((one, other) => Number(one - other));
    expect(rows).toEqual([[total, BigInt.asIntN(64, total), sorted[0], sorted.at(-1)].map(String)]);
  }));

test.each([
  ['BIGINT', nearPowers],
  ['BIGINT', fc.maxSafeInteger()],
  ['INT', fc.integer()],
  ['DOUBLE', fc.double({ noNaN: true })],
  ['STRING', fc.stringMatching(/^[a-c]{0,3}$/)],
])('a sort of many %s values agrees with comparing them', (type, value) =>
  check(many(fc.option(value), 260), fc.boolean(), async (values, descending) => {
    const order = `v ${descending ? 'DESC' : 'ASC'} NULLS LAST, id`;
    const { rows } = await query(`SELECT id FROM ${tableOf(values, type)} ORDER BY ${order}`);
    const compare = (one, other) =>
      one === null || other === null
        ? (one === null) - (other === null)
        : ((one > other) - (one < other)) * (descending ? -1 : 1);
    const expected = [...values.keys()].sort((one, other) => compare(values[one], values[other]));
    expect(rows.flat()).toEqual(expected.map(String));
  }),
);

const bound = (offset) => `${Math.abs(offset)} ${offset < 0 ? 'PRECEDING' : 'FOLLOWING'}`;

test('a sliding frame gives what adding it up afresh does', () =>
  check(
    many(fc.option(fc.nat(99)), 60),
    fc.integer({ min: -30, max: 10 }),
    fc.nat(30),
    async (values, from, width) => {
      const { rows } = await query(`SELECT sum(v) OVER w, min(v) OVER w, last(v, true) OVER w
      FROM ${tableOf(values)} WINDOW w AS (ORDER BY id ROWS BETWEEN ${bound(from)} AND ${bound(from + width)})`);
      const expected = values.map((_, row) => {
        const frame = values.filter(
          (value, at) => value !== null && at >= row + from && at <= row + from + width,
        );
        if (frame.length === 0) return [null, null, null];
        return [frame.reduce((sum, value) => sum + value), Math.min(...frame), frame.at(-1)].map(
          String,
        );
      });
      expect(rows).toEqual(expected);
    },
  ));

const HINTS = [
  'BROADCAST(l)',
  'BROADCAST(r)',
  'MERGE(l)',
  'SHUFFLE_HASH(l)',
  'SHUFFLE_HASH(r)',
  'SHUFFLE_REPLICATE_NL(l)',
];

test.each(['INNER', 'LEFT', 'RIGHT', 'FULL'])(
  'every strategy gives the rows of %s JOIN',
  (type) => {
    const keys = fc.array(fc.option(fc.nat(3)), { minLength: 1, maxLength: 8 });
    const sameKeys = fc.constantFrom('l.v = r.v', 'l.v - r.v = 0');
    return check(
      keys,
      keys,
      fc.constantFrom(...HINTS),
      sameKeys,
      async (left, right, hint, condition) => {
        const { rows } = await query(`SELECT /*+ ${hint} */ l.id, r.id
      FROM ${tableOf(left)} l ${type} JOIN ${tableOf(right)} r ON ${condition} AND l.id <> r.id`);
        const pairs = left.flatMap((key, one) =>
          right.flatMap((otherKey, other) =>
            key !== null && key === otherKey && one !== other ? [[one, other]] : [],
          ),
        );
        const unmatched = (values, side) =>
          [...values.keys()].filter((row) => !pairs.some((pair) => pair[side] === row));
        const expected = [
          ...pairs,
          ...(['LEFT', 'FULL'].includes(type) ? unmatched(left, 0).map((row) => [row, null]) : []),
          ...(['RIGHT', 'FULL'].includes(type)
            ? unmatched(right, 1).map((row) => [null, row])
            : []),
        ];
        expect(rows.map(String).sort()).toEqual(expected.map(String).sort());
      },
    );
  },
);

test.each([
  ['close together', fc.integer({ min: -70, max: 70 })],
  ['far apart', fc.integer({ min: -9, max: 9 }).map((key) => key * 2 ** 29)],
  ['around the limits of exact doubles', nearPowers],
  ['just under 2^53', fc.integer({ min: 1, max: 99 }).map((less) => 2 ** 53 - less)],
])('a join finds integer keys that are %s', (_name, key) =>
  check(many(fc.option(key), 1), many(fc.option(key), 30), async (built, streamed) => {
    const { rows } = await query(`SELECT /*+ BROADCAST(b) */ s.id, b.id
      FROM ${tableOf(streamed)} s JOIN ${tableOf(built)} b ON s.v = b.v ORDER BY 1, 2`);
    const expected = streamed.flatMap((value, one) =>
      built.flatMap((other, at) => (value !== null && value === other ? [[one, at]] : [])),
    );
    expect(rows.map(String)).toEqual(expected.map(String));
  }),
);

test('grouped sums and extremes are exact around 2^53', () =>
  check(many(nearPowers, 2), async (values) => {
    const { rows } = await query(`SELECT sum(CAST(v AS DECIMAL(28, 0))), min(v), max(v), count(v)
      FROM ${tableOf(values)} GROUP BY id % 2 ORDER BY id % 2`);
    const expected = [0, 1].map((parity) => {
      const own = values.filter((_, id) => id % 2 === parity).sort((a, b) => Number(a - b));
      return [own.reduce((sum, value) => sum + value), own[0], own.at(-1), own.length].map(String);
    });
    expect(rows).toEqual(expected);
  }));
