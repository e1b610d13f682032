import { megabytes, printTable, requireAgreement, seconds, times } from '../report.mjs';
import { agree, ENGINES, runScript, withEngine } from './engine.mjs';

/**
 * Runs all the queries on each engine in turn, `passes` times, and keeps each query's best time.
 * Prints the table, and returns each engine's answers and peak memory by its name.
 */
export async function compareEngines(queries, { setUp = [], passes }) {
  const runs = {};
  for (const engine of ENGINES) {
    runs[engine] = await withEngine(engine, (run) => bestOfPasses(run, setUp, queries, passes));
  }
  const reference = runs.Spark.result;
  const cell = (engine, at) => {
    const answer = runs[engine].result[at];
    if (answer.error) return 'fails';
    return `${seconds(answer.seconds)}${agree(answer, reference[at]) ? '' : ', other rows'}`;
  };
  const ours = runs.Sparkish.result;
  const speedUps = ours.map((answer, at) => reference[at].seconds / answer.seconds);
  printTable([
    ['Query', ...ENGINES, 'Spark ÷ Sparkish'],
    ...queries.map(({ name }, at) => [
      name,
      ...ENGINES.map((engine) => cell(engine, at)),
      times(speedUps[at]),
    ]),
    ['Peak memory', ...ENGINES.map((engine) => megabytes(runs[engine].bytes)), ''],
  ]);
  const agreeing = ours.filter((answer, at) => agree(answer, reference[at])).length;
  requireAgreement(`Spark's rows (${agreeing} of ${ours.length})`, agreeing === ours.length);
  return { ...runs, speedUps };
}

async function bestOfPasses(run, setUp, queries, passes) {
  const { error } = await runScript(run, setUp);
  if (error) throw new Error(error);
  const best = [];
  for (let pass = 0; pass < passes; pass++) {
    for (const [at, { statements }] of queries.entries()) {
      const answer = await runScript(run, statements);
      if (!(best[at]?.seconds < answer.seconds)) best[at] = answer;
    }
  }
  return best;
}
