// Runs Sparkish beside its peers, checks that the answers agree, and prints ratios and peak memory.
// `npm run bench` runs everything, and `npm run bench -- kernels tpch` only what it names.
import { statSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { coldStart } from './benchmarks/cold-start.mjs';
import { kernels } from './benchmarks/kernels.mjs';
import { lint } from './benchmarks/lint.mjs';
import { mockPreviews } from './benchmarks/mock-previews.mjs';
import { project } from './benchmarks/project.mjs';
import { pysparkLint } from './benchmarks/pyspark-lint.mjs';
import { scaling } from './benchmarks/scaling.mjs';
import { threads } from './benchmarks/threads.mjs';
import { tpch } from './benchmarks/tpch.mjs';

const BENCHMARKS = new Map([
  ['cold', coldStart],
  ['kernels', kernels],
  ['threads', threads],
  ['tpch-small', () => tpch(0.01)],
  ['tpch', () => tpch(1)],
  ['lint', lint],
  ['project', project],
  ['scaling', scaling],
]);

/** These take the folder of a public project, as `NAME=FOLDER`. Each has the project that its target is for. */
const ON_PROJECTS = new Map([
  ['pyspark-lint', { run: pysparkLint, project: 'databricks-demos/dbdemos-notebooks' }],
  ['mock-previews', { run: mockPreviews, project: 'hql/ of wikimedia/analytics-refinery' }],
]);

const ALL = [...BENCHMARKS.keys(), ...ON_PROJECTS.keys()];

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function requestOf(argument) {
  const [, name, given] = /^([^=]*)(?:=(.*))?$/s.exec(argument);
  if (!ALL.includes(name)) refuse(`There is no benchmark "${name}". There are: ${ALL.join(', ')}.`);
  if (given === undefined) return { name };
  if (!ON_PROJECTS.has(name)) refuse(`The benchmark "${name}" takes no folder.`);
  // npm runs scripts at the root of the package, wherever it was started.
  const folder = resolve(process.env.INIT_CWD ?? '.', given);
  if (!given || !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    refuse(`There is no folder "${given}".`);
  return { name, folder };
}

const requests = (process.argv.length > 2 ? process.argv.slice(2) : ALL).map(requestOf);

const gibibytes = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} × ${cpus()[0].model}, ${gibibytes} GiB, Node ${process.version}`);
for (const { name, folder } of requests) {
  console.log(`\n## ${name}\n`);
  const onProject = ON_PROJECTS.get(name);
  if (!onProject) await BENCHMARKS.get(name)();
  else if (folder) await onProject.run(folder);
  else {
    const command = `npm run bench -- ${name}=FOLDER`;
    console.log(`Skipped. Give it a project, such as ${onProject.project}, with \`${command}\`.`);
  }
}
