import fc from 'fast-check';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../support/cli';
import { reportsOf } from '../support/sql';
import { rememberingOracle } from './differential/remembering-oracle.mjs';
import { scripts } from './differential/stacks.mjs';

const FIRST_SEED = Number(process.env.STACK_SEED ?? 1);
const COUNT = Number(process.env.STACK_COUNT ?? 200);

const spark = rememberingOracle(
  process.env.SPARK_ANSWERS ?? join(ROOT, '.peers', 'stack-answers.jsonl'),
);
afterAll(() => spark.stop());

const outcomeOf = ({ rows, error }) => rows ?? error.class.split('.')[0];

async function compare(script) {
  const [expected, actual] = [await spark.answer(script), (await reportsOf(script)).at(-1)];
  const agrees = isDeepStrictEqual(outcomeOf(expected), outcomeOf(actual));
  return {
    script,
    agrees,
    spark: outcomeOf(expected),
    here: outcomeOf(actual),
    notes: actual.notes ?? [],
  };
}

const isHonest = ({ agrees, notes }) => agrees || notes.length > 0;

/** The smallest script that still differs without a note. */
async function shrunk(parameters) {
  const property = fc.asyncProperty(scripts, async (script) => isHonest(await compare(script)));
  const { counterexample } = await fc.check(property, parameters);
  return compare(counterexample[0]);
}

test(`${COUNT} random stacks of operators put each row where Spark does, or carry a note`, async () => {
  const results = [];
  const silent = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
    const parameters = { seed, numRuns: 1, unbiased: true };
    results.push({ seed, ...(await compare(fc.sample(scripts, parameters)[0])) });
    if (!isHonest(results.at(-1))) silent.push({ seed, ...(await shrunk(parameters)) });
  }

  const differing = results.filter(({ agrees }) => !agrees);
  const noted = results.filter(({ notes }) => notes.length > 0);
  console.log(`${COUNT - differing.length} of ${COUNT} agree; ${noted.length} carry a note.`);
  for (const { seed, notes } of differing) console.log(`Seed ${seed} differs. ${notes.join(' ')}`);
  expect(silent).toEqual([]);
  expect(differing.length).toBeLessThanOrEqual(COUNT * 0.02);
  expect(noted.length).toBeLessThanOrEqual(COUNT * 0.05);
});
