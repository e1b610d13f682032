import {
  columnOf,
  copyAttribute,
  findExpression,
  mapParts,
  named,
  passThrough,
  type Aggregate,
  type AggregateCall,
  type Attribute,
  type Expression,
  type NamedExpression,
} from '@sparkish/language/model';
import type { DataType } from '@sparkish/language/foundation';
import { aggregationOf, stateAttributes, stateTypes } from '../../execution/aggregate/state';
import { sameExpression } from '../../optimizer/expressions/expression-set';
import { isFoldable } from '../../optimizer/expressions/traits';
import { attributesOf, expressionsIn, project } from '../../optimizer/plans/build';
import { distinctArguments } from '../../optimizer/rules/rewrite-distinct-aggregates';
import { ignoresOrder } from '../../optimizer/rules/sorts';
import type { AggregateStep, PartitionAggregate } from '../../execution/physical-plan';
import type { Planning } from '../planning';
import { isEnabled } from '../../settings';
import { unary, type Step, type StepOf } from '../step';

/** One aggregate function, as it passes from the partial step to the final one. */
interface Progress {
  readonly call: AggregateCall;
  readonly result: Attribute;
  readonly state: readonly Attribute[];
}

/**
 * A partial step in each partition and a final one after a shuffle. DISTINCT calls, which by now all
 * share their arguments, add a round before that, on the keys and those arguments.
 */
export function planAggregate(logical: Aggregate, input: Step, planning: Planning): Step {
  // The column of a constant key is computed anew, so nothing above is partitioned by it.
  const keys = logical.keys.map((key) =>
    isFoldable(key.expression) ? { ...key, attribute: copyAttribute(key.attribute) } : key,
  );
  const grouped = attributesOf(keys).map(passThrough);
  const values = distinctValues(logical);
  const valueKeys: NamedExpression[] = [];
  for (const value of values) valueKeys.push(distinctValueKey(value, [...keys, ...valueKeys]));
  const functions = logical.aggregates.map(({ attribute, expression }): Progress => {
    const call = expression.distinct ? readingValues(expression, values, valueKeys) : expression;
    return { call, result: attribute, state: stateAttributes(call, planning.settings) };
  });
  const plain = functions.filter((_, index) => !logical.aggregates[index].expression.distinct);
  const step = (
    child: Step,
    stepKeys: readonly NamedExpression[],
    steps: AggregateStep[],
    isFinal: boolean,
  ): StepOf<'aggregate'> => ({
    kind: 'aggregate',
    ...chooseStrategy(stepKeys, steps, logical, planning),
    keys: stepKeys,
    functions: steps,
    needsWholeGroups: isFinal,
    output: [...attributesOf(stepKeys), ...steps.flatMap((each) => each.output)],
    children: [child],
    link: logical,
  });

  let partial: StepOf<'aggregate'>;
  if (valueKeys.length === 0) {
    partial = step(input, keys, functions.map(starting), false);
    // The final step sorts the groups anyway, so sorting all the rows first could change nothing.
    if (partial.strategy === 'sort' && ignoresOrder(logical))
      partial = { ...partial, strategy: 'hash' };
  } else {
    const firstKeys = [...keys, ...valueKeys];
    const first = step(input, firstKeys, plain.map(starting), false);
    const deduplicated = step(
      first,
      attributesOf(firstKeys).map(passThrough),
      plain.map(merging),
      true,
    );
    const steps = functions.map((each) => (plain.includes(each) ? merging(each) : starting(each)));
    partial = step(deduplicated, grouped, steps, false);
  }
  const final = step(partial, grouped, functions.map(finishing), true);
  if (keys.every((key, index) => key === logical.keys[index])) return final;
  const items = logical.output.map((attribute, index) =>
    keys[index] === logical.keys[index] ? passThrough(attribute) : logical.keys[index],
  );
  return unary({ kind: 'rows', operator: project(logical, items) }, final, logical.output);
}

/**
 * What the DISTINCT calls' round groups by. Spark takes the first call's arguments and WITHIN GROUP
 * keys, and keeps one that repeats, which changes the hash that places the rows.
 */
function distinctValues({ aggregates }: Aggregate): Expression[] {
  const call = aggregates.find(({ expression }) => expression.distinct)?.expression;
  if (!call) return [];
  const sortKeys = call.withinGroup.map(({ expression }) => expression);
  return [...distinctArguments(call), ...sortKeys.filter((key) => !isFoldable(key))];
}

/**
 * The grouping key for a DISTINCT argument. A plain column keeps its id, so that an input which is
 * already partitioned by it needs no shuffle.
 */
function distinctValueKey(value: Expression, keys: readonly NamedExpression[]): NamedExpression {
  const isOwnColumn =
    value.kind === 'column' && !keys.some(({ attribute }) => attribute.id === value.id);
  return isOwnColumn
    ? passThrough({ id: value.id, name: value.name, type: value.type, nullable: value.nullable })
    : named('value', value);
}

function readingValues(
  call: AggregateCall,
  values: readonly Expression[],
  keys: readonly NamedExpression[],
): AggregateCall {
  const reading = mapParts(call, (part) => {
    const position = values.findIndex((value) => sameExpression(value, part));
    return position >= 0 && !isFoldable(part) ? columnOf(keys[position].attribute) : part;
  });
  return { ...(reading as AggregateCall), distinct: false };
}

function starting({ call, state }: Progress): AggregateStep {
  return { call, emits: 'state', output: state };
}

function merging({ call, state }: Progress): AggregateStep {
  return { call, inputState: state, emits: 'state', output: state };
}

function finishing({ call, state, result }: Progress): AggregateStep {
  return { call, inputState: state, emits: 'result', output: [result] };
}

/** The kind of aggregate decides the order in which its groups come out. */
function chooseStrategy(
  keys: readonly NamedExpression[],
  steps: readonly AggregateStep[],
  { pivot = false }: Aggregate,
  { settings, conf }: Planning,
): Pick<PartitionAggregate, 'strategy' | 'firstTable'> {
  const states = steps.map(({ call }) => stateTypes(call, settings));
  const types = states.filter((state) => state !== 'object').flat();
  if (states.includes('object') || !types.every(hasFixedWidth)) {
    const usesObjects =
      states.includes('object') && isEnabled(conf, 'execution.useObjectHashAggregateExec');
    return { strategy: usesObjects ? 'object' : 'sort', firstTable: false };
  }
  const isCompiled =
    !pivot &&
    isEnabled(conf, 'codegen.wholeStage') &&
    !steps.some(({ call }) => aggregationOf(call, settings).imperative) &&
    !steps.some(({ call }) => findExpression(call, (part) => part.kind === 'lambda'));
  const firstTable =
    isCompiled &&
    keys.length > 0 &&
    steps.every((step) => step.emits === 'state') &&
    expressionsIn(keys).every(({ type }) => hasFixedWidth(type) || type.kind === 'string') &&
    !types.some((type) => type.kind === 'decimal' && type.precision > 18);
  return { strategy: 'hash', firstTable };
}

function hasFixedWidth({ kind }: DataType): boolean {
  return !['string', 'binary', 'array', 'map', 'struct', 'variant'].includes(kind);
}
