// Each engine runs in a process of its own. A line of its input is a statement as JSON, and a line
// of its output is `{ seconds, rows }` with the values as text, or `{ error }`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { isDeepStrictEqual } from 'node:util';
import { peakBytes } from '../measure.mjs';
import { python } from '../peers.mjs';

export const ENGINES = ['Sparkish', 'Spark', 'Sail'];

/** Starts an engine, gives it to `use`, and returns what that gives and the peak memory. */
export async function withEngine(name, use) {
  const engine = startEngine(name);
  try {
    return { result: await use(engine.run), bytes: engine.peakBytes() };
  } finally {
    await engine.stop();
  }
}

export function startEngine(name, threads = availableParallelism()) {
  const [command, script] =
    name === 'Sparkish' ? [process.execPath, 'sparkish.mjs'] : [python(), 'peer.py'];
  const scratch = mkdtempSync(join(tmpdir(), 'sparkish-bench-'));
  const child = spawn(command, [join(import.meta.dirname, script), name, `${threads}`], {
    cwd: scratch,
  });
  const closed = once(child, 'close');
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const run = async (sql) => {
    child.stdin.write(`${JSON.stringify(sql)}\n`);
    const { value, done } = await replies.next();
    if (done) throw new Error(`${name} ended before it answered:\n${log}`);
    return JSON.parse(value);
  };
  const stop = async () => {
    child.stdin.end();
    await closed;
    rmSync(scratch, { recursive: true, force: true });
  };
  return { name, run, stop, peakBytes: () => peakBytes(child.pid) };
}

/** Runs statements in turn, for their total time and the rows of all of them. */
export async function runScript(run, statements) {
  const total = { seconds: 0, rows: [] };
  for (const sql of statements) {
    const { seconds, rows, error } = await run(sql);
    if (error) return { seconds: NaN, error };
    total.seconds += seconds;
    total.rows = total.rows.concat(rows);
  }
  return total;
}

export function agree(answer, reference) {
  return !answer.error && isDeepStrictEqual(answer.rows, reference.rows);
}
