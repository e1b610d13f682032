import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { startSparkJvm } from './jvm.mjs';

/**
 * Real Spark on `local[2]`. `run` takes a list of statements, runs them in a fresh session, and
 * gives `{ columns, rows }` or `{ error }` for each, as `sparkish run --format report` does.
 */
export function startOracle() {
  const { jvm, stop } = startSparkJvm(join(import.meta.dirname, 'Oracle.java'));
  const replies = createInterface({ input: jvm.stdout })[Symbol.asyncIterator]();
  return {
    async run(statements) {
      jvm.stdin.write(`${JSON.stringify(statements)}\n`);
      const { value, done } = await replies.next();
      if (done) throw new Error('Spark ended before it answered.');
      return JSON.parse(value);
    },
    stop,
  };
}
