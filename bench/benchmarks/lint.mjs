import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LINT_STATUSES, lintWithSparkish, withTpcdsCopies } from '../corpus.mjs';
import { measureCommand, medians } from '../measure.mjs';
import { peerCommand } from '../peers.mjs';
import {
  megabytes,
  printTable,
  printTarget,
  requireAgreement,
  seconds,
  times,
} from '../report.mjs';

const QUERY_COUNT = 99;
/** The peers' rule against `SELECT *` of unknown width, which asks little beyond parsing. */
const ONE_RULE = 'AM04';

export async function lint() {
  const once = await withTpcdsCopies(1, async (folder) => ({
    ...(await medians(15, {
      'Sparkish, all rules': () => lintWithSparkish(folder),
      'sqruff, default rules': () => sqruff(folder),
      'sqruff, one rule': () => sqruff(folder, ONE_RULE),
    })),
    'sqlfluff, one rule': await sqlfluff(folder),
  }));
  const [ours, ruff, ruffOneRule, fluff] = printRuns(`${QUERY_COUNT} files`, once);
  const tenfold = await withTpcdsCopies(10, (folder) =>
    medians(3, {
      'Sparkish, all rules': () => lintWithSparkish(folder),
      'sqruff, one rule': () => sqruff(folder, ONE_RULE),
    }),
  );
  const [oursTenfold, ruffTenfold] = printRuns(`${10 * QUERY_COUNT} files`, tenfold);

  const { files, findings } = JSON.parse(ours.output);
  const parsesAll = files === QUERY_COUNT && findings.every(({ rule }) => rule !== 'syntax-error');
  requireAgreement('every query parses', parsesAll);
  printTarget("20 times sqlfluff's speed", fluff.seconds >= 20 * ours.seconds);
  printTarget("ahead of sqruff's default rules", ours.seconds < ruff.seconds);
  printTarget(
    `at most 1.25 times the time of sqruff with one rule (${times(ours.seconds / ruffOneRule.seconds)})`,
    ours.seconds <= 1.25 * ruffOneRule.seconds,
  );
  printTarget(
    'ahead of sqruff with one rule on ten copies',
    oursTenfold.seconds < ruffTenfold.seconds,
  );
}

function sqlfluff(cwd) {
  const args = ['lint', '--dialect', 'sparksql', '--templater', 'raw', '--rules', ONE_RULE, '.'];
  return measureCommand(peerCommand('sqlfluff'), args, { cwd, statuses: LINT_STATUSES });
}

function sqruff(cwd, rules) {
  const config = ['[sqruff]', 'dialect = sparksql', ...(rules ? [`rules = ${rules}`] : [])];
  writeFileSync(join(cwd, '.sqruff'), `${config.join('\n')}\n`);
  return measureCommand(peerCommand('sqruff'), ['lint', '.'], { cwd, statuses: LINT_STATUSES });
}

export function printRuns(title, runs) {
  const [ours] = Object.values(runs);
  printTable([
    [title, 'Whole process', "÷ Sparkish's", 'Peak memory'],
    ...Object.entries(runs).map(([name, run]) => [
      name,
      seconds(run.seconds),
      times(run.seconds / ours.seconds),
      megabytes(run.bytes),
    ]),
  ]);
  return Object.values(runs);
}
