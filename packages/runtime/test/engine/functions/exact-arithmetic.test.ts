import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Session } from '../../../src/sessions/local/session';
import { query } from '../../../../../test/support/sql';

const RUNS = { seed: 20_531, numRuns: 5 };

/** Values within a few steps of a boundary or its square root, so that products reach it too. */
function near(...boundaries) {
  const offset = fc.bigInt({ min: -3n, max: 3n });
  return fc
    .tuple(fc.constantFrom(0n, ...boundaries), offset, fc.constantFrom(1n, -1n))
    .map(([boundary, step, sign]) => (boundary + step) * sign);
}

const EDGES = near(
  1000n,
  46_341n,
  94_906_266n,
  3_037_000_500n,
  2n ** 31n,
  10n ** 15n,
  2n ** 52n,
  2n ** 53n,
  2n ** 63n,
);

function pairsOf(values) {
  return fc.array(fc.tuple(values, values), { minLength: 100, maxLength: 100 });
}

/** The rows pass through a table, so that generated code reads them from columns. */
async function evaluate(expressions, [leftType, rightType], texts, ansi) {
  const rows = texts.map(([left, right], index) => `(${index}, '${left}', '${right}')`);
  const report = await query(
    `CREATE TABLE pairs AS
     SELECT position, CAST(a AS ${leftType}) AS a, CAST(b AS ${rightType}) AS b
     FROM VALUES ${rows.join(', ')} AS written(position, a, b);
     SELECT ${expressions.join(', ')} FROM pairs ORDER BY position`,
    new Session({ conf: { 'spark.sql.ansi.enabled': String(ansi) } }),
  );
  return report.rows;
}

describe.each([
  ['INT', 32],
  ['BIGINT', 64],
])('%s arithmetic', (type, bits) => {
  const wrap = (value) => BigInt.asIntN(bits, value);
  const pairs = pairsOf(EDGES.filter((value) => wrap(value) === value));

  function agrees(operations, ansi) {
    const property = fc.asyncProperty(pairs, async (values) => {
      const expected = values.map(([a, b]) =>
        Object.values(operations).map((operation) => operation(a, b)?.toString() ?? null),
      );
      expect(await evaluate(Object.keys(operations), [type, type], values, ansi)).toEqual(expected);
    });
    return fc.assert(property, RUNS);
  }

  it('wraps around exactly with ANSI mode off', () =>
    agrees(
      {
        'a + b': (a, b) => wrap(a + b),
        'a - b': (a, b) => wrap(a - b),
        'a * b': (a, b) => wrap(a * b),
        'a % b': (a, b) => (b === 0n ? null : a % b),
        'a DIV b': (a, b) => (b === 0n ? null : BigInt.asIntN(64, a / b)),
        '-a': (a) => wrap(-a),
        'a & b': (a, b) => a & b,
        'a | b': (a, b) => a | b,
        'a ^ b': (a, b) => a ^ b,
        'abs(a)': (a) => wrap(a < 0n ? -a : a),
        'a << 22': (a) => wrap(a << 22n),
        'a >> 31': (a) => a >> 31n,
        'a >>> 1': (a) => BigInt.asUintN(bits, a) >> 1n,
        'a < b': (a, b) => a < b,
        'a + 1 = b': (a, b) => wrap(a + 1n) === b,
        'CAST(a AS INT)': (a) => BigInt.asIntN(32, a),
        'CAST(a AS STRING)': (a) => a,
        // A negative zero would show once it is a double.
        'CAST(a * 0 AS DOUBLE)': () => '0.0',
      },
      false,
    ));

  it('detects exactly the overflows', () => {
    const checked = (value) => (wrap(value) === value ? value : null);
    return agrees(
      {
        'try_add(a, b)': (a, b) => checked(a + b),
        'try_subtract(a, b)': (a, b) => checked(a - b),
        'try_multiply(a, b)': (a, b) => checked(a * b),
      },
      true,
    );
  });
});

it.each([-3n, 2n ** 31n - 12n, 2n ** 31n - 3n, -(2n ** 31n) - 3n])(
  'a range from %d has exact remainders, within 32 bits or not',
  async (start) => {
    const divisors = [7n, -1n, -(2n ** 31n), 2n ** 31n, 2n ** 32n + 3n];
    const remainders = divisors.map((divisor) => `id % ${divisor}`);
    const { rows } = await query(`SELECT ${remainders} FROM range(${start}, ${start + 6n})`);
    const ids = Array.from({ length: 6 }, (_, step) => start + BigInt(step));
    expect(rows).toEqual(ids.map((id) => divisors.map((divisor) => String(id % divisor))));
  },
);

describe('DECIMAL arithmetic', () => {
  function printed(unscaled, scale) {
    const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
    return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }

  function roundedQuotient(dividend, divisor) {
    const doubled = (2n * dividend) / divisor;
    return (doubled + (doubled < 0n ? -1n : 1n)) / 2n;
  }

  it('equals arithmetic on unscaled integers', () => {
    const expressions = [
      'a + b',
      'a - b',
      'a * b',
      'a % nullifzero(b)',
      'try_divide(a, b)',
      'a < b',
    ];
    const property = fc.asyncProperty(pairsOf(EDGES), async (values) => {
      const texts = values.map(([a, b]) => [printed(a, 1), printed(b, 2)]);
      const expected = values.map(([a, b]) => [
        printed(a * 10n + b, 2),
        printed(a * 10n - b, 2),
        printed(a * b, 3),
        b === 0n ? null : printed((a * 10n) % b, 2),
        b === 0n ? null : printed(roundedQuotient(a * 10n ** 19n, b), 18),
        String(a * 10n < b),
      ]);
      const types = ['DECIMAL(19, 1)', 'DECIMAL(19, 2)'];
      expect(await evaluate(expressions, types, texts, true)).toEqual(expected);
    });
    return fc.assert(property, RUNS);
  });
});
