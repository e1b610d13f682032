import { SparkishError } from '@sparkish/language/foundation';
import { rankAt } from '../join/key-bitmap';
import { sidesOf, testsExistence } from '../join/sides';
import type { PhysicalJoin } from '../physical-plan';
import { emitFind, isInteger, tableKey, whenPresent, type TableKey } from './keys';
import type { PipelineWriter } from './pipeline-writer';

/** The variables through which a row walks its matches in a `BuiltSide`. */
interface Probe {
  readonly writer: PipelineWriter;
  readonly join: PhysicalJoin;
  readonly side: string;
  /** The next built row with the same keys, or -1. */
  readonly candidate: string;
}

/** Emits the streamed side of a join. */
export function emitProbe(
  writer: PipelineWriter,
  join: PhysicalJoin,
  builtSide: string,
  emitRest: () => void,
): void {
  const { built, streamed } = sidesOf(join);
  const side = writer.addImmutableState('built', builtSide);
  const probe = { writer, join, side, candidate: emitFirstCandidate(writer, join, side) };
  if (testsExistence(join) && !built.preserved) {
    emitExistence(probe);
    emitRest();
  } else if (testsExistence(join)) {
    writer.innerLoop(`while (${probe.candidate} >= 0)`, () => emitMatch(probe, false));
  } else if (streamed.preserved) {
    emitOuterLoop(probe, emitRest);
  } else {
    writer.innerLoop(`while (${probe.candidate} >= 0)`, () => {
      emitMatch(probe, false);
      emitRest();
    });
  }
}

function emitFirstCandidate(writer: PipelineWriter, join: PhysicalJoin, side: string): string {
  const { keys } = sidesOf(join).streamed;
  if (keys.length === 0) return writer.declare('candidate', `${side}.firstRows[0] - 1`);
  const values = keys.map((key) => tableKey(writer, writer.compile(key), key.type));
  const candidate = writer.declare('candidate', '-1');
  whenPresent(writer, values, (present) => emitLookUp(writer, side, present, candidate));
  if (join.nullAware) {
    // A NULL on either side might equal anything, so any built row will do as its match.
    const unknown = `${side}.hasNullKey || ${values[0].code} === null`;
    writer.emit(`if (${side}.rows.length > 0 && (${unknown})) ${candidate} = 0;`);
  }
  return candidate;
}

function emitLookUp(
  writer: PipelineWriter,
  side: string,
  keys: readonly TableKey[],
  candidate: string,
): void {
  const table = writer.addImmutableState('table', `${side}.table`);
  const firstRows = writer.addImmutableState('firstRows', `${side}.firstRows`);
  const emitTake = (entry: string): void => {
    const first = `${firstRows} === undefined ? ${entry} : ${firstRows}[${entry}] - 1`;
    writer.emit(`if (${entry} >= 0) ${candidate} = ${first};`);
  };
  const [{ code, storage }] = keys;
  if (keys.length > 1 || !isInteger(storage)) return emitTake(emitFind(writer, table, keys));
  writer.block(`if (${table} !== undefined)`, () => emitTake(emitFind(writer, table, keys)));
  writer.block(`else if (typeof ${code} === 'number')`, () => {
    const [leastKey, span, words] = ['leastKey', 'span', 'words'].map((part) =>
      writer.addImmutableState(part, `${side}.bitmap?.${part}`),
    );
    const rank = writer.reference('rankAt', rankAt, "finds a join's key in a bitmap of the keys");
    const place = writer.define('place', `${code} - ${leastKey}`, false).code;
    const isWithin = `${place} >= 0 && ${place} < ${span}`;
    emitTake(
      writer.define('entry', `${isWithin} ? ${rank}(${words}, ${place} | 0) : -1`, false).code,
    );
  });
}

/** Takes the next candidate, and skips it unless it passes the condition. Returns its variable. */
function emitMatch({ writer, join, side, candidate }: Probe, optional: boolean): string {
  const { built } = sidesOf(join);
  const match = writer.define('match', candidate, false).code;
  const bindBuilt = (mayBeAbsent: boolean): void =>
    built.plan.output.forEach((attribute, position) => {
      writer.bindColumn(attribute, `${side}.rows.columns[${position}]`, match, mayBeAbsent);
    });
  const emitTest = (): void => {
    const nextRows = writer.addImmutableState('nextRows', `${side}.nextRows`);
    writer.emit(`${candidate} = ${nextRows} === undefined ? -1 : ${nextRows}[${match}];`);
    if (join.condition) {
      writer.emit(`if (${writer.compile(join.condition).code} !== true) ${writer.skip}`);
    }
    if (built.preserved) writer.emit(`${side}.matched[${match}] = 1;`);
  };
  bindBuilt(false);
  if (optional) {
    writer.block(`if (${match} >= 0)`, emitTest);
    bindBuilt(true);
  } else emitTest();
  return match;
}

/** A row that matches nothing goes round once more, with -1 for its match. */
function emitOuterLoop(probe: Probe, emitRest: () => void): void {
  const { writer, join, candidate } = probe;
  const emitted = writer.declare('emitted', 'false');
  writer.innerLoop(`while (${candidate} >= 0 || !${emitted})`, () => {
    emitMatch(probe, true);
    if (join.type === 'single') {
      writer.emit(
        `if (${emitted}) throw ${writer.reference('tooManyRows', tooManyRows, 'the error for a scalar subquery with several rows')}();`,
      );
    }
    writer.emit(`${emitted} = true;`);
    emitRest();
  });
}

function emitExistence(probe: Probe): void {
  const { writer, join, candidate } = probe;
  const found = writer.declare('found', 'false');
  writer.innerLoop(`while (${candidate} >= 0 && !${found})`, () => {
    emitMatch(probe, false);
    writer.emit(`${found} = true;`);
  });
  if (join.type === 'existence') {
    writer.bind(join.output[join.output.length - 1], { code: found, nullable: false });
  } else {
    writer.emit(`if (${join.type === 'semi' ? '!' : ''}${found}) ${writer.skip}`);
  }
}

function tooManyRows(): SparkishError {
  return new SparkishError(
    'SCALAR_SUBQUERY_TOO_MANY_ROWS',
    'A subquery that is used as a value gave more than one row.',
    { help: 'Aggregate its rows, or narrow its WHERE clause.' },
  );
}
