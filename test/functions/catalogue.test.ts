import { CATALOGUE, findFunction, NOT_RUN_GROUPS } from '@sparkish/language/model';
import { BUILT_IN_AGGREGATES } from '../../packages/runtime/src/engine/execution/aggregate/state';
import { WINDOW_FUNCTIONS } from '../../packages/runtime/src/engine/execution/window/functions';
import { aggregateImplementations } from '../../packages/runtime/src/engine/functions/families/aggregate';
import { SCALAR_IMPLEMENTATIONS } from '../../packages/runtime/src/engine/functions/registry';
import { expect, test } from 'vitest';
import { query } from '../support/sql';

/** The analyzer turns these into arithmetic on the grouping set's number. */
const REWRITTEN = ['grouping', 'grouping_id'];
/** Only the optimizer calls these. */
const INTERNAL = ['mapsort'];

test.each(CATALOGUE)(
  'the example of $name gives its result',
  async ({ example: [sql, result] }) => {
    const { rows } = await query(sql);
    expect(rows.map((row) => row.map((value) => value ?? 'NULL').join(' | ')).join('\n')).toBe(
      result,
    );
  },
);

test('each entry has one implementation, and each implementation an entry', () => {
  const implemented = [
    ...SCALAR_IMPLEMENTATIONS.keys(),
    ...BUILT_IN_AGGREGATES.keys(),
    ...Object.keys(aggregateImplementations),
    ...WINDOW_FUNCTIONS.keys(),
    ...REWRITTEN,
  ];
  const own = CATALOGUE.filter(({ standsFor }) => !standsFor);
  expect(implemented.sort()).toEqual([...own.map(({ name }) => name), ...INTERNAL].sort());
});

test('no name is taken twice', () => {
  const stolen = CATALOGUE.flatMap((entry) =>
    [entry.name, ...(entry.aliases ?? [])].filter((name) => findFunction(name) !== entry),
  );
  expect(stolen).toEqual([]);
});

test.each(NOT_RUN_GROUPS)(
  'the functions for $topic are refused',
  async ({ scalars = [], aggregates = [], generators = [] }) => {
    for (const name of [...scalars, ...aggregates, ...generators]) {
      await expect(query(`SELECT ${name}(1)`), name).rejects.toMatchObject({
        errorClass: 'UNSUPPORTED_BY_SPARKISH',
      });
    }
  },
);

test.each([
  ["regexp_extract('ab', '(?:(a)|b)+')", 'may be skipped or empty'],
  ["'b' RLIKE r'(a)?b\\1'", 'may not have matched'],
  ["'aA' RLIKE r'(?i)(a)\\1'", 'ignores case'],
  ["regexp_replace('😀', '', '-')", 'beyond U+FFFF'],
  ["format_string('%a', 1D)", '%a in a format'],
  ["format_number(1, '0.0E0')", 'number pattern'],
  ["sentences('3.5 km, «deux»')", 'plain ASCII prose'],
])('%s is refused, since it could not be exact', async (call, reason) => {
  await expect(query(`SELECT ${call}`)).rejects.toMatchObject({
    errorClass: 'UNSUPPORTED_BY_SPARKISH',
    message: expect.stringContaining(reason),
  });
});
