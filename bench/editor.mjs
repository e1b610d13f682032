// How long `sparkish lsp` takes from an edit to its diagnostics in a 2,000-line file, against the
// first full analysis. Run it with `node bench/editor.mjs` after a build.
import { startEditor } from '../test/lsp/client.mjs';

const LINES = 2000;
const EDITS = 21;
const TARGET = 1 / 5;

const job = (
  n,
) => `CREATE TABLE orders_${n} (id BIGINT, customer STRING, total DECIMAL(10, 2), day DATE);

CREATE TEMPORARY VIEW numbered_${n} AS
SELECT customer, total, day, monotonically_increasing_id() AS row_id
FROM orders_${n}
WHERE total > ${n} AND day >= DATE '2024-01-01';

WITH monthly AS (
  SELECT customer, date_trunc('month', day) AS month, sum(total) AS spent, count(*) AS orders
  FROM numbered_${n}
  GROUP BY customer, date_trunc('month', day)
)
SELECT m.customer, m.month, round(m.spent / m.orders, 2) AS mean,
       CASE WHEN m.spent > 1000 THEN 'large' ELSE 'small' END AS size,
       rank() OVER (PARTITION BY m.month ORDER BY m.spent DESC) AS place
FROM monthly m
JOIN orders_${n} o ON o.customer = m.customer
WHERE o.total BETWEEN 1 AND 500
ORDER BY m.month, place;
`;

async function timed(work) {
  const start = performance.now();
  const value = await work();
  return { value, milliseconds: performance.now() - start };
}

const jobs = Array.from({ length: LINES / job(0).split('\n').length }, (_, n) => job(n));
const text = jobs.join('\n');

const editor = await startEditor({ previews: false });
const { value: file, milliseconds: first } = await timed(() => editor.open('job.sparksql', text));

// Each edit lengthens a view, which moves all that follows and changes what its reader sees.
const times = [];
for (let edit = 0; edit < EDITS; edit++) {
  const n = (edit * 37) % jobs.length;
  const edited = file.text.replace(`total > ${n} AND`, `total > ${n} + 1 AND`);
  times.push((await timed(() => file.change(edited))).milliseconds);
}
await editor.stop();

const median = times.toSorted((left, right) => left - right)[EDITS >> 1];
console.log(`first analysis of ${LINES} lines: ${first.toFixed(0)} ms`);
console.log(
  `first edit: ${times[0].toFixed(0)} ms; median of ${EDITS} edits: ${median.toFixed(0)} ms`,
);
console.log(
  `an edit takes ${(median / first).toFixed(2)} of the first analysis (target ${TARGET})`,
);
process.exitCode = median / first < TARGET ? 0 : 1;
