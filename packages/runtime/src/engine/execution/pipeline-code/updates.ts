import type { AggregateCall } from '@sparkish/language/model';
import type { InlineUpdate } from '../aggregate/accumulator';
import { aggregationOf, inputsOf } from '../aggregate/state';
import type { PipelineWriter } from './pipeline-writer';

/** The group of an aggregate that has no keys. */
export const ONLY_GROUP = '0';

/** The variables for an accumulator and for the number of one of its groups. */
export interface GroupState {
  readonly accumulator: string;
  readonly group: string;
}

/** Adds the row to one aggregate function's state for its group. */
export function emitUpdate(writer: PipelineWriter, call: AggregateCall, state: GroupState): void {
  const aggregation = aggregationOf(call, writer.settings);
  const { inline } = aggregation.create(state.group !== ONLY_GROUP);
  const emitCall = (): void => {
    const values = inputsOf(call).map((input) => writer.compile(input));
    const codes = values.map(({ code }) => code);
    const update = `${state.accumulator}.update(${[state.group, ...codes].join(', ')});`;
    const callUpdate = (): void => writer.emitFallible(update, call.span);
    const emitTaken = inline
      ? () => emitInline(writer, inline, state, codes[0], callUpdate)
      : callUpdate;
    const tested = aggregation.skipsNulls ? values : [];
    const present = tested.filter(({ nullable }) => nullable).map(({ code }) => `${code} !== null`);
    if (present.length > 0) writer.block(`if (${present.join(' && ')})`, emitTaken);
    else emitTaken();
  };
  if (call.filter) writer.block(`if (${writer.compile(call.filter).code} === true)`, emitCall);
  else emitCall();
}

function emitInline(
  writer: PipelineWriter,
  inline: InlineUpdate,
  { accumulator, group }: GroupState,
  value: string,
  callUpdate: () => void,
): void {
  const width = inline.places.length;
  const isOnly = group === ONLY_GROUP;
  const first = width === 1 ? group : `${width} * ${group}`;
  const stored = inline.places.map(
    (_, at) => `${accumulator}.numbers[${isOnly ? at : at === 0 ? first : `${first} + ${at}`}]`,
  );
  const locals = isOnly
    ? stored.map((place, at) => writer.addLocalCopy(inline.places[at], place))
    : [];
  const { guard, statement } = inline.write(isOnly ? locals : stored, value);
  if (!guard) return writer.emit(statement);
  writer.emit(`if (${guard}) { ${statement} }`);
  writer.block('else', () => {
    locals.forEach((local, at) => writer.emit(`${stored[at]} = ${local};`));
    callUpdate();
    locals.forEach((local, at) => writer.emit(`${local} = ${stored[at]};`));
  });
}
