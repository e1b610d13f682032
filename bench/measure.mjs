import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const CLI = join(import.meta.dirname, '..', 'dist', 'cli.cjs');

const POLL_MILLISECONDS = 10;

/** Runs a command to its end, for its time, its peak memory and what it printed. */
export async function measureCommand(command, args, { statuses = [0], cwd } = {}) {
  const started = performance.now();
  const child = spawn(command, args, { cwd });
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed)) {
    child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text));
  }
  let bytes = 0;
  const poll = setInterval(
    () => (bytes = Math.max(bytes, peakBytes(child.pid))),
    POLL_MILLISECONDS,
  );
  const [status] = await once(child, 'close').finally(() => clearInterval(poll));
  if (!statuses.includes(status)) throw new Error(`${command} failed:\n${printed.stderr}`);
  return { seconds: (performance.now() - started) / 1000, bytes, output: printed.stdout };
}

export function measureSparkish(args, options) {
  return measureCommand(process.execPath, [CLI, ...args], options);
}

/** Of several measurements, the one with the median time. */
export async function median(count, measure) {
  return (await medians(count, { measure })).measure;
}

/** `median` for several things by name. They take turns, so that a slow spell of the machine hits all. */
export async function medians(count, measures) {
  const named = Object.entries(measures).map(([name, measure]) => ({ name, measure, results: [] }));
  for (let turn = 0; turn < count; turn++) {
    for (const { measure, results } of named) results.push(await measure());
  }
  const middle = (results) => results.sort((one, other) => one.seconds - other.seconds)[count >> 1];
  return Object.fromEntries(named.map(({ name, results }) => [name, middle(results)]));
}

/** The most memory that a process and its children have had resident. Only Linux tells it. */
export function peakBytes(pid) {
  const read = (path) => unlessGone(() => readFileSync(`/proc/${pid}/${path}`, 'utf8')) ?? '';
  const kibibytes = /VmHWM:\s+(\d+)/.exec(read('status'))?.[1] ?? 0;
  const threads = unlessGone(() => readdirSync(`/proc/${pid}/task`)) ?? [];
  const children = threads.flatMap((thread) => read(`task/${thread}/children`).match(/\d+/g) ?? []);
  return children.reduce((bytes, child) => bytes + peakBytes(child), kibibytes * 1024);
}

/** A process or a thread may end between being listed and being read. */
function unlessGone(read) {
  try {
    return read();
  } catch {
    return undefined;
  }
}
