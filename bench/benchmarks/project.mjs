import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inScratchFolder, LINT_STATUSES } from '../corpus.mjs';
import { measureSparkish, medians } from '../measure.mjs';
import { printTable, printTarget, requireAgreement, seconds, times } from '../report.mjs';

const LAYERS = 5;
const WIDTH = 200;
const RUNS = 7;

/** How each kind of project names a table and writes the statement that makes it. */
const KINDS = {
  'SQL scripts': {
    files: {},
    table: (name) => `shop.${name}`,
    statement: (name, query) => `CREATE OR REPLACE TABLE shop.${name} AS\n${query};\n`,
  },
  'dbt models': {
    files: { 'dbt_project.yml': 'name: shop\nmodels:\n  shop:\n    +materialized: table\n' },
    table: (name) => `{{ ref('${name}') }}`,
    statement: (_name, query) => `${query}\n`,
  },
};

/** One file of a project of 1,000, against the same file with nothing around it. */
export async function project() {
  const rows = [];
  for (const [name, kind] of Object.entries(KINDS)) {
    const files = { ...kind.files, ...modelsOf(kind) };
    const file = pathOf(LAYERS - 1, 0);
    const { alone, one, all } = await inProject({ [file]: files[file] }, (emptyProject) =>
      inProject(files, async (wholeProject) => ({
        ...(await medians(RUNS, {
          alone: () => lint(emptyProject, file),
          one: () => lint(wholeProject, file),
        })),
        all: await lint(wholeProject, '.'),
      })),
    );
    const findingsOf = ({ output }) =>
      JSON.stringify(JSON.parse(output).findings.filter((finding) => finding.file === file));
    requireAgreement(
      `${name}: one file has the findings of the whole run`,
      findingsOf(one) !== '[]' && findingsOf(one) === findingsOf(all),
    );
    rows.push({ name, alone, one, all, ratio: one.seconds / alone.seconds });
  }
  printTable([
    [`${LAYERS * WIDTH} files`, 'One, alone', 'One, in the project', '÷ alone', 'All'],
    ...rows.map(({ name, alone, one, all, ratio }) => [
      name,
      seconds(alone.seconds),
      seconds(one.seconds),
      times(ratio),
      seconds(all.seconds),
    ]),
  ]);
  printTarget(
    'one file in at most twice its time alone',
    rows.every(({ ratio }) => ratio <= 2),
  );
}

/** Each table joins two of the layer beneath. A tenth of the first layer number their rows. */
function modelsOf({ table, statement }) {
  const files = {};
  for (let layer = 0; layer < LAYERS; layer++) {
    for (let at = 0; at < WIDTH; at++) {
      const beneath = (offset) => table(nameOf(layer - 1, (2 * at + offset) % WIDTH));
      const first = at % 10 === 0 ? 'monotonically_increasing_id()' : 'order_no';
      const key = layer === LAYERS - 1 ? 'CAST(a.order_key AS INT)' : 'a.order_key';
      const query =
        layer === 0
          ? `SELECT ${first} AS order_key, customer, region, amount, sold_on\nFROM raw.orders_${at}\nWHERE amount > 0`
          : `SELECT ${key} AS order_key, a.customer, b.region, a.amount + b.amount AS amount, a.sold_on\nFROM ${beneath(0)} a\nLEFT JOIN ${beneath(1)} b ON a.customer = b.customer\nWHERE a.sold_on >= DATE '2020-01-01'`;
      files[pathOf(layer, at)] = statement(nameOf(layer, at), query);
    }
  }
  return files;
}

function nameOf(layer, at) {
  return `orders_${layer}_${at}`;
}

function pathOf(layer, at) {
  return join('models', `layer_${layer}`, `${nameOf(layer, at)}.sql`);
}

function inProject(files, use) {
  return inScratchFolder((folder) => {
    for (const [name, text] of Object.entries({ '.git/HEAD': '', ...files })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return use(folder);
  });
}

function lint(cwd, path) {
  return measureSparkish(['lint', '--format', 'json', path], { cwd, statuses: LINT_STATUSES });
}
