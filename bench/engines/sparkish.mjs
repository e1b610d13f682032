// Answers statements with Sparkish's library, as engine.mjs describes.
import { createInterface } from 'node:readline';
import { SparkSession } from 'sparkish';

const threads = Number(process.argv[3]);
const spark = new SparkSession({ threads, parallelism: 2, onNote() {} });

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await answer(JSON.parse(line))));
}

async function answer(sql) {
  try {
    const started = performance.now();
    const rows = await spark.sql(sql).collect();
    const seconds = (performance.now() - started) / 1000;
    return { seconds, rows: rows.map((row) => Object.values(row).map((cell) => cell?.toString())) };
  } catch (error) {
    return { error: error.message };
  }
}
