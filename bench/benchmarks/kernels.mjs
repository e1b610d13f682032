import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCases } from '../../test/support/cases.mjs';
import { compareEngines } from '../engines/compare.mjs';
import { agree } from '../engines/engine.mjs';
import { geometricMean, printTarget, times } from '../report.mjs';

export const KERNELS = parseCases(
  readFileSync(join(import.meta.dirname, '..', 'kernels.sql'), 'utf8'),
).map(({ name, statements: [{ sql, rows }] }) => ({ name, statements: [sql], rows }));

const STRINGS = 'distinct strings then ids';

export async function kernels() {
  const { speedUps, Sparkish, Spark, Sail } = await compareEngines(KERNELS, { passes: 3 });
  const [mean, least] = [geometricMean(speedUps), Math.min(...speedUps)];
  printTarget(`twice Spark's speed by geometric mean (${times(mean)})`, mean >= 2);
  printTarget(`none slower than Spark (the least is ${times(least)})`, least >= 1);

  const strings = speedUps[KERNELS.findIndex(({ name }) => name === STRINGS)];
  printTarget(`2.5 times Spark's speed on distinct strings (${times(strings)})`, strings >= 2.5);

  const againstSail = Sail.result.flatMap((answer, at) =>
    agree(answer, Spark.result[at]) ? [Sparkish.result[at].seconds / answer.seconds] : [],
  );
  const sailMean = geometricMean(againstSail);
  printTarget(
    `at most 1.3 times Sail's time on the ${againstSail.length} that it gets right, by geometric mean (${times(sailMean)})`,
    sailMean <= 1.3,
  );
}
