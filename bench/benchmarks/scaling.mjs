import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder, lintWithSparkish, withTpcdsCopies } from '../corpus.mjs';
import { measureSparkish, median } from '../measure.mjs';
import { megabytes, printTable, printTarget, seconds, times } from '../report.mjs';

/** Each takes a factor, 1 or 10, by which to multiply its input. */
const WORKLOADS = [
  {
    name: '100 million rows, streamed',
    streams: true,
    measure: (factor) =>
      runScript(`SELECT sum(rid % 7) FROM
        (SELECT monotonically_increasing_id() AS rid FROM range(0, ${factor * 1e8}, 1, 8))`),
  },
  {
    name: '1 million rows, grouped and sorted',
    measure: (factor) =>
      runScript(`SELECT sum(n * k % 7) FROM (SELECT k, row_number() OVER (ORDER BY total, k) AS n FROM
        (SELECT id % ${factor * 250_000} AS k, sum(hash(id)) AS total
         FROM range(0, ${factor * 1e6}, 1, 8) GROUP BY 1))`),
  },
  {
    name: '200 statements',
    measure: (factor) => runScript(Array.from({ length: factor * 200 }, statement).join('\n')),
  },
  {
    name: '99 files, linted',
    measure: (factor) =>
      withTpcdsCopies(factor, (folder) => median(3, () => lintWithSparkish(folder))),
  },
];

/** A heap that collects later can grow by this much without holding more. */
const FLAT_MEMORY = 1.5;

export async function scaling() {
  const results = [];
  for (const { name, streams, measure } of WORKLOADS) {
    results.push({ name, streams, small: await measure(1), large: await measure(10) });
  }
  const growth = ({ small, large }) => large.seconds / small.seconds;
  printTable([
    ['Work', 'Time', 'Ten times the work', 'Ratio', 'Peak memory', 'Ten times the work'],
    ...results.map(({ name, small, large }) => [
      name,
      seconds(small.seconds),
      seconds(large.seconds),
      times(growth({ small, large })),
      megabytes(small.bytes),
      megabytes(large.bytes),
    ]),
  ]);
  const isFlat = ({ small, large }) => small.bytes > 0 && large.bytes <= FLAT_MEMORY * small.bytes;
  printTarget(
    'at most 12 times the time',
    results.every((result) => growth(result) <= 12),
  );
  printTarget(
    'flat memory where the query streams',
    results.filter(({ streams }) => streams).every(isFlat),
  );
}

function statement(_, number) {
  return `SELECT id % 3 AS k, max(id + ${number}) AS m, uuid(${number}) AS u FROM range(20) GROUP BY 1;`;
}

function runScript(sql) {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, 'script.sql'), sql);
    return measureSparkish(['run', '--format', 'csv', 'script.sql'], { cwd: folder });
  });
}
