import { megabytes, printTable, requireAgreement, seconds, times } from '../report.mjs';
import { agree, ENGINES, runScript, startEngine } from './engine.mjs';

/**
 * The engines take turns at each query, so that a slow spell of the machine hits all. Sparkish
 * follows Spark, and so it is Sparkish that any work left over in the JVM slows down.
 */
const TURNS = ['Sparkish', 'Sail', 'Spark'];

/**
 * Runs all the queries on each engine, `passes` times, and keeps each query's best time.
 * Prints the table, and returns each engine's answers and peak memory by its name.
 */
export async function compareEngines(queries, { setUp = [], passes }) {
  const engines = TURNS.map((name) => startEngine(name));
  const runs = await bestOfPasses(engines, setUp, queries, passes).finally(() =>
    Promise.all(engines.map(({ stop }) => stop())),
  );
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

async function bestOfPasses(engines, setUp, queries, passes) {
  for (const { run } of engines) {
    const { error } = await runScript(run, setUp);
    if (error) throw new Error(error);
  }
  const best = Object.fromEntries(engines.map(({ name }) => [name, []]));
  for (let pass = 0; pass < passes; pass++) {
    for (const [at, { statements }] of queries.entries()) {
      for (const { name, run } of engines) {
        const answer = await runScript(run, statements);
        if (!(best[name][at]?.seconds < answer.seconds)) best[name][at] = answer;
      }
    }
  }
  return Object.fromEntries(
    engines.map(({ name, peakBytes }) => [name, { result: best[name], bytes: peakBytes() }]),
  );
}
