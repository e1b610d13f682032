import { columnOf } from '@sparkish/language/model';
import {
  containsType,
  isFloating,
  isPrimitive,
  type DataType,
  type MapValue,
  type Row,
  type Value,
} from '@sparkish/language/foundation';
import { OBJECT_GROUP_LIMIT } from '../aggregate/groups';
import type { PartitionAggregate } from '../physical-plan';
import { emitAppend } from '../../codegen/column-access';
import type { Operand } from '../../functions/codegen-context';
import { emitFindOrAdd, inputTextKey, tableKey, type TableKey } from './keys';
import type { PipelineWriter } from './pipeline-writer';
import { emitUpdate, ONLY_GROUP } from './updates';

/** Ends a pipeline by adding the row to its group in the sink, which is a `Groups`. */
export function emitGrouping(writer: PipelineWriter, aggregate: PartitionAggregate): void {
  writer.emit('// aggregate');
  const accumulators = aggregate.functions.map((_, position) =>
    writer.addImmutableState('accumulator', `sink.accumulators[${position}]`),
  );
  const group = aggregate.keys.length > 0 ? emitGroup(writer, aggregate, accumulators) : ONLY_GROUP;
  aggregate.functions.forEach((step, position) => {
    const accumulator = accumulators[position];
    if (!step.inputState) return emitUpdate(writer, step.call, { accumulator, group });
    const state = step.inputState.map((attribute) => writer.compile(columnOf(attribute)).code);
    writer.emitFallible(`${accumulator}.merge(${[group, ...state].join(', ')});`, step.call.span);
  });
}

function emitGroup(
  writer: PipelineWriter,
  { keys, strategy }: PartitionAggregate,
  accumulators: readonly string[],
): string {
  if (strategy === 'object') {
    writer.emit(`if (sink.count === ${OBJECT_GROUP_LIMIT} && !sink.earlyStates) sink.setAside();`);
  }
  const expressions = keys.map(({ expression }) => expression);
  const nestedValues: { value: Operand; type: DataType }[] = [];
  const tableKeys = expressions.map((expression): TableKey => {
    const { type } = expression;
    const position =
      type.kind === 'string' && expression.kind === 'column'
        ? writer.inputPositionOf(writer.bindingOf(expression))
        : undefined;
    if (position !== undefined) return inputTextKey(writer.inputColumn(position));
    const value = writer.compile(expression);
    if (!isPrimitive(type)) nestedValues.push({ value, type });
    return tableKey(writer, value, type);
  });
  return emitFindOrAdd(
    writer,
    writer.addImmutableState('table', 'sink.table'),
    tableKeys,
    (group) => {
      writer.emit('sink.count++;');
      for (const accumulator of accumulators) writer.emit(`${accumulator}.open(${group});`);
      const nested = nestedValues.map(({ value, type }) => emitNormalised(writer, value, type));
      const storages = nested.map(() => 'object' as const);
      if (nested.length > 0) emitAppend(writer, 'sink.nestedKeys', storages, nested);
    },
  );
}

function emitNormalised(writer: PipelineWriter, key: Operand, type: DataType): Operand {
  if (!containsType(type, isFloating)) return key;
  const normalise = writer.reference(
    'withoutNegativeZeros',
    withoutNegativeZeros,
    'turns -0.0 into 0.0, so that both fall in one group',
  );
  return writer.define('key', `${normalise}(${key.code})`, key.nullable);
}

function withoutNegativeZeros(value: Value): Value {
  if (Array.isArray(value)) return (value as Row).map(withoutNegativeZeros);
  const { keys, values } = (value ?? {}) as Partial<MapValue>;
  if (keys && Array.isArray(values)) return { keys, values: withoutNegativeZeros(values) as Row };
  return value === 0 ? 0 : value;
}
