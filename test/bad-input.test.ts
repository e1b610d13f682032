import { Session } from '../packages/runtime/src/sessions/local/session';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { caseFilesIn } from './support/cases.mjs';
import { query, reportsOf } from './support/sql';

// Set FUZZ_SEED and FUZZ_RUNS to search further.
const search = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 400),
};

const scripts = caseFilesIn('sql')
  .flatMap((file) => file.cases)
  .map(({ statements }) => statements.map(({ sql }) => sql))
  // A slip in a large number makes a query slow, not wrong.
  .filter((script) => !/\d{5}|DIRECTORY/i.test(script.join()));

const tokensOf = (sql) => sql.match(/'[^']*'|\w+|\s+|./gs);
const vocabulary = [...new Set(scripts.flat().flatMap(tokensOf))];

/** A recorded script in which a few tokens of one statement are dropped, doubled or replaced. */
const mutated = fc
  .tuple(
    fc.constantFrom(...scripts),
    fc.nat(),
    fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(3)), { minLength: 1, maxLength: 2 }),
  )
  .map(([script, chosen, edits]) => {
    const at = chosen % script.length;
    const tokens = tokensOf(script[at]);
    for (const [place, pick, kind] of edits) {
      const replacements = [
        '',
        'NULL',
        tokens[pick % tokens.length],
        vocabulary[pick % vocabulary.length],
      ];
      tokens[place % tokens.length] = replacements[kind];
    }
    return [...script.slice(0, at), tokens.join('')];
  });

test('damaged SQL gives rows or a classified error', async () => {
  const property = fc.asyncProperty(mutated, async (script) => {
    const { error } = (await reportsOf(script)).at(-1);
    expect(error?.class ?? 'ROWS', error?.message).toMatch(/^(?!SPARKISH_INTERNAL)[A-Z_]/);
  });
  await fc.assert(property, search);
});

const HOSTILE = [
  "'",
  '"',
  '`',
  '\\',
  '${',
  '*/',
  '\n',
  '\u2028',
  '\0',
  '__proto__',
  'constructor',
  ');globalThis.ran=1;(',
  '</script>',
];
const anyText = fc
  .array(fc.oneof(fc.constantFrom(...HOSTILE), fc.string({ unit: 'grapheme', maxLength: 3 })), {
    maxLength: 5,
  })
  .map((parts) => parts.join(''));

test('any text stays text as a literal, a column name and a field name', async () => {
  const property = fc.asyncProperty(anyText.filter(Boolean), async (text) => {
    const value = `'${text.replace(/['\\]/g, '\\$&')}'`;
    const name = `\`${text.replaceAll('`', '``')}\``;
    const session = new Session({ conf: { 'spark.sql.variable.substitute': 'false' } });
    const { columns, rows } = await query(
      `SELECT t.${name}, max(struct(t.${name})).${name} AS field
       FROM (SELECT if(id >= 0, ${value}, NULL) AS ${name} FROM range(3)) t
       WHERE t.${name} IN (${value}, 'other') GROUP BY t.${name}`,
      session,
    );
    expect({ name: columns[0].name, rows }).toEqual({ name: text, rows: [[text, text]] });
    expect(globalThis).not.toHaveProperty('ran');
  });
  await fc.assert(property, { ...search, numRuns: search.numRuns / 4 });
});

test.each([
  ['DESCRIBE HISTORY shop.orders', 'DESCRIBE HISTORY'],
  ["desc detail '/data/old orders'", 'DESC DETAIL'],
])('the refusal of %s names the statement without its table', async (sql, statement) => {
  await expect(query(sql)).rejects.toThrow(`Sparkish does not run ${statement}.`);
});
