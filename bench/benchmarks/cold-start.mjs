import { agree, withEngine } from '../engines/engine.mjs';
import { measureSparkish, median } from '../measure.mjs';
import { python } from '../peers.mjs';
import {
  megabytes,
  printTable,
  printTarget,
  requireAgreement,
  seconds,
  times,
} from '../report.mjs';

// Sail takes no seed for uuid(), so only the length can be compared.
const QUERY =
  'SELECT monotonically_increasing_id() AS id, length(uuid()) AS u, spark_partition_id() AS p FROM range(0, 4, 1, 2)';

export async function coldStart() {
  // Installing the peers is no part of their time.
  python();
  const ours = await median(5, async () => {
    const run = await measureSparkish(['run', '--format', 'report', '-e', QUERY]);
    return { ...run, rows: JSON.parse(run.output).rows };
  });
  const spark = await median(1, () => firstAnswer('Spark'));
  const sail = await median(3, () => firstAnswer('Sail'));
  printTable([
    ['Engine', 'First answer', "÷ Sparkish's", 'Peak memory', "Spark's rows"],
    ...Object.entries({ Sparkish: ours, Spark: spark, Sail: sail }).map(([name, run]) => [
      name,
      seconds(run.seconds),
      times(run.seconds / ours.seconds),
      megabytes(run.bytes),
      run.error ? 'fails' : agree(run, spark) ? 'yes' : 'no',
    ]),
  ]);
  requireAgreement("Spark's rows", agree(ours, spark));
  printTarget("45 times Spark's speed", spark.seconds >= 45 * ours.seconds);
  printTarget('ahead of Sail', ours.seconds < sail.seconds);
}

async function firstAnswer(engine) {
  const started = performance.now();
  const { result, bytes } = await withEngine(engine, async (run) => ({
    ...(await run(QUERY)),
    seconds: (performance.now() - started) / 1000,
  }));
  return { ...result, bytes };
}
