import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { compareEngines } from '../engines/compare.mjs';
import { queryFolder, tpchData } from '../peers.mjs';
import { megabytes, printTarget, seconds, times } from '../report.mjs';

const QUERY_COUNT = 22;

/** Below scale factor 1 it only checks the answers. */
export async function tpch(scale) {
  const data = tpchData(scale);
  const setUp = readdirSync(data).map(
    (file) =>
      `CREATE TEMPORARY VIEW ${parse(file).name} USING parquet OPTIONS (path '${join(data, file)}')`,
  );
  const isTimed = scale >= 1;
  const { Sparkish, Spark, Sail } = await compareEngines(queries(), {
    setUp,
    passes: isTimed ? 2 : 1,
  });
  if (!isTimed) return;
  const [ours, theirs, sails] = [Sparkish, Spark, Sail].map(({ result }) =>
    result.reduce((total, answer) => total + answer.seconds, 0),
  );
  printTarget(`no slower than Spark (${seconds(ours)} against ${seconds(theirs)})`, ours <= theirs);
  printTarget(
    `at most 3 times Sail's time (${times(ours / sails)} of ${seconds(sails)})`,
    ours <= 3 * sails,
  );
  printTarget(
    `within 1.5 GB (${megabytes(Sparkish.bytes)})`,
    Sparkish.bytes > 0 && Sparkish.bytes <= 1.5e9,
  );
}

function queries() {
  const folder = queryFolder('tpch');
  return Array.from({ length: QUERY_COUNT }, (_, at) => {
    const name = `q${at + 1}`;
    // A lasting view may not read the temporary views that stand for the tables.
    const script = readFileSync(join(folder, `${name}.sql`), 'utf8').replace(
      'create view',
      'create temporary view',
    );
    return { name, statements: script.split(';').filter((sql) => sql.trim()) };
  });
}
