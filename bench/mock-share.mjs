// The share of a folder's SQL files that `sparkish run --mock` gives rows for, with no configuration.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { list: { type: 'boolean' }, most: { type: 'string', default: 'Infinity' } },
});
const [folder] = positionals;
if (!folder) throw new Error('Usage: node bench/mock-share.mjs FOLDER [--most FILES] [--list]');

const hashOf = (name) => createHash('sha1').update(name).digest('hex');
const hasQuery = (file) =>
  /\bselect\b/i.test(readFileSync(file, 'utf8').replace(/\/\*[^]*?\*\/|--(?! MAGIC).*/g, ''));
const files = readdirSync(folder, { recursive: true })
  .filter((name) => /\.(sql|hql)$/i.test(name))
  .sort((left, right) => hashOf(left).localeCompare(hashOf(right)))
  .map((name) => join(folder, name))
  .filter(hasQuery)
  .slice(0, Number(values.most))
  .sort();
if (files.length === 0) {
  console.error(`${folder} has no .sql or .hql file with a query.`);
  process.exit(2);
}

const command = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const flags = ['--mock', '--isolate', '--keep-going', '--format', 'report'];
const { stdout } = spawnSync(process.execPath, [command, 'run', ...flags, ...files], {
  encoding: 'utf8',
  maxBuffer: 2 ** 30,
});
const reports = stdout.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));

const isFilled = (row) =>
  row.some((value) => value !== null && !/^-?0(\.0*)?(E-\d+)?$/.test(value));
const counts = { rows: 0, 'no rows': 0, fails: 0 };
for (const file of files) {
  const own = reports.filter((report) => report.file === file);
  const failure = own.find(({ error }) => error);
  const last = own.findLast(({ columns }) => columns?.length > 0);
  const outcome = failure ? 'fails' : last?.rows.some(isFilled) ? 'rows' : 'no rows';
  counts[outcome]++;
  if (!values.list || outcome === 'rows') continue;
  const reason = failure
    ? `line ${failure.line}: ${failure.error.class}: ${failure.error.message}`
    : (last?.notes.at(-1) ?? 'no result');
  console.log(`${outcome}: ${file}: ${reason}`);
}

const share = (count) => `${count} (${((100 * count) / files.length).toFixed(1)}%)`;
console.log(
  `${files.length} files with a query: ${share(files.length - counts.fails)} run, ${share(counts.rows)} give rows`,
);
