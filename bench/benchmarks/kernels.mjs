import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCases } from '../../test/support/cases.mjs';
import { compareEngines } from '../engines/compare.mjs';
import { geometricMean, printTarget, times } from '../report.mjs';

export const KERNELS = parseCases(
  readFileSync(join(import.meta.dirname, '..', 'kernels.sql'), 'utf8'),
).map(({ name, statements: [{ sql, rows }] }) => ({ name, statements: [sql], rows }));

export async function kernels() {
  const { speedUps } = await compareEngines(KERNELS, { passes: 3 });
  const [mean, least] = [geometricMean(speedUps), Math.min(...speedUps)];
  printTarget(`twice Spark's speed by geometric mean (${times(mean)})`, mean >= 2);
  printTarget(`none slower than Spark (the least is ${times(least)})`, least >= 1);
}
