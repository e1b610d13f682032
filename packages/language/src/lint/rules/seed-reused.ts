import type { Plan } from '../../plan/plan';
import type { Problem } from '../finding';
import { isFresh, type Draw, type Lineage, type Origin } from '../lineage/lineage';
import type { Trace } from '../lineage/trace';
import type { Rule } from '../rule';
import { callName, madeAt, shownName } from '../wording';

const STREAMS = new Set(['rand', 'randn', 'uuid']);

function pointsOnDiagonal(secondSeed: number): string {
  return `SELECT count_if(x = y) AS on_the_diagonal
FROM (SELECT rand(5) AS x, rand(${secondSeed}) AS y FROM range(100));`;
}

export const seedReused: Rule = {
  name: 'seed-reused',
  severity: 'warning',
  summary: 'One seed is used twice, and gives the same values both times.',
  explanation: `A seed fixes the whole stream of values: partition p draws from seed + p, whatever its rows are. Two uses of one seed therefore give the same values, row for row.

Reported: \`uuid(seed)\` appended to a table, or with one seed in two arms of a union; and one seed on the same function (\`rand\`, \`randn\` or \`uuid\`) in two columns of a select list.

Not reported: a single seeded call, \`rand(s)\` beside \`randn(s)\`, and seeds that differ. Keep seeds far apart all the same, since the second partition of seed 7 is the first of seed 8.`,
  bad: { sql: pointsOnDiagonal(5), result: 'on_the_diagonal\n100' },
  good: { sql: pointsOnDiagonal(5000000), result: 'on_the_diagonal\n0' },
  *check({ trace }) {
    if (!trace.origins.some(streamOf)) return;
    yield* checkAppends(trace);
    for (const { plan } of trace.operators) {
      if (plan.kind === 'union') yield* checkArms(plan.arms, trace);
      else if (plan.kind === 'project') yield* checkColumns(plan, trace);
    }
  },
};

/** The function and its seed, if the seed is written in the file. */
function streamOf({ call }: Origin): string | undefined {
  const isWritten = call.seed?.written && call.args.every(({ kind }) => kind !== 'placeholder');
  return isWritten && STREAMS.has(call.name) ? `${call.name}(${call.seed?.value})` : undefined;
}

function seededDraws({ draws }: Lineage): Draw[] {
  return draws.filter((draw) => isFresh(draw) && streamOf(draw.origin));
}

function seededUuids(value: Lineage): Draw[] {
  // With an unseeded call mixed in, the value does not repeat.
  const varies = value.draws.some(({ origin }) => origin.call.seed?.written === false);
  return varies || value.dense ? [] : seededDraws(value).filter(({ origin }) => origin.call.name === 'uuid');
}

function* checkAppends({ writes }: Trace): Iterable<Problem> {
  for (const { table, appends, columns } of writes) {
    for (const { value, span } of appends ? columns : []) {
      const [draw] = seededUuids(value);
      if (!draw) continue;
      yield {
        span,
        message: `A seeded uuid() gives the same values on every run, so the rows appended to ${shownName(table)} repeat those of the last run.`,
        help: 'Leave the seed out.',
        related: [madeAt(draw)],
      };
    }
  }
}

function* checkArms(arms: readonly Plan[], trace: Trace): Iterable<Problem> {
  const firsts = new Map<string, Draw>();
  for (const { output } of arms) {
    for (const [column, { id }] of output.entries()) {
      for (const draw of seededUuids(trace.columnValue(id))) {
        const key = `${column} ${streamOf(draw.origin)}`;
        const first = firsts.get(key) ?? draw;
        firsts.set(key, first);
        if (first.origin !== draw.origin) yield reuse(first, draw, 'another arm of the union', 'different rows get the same UUID');
      }
    }
  }
}

function* checkColumns({ output }: Plan, trace: Trace): Iterable<Problem> {
  // The analyzer's own columns, such as a sort key, start with an underscore.
  const columns = output.filter(({ name }) => !/^_(?:nondeterministic|w\d)/.test(name));
  const earlier: Draw[] = [];
  for (const { id } of columns) {
    const draws = seededDraws(trace.columnValue(id));
    for (const draw of draws.filter(({ origin }) => !earlier.some((other) => other.origin === origin))) {
      const first = earlier.find(
        ({ origin }) => origin.input === draw.origin.input && streamOf(origin) === streamOf(draw.origin) && !draws.some((own) => own.origin === origin),
      );
      if (first) yield reuse(first, draw, 'another column', 'the two get the same value in every row');
    }
    earlier.push(...draws);
  }
}

function reuse(first: Draw, { origin }: Draw, where: string, harm: string): Problem {
  return {
    span: origin.call.span ?? origin.statement,
    message: `This ${callName(origin.call)} has the same seed as the one in ${where}, so ${harm}.`,
    help: 'Leave the seeds out, or choose seeds that are far apart, such as 1000000 and 2000000.',
    related: [{ ...madeAt(first), message: 'the seed is first used here' }],
  };
}
