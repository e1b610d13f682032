import { located, SparkishError } from '../../foundation/errors';
import { findFunction, type CatalogueEntry } from '../../model/functions/catalogue';
import type { CallSite } from '../../model/functions/definition';
import { parseSchema } from '../../syntax/parser/data-types';
import { isConstant } from '../../model/traits/constants';
import type { AggregateCall, Expression } from '../../model/plan/expression';
import type { SqlSettings } from '../../foundation/settings';
import type { Span } from '../../foundation/text/span';
import type { Value } from '../../foundation/types/value';
import type { Environment } from './environment';

export type CallContext = Pick<Environment, 'settings' | 'drawSeed' | 'host'>;

export interface CallRequest extends Partial<
  Pick<AggregateCall, 'distinct' | 'ignoreNulls' | 'filter' | 'withinGroup'>
> {
  /** The function's name as it was written, in lower case. */
  readonly name: string;
  readonly args: readonly Expression[];
  readonly span?: Span;
  /** The aliases of the arguments that are written `value AS name`. */
  readonly aliases?: readonly (string | undefined)[];
  readonly bindLambda?: CallSite['bindLambda'];
}

/** A resolved call of a catalogue function that draws no seed, with its arguments coerced. */
export function callOf(
  name: string,
  args: readonly Expression[],
  settings: SqlSettings,
): Expression {
  const entry = findFunction(name);
  if (!entry) throw new Error(`The catalogue has no function named ${name}.`);
  const drawSeed = (): never => {
    throw new Error(`${name} needs a seed.`);
  };
  return resolveCall(entry, { name, args }, { settings, drawSeed });
}

/** @throws SparkishError if the arguments do not fit. */
export function resolveCall(
  entry: CatalogueEntry,
  request: CallRequest,
  context: CallContext,
): Expression {
  checkArity(entry, request);
  const { name, span, distinct = false, filter, withinGroup = [] } = request;
  try {
    const resolution = entry.resolve(callSite(request, context));
    const { args, type, seed } = resolution;
    const mainName = entry.standsFor ?? entry.name;
    // Spark forgets the alias when it applies IGNORE NULLS or WITHIN GROUP.
    const calledAs =
      name === mainName || request.ignoreNulls || withinGroup.length > 0 ? undefined : name;
    const nullable = resolution.nullable ?? args.some((argument) => argument.nullable);
    const { ansi } = context.settings;
    if (entry.family !== 'aggregate' && entry.family !== 'window')
      return { kind: 'call', name: mainName, calledAs, args, type, nullable, ansi, span, seed };
    const invocation = { name: mainName, calledAs, args, type, nullable, ansi, span };
    const ignoreNulls = request.ignoreNulls ?? resolution.ignoreNulls ?? false;
    return { kind: 'aggregate', ...invocation, distinct, ignoreNulls, filter, withinGroup };
  } catch (error) {
    throw located(error, span);
  }
}

/** The value of a constant; undefined if it is not constant, or if only a run could tell. */
export function constantValue(
  expression: Expression,
  { host }: Pick<Environment, 'host'>,
): Value | undefined {
  if (expression.kind === 'literal') return expression.value;
  return isConstant(expression) ? host?.evaluate(expression) : undefined;
}

function callSite(request: CallRequest, context: CallContext): CallSite {
  const { name, args, span, aliases, withinGroup = [] } = request;
  return {
    name,
    args,
    withinGroup,
    span,
    settings: context.settings,
    constant: (argument) => constantValue(argument, context),
    isConstant,
    argumentName: (position) => aliases?.[position] ?? ownName(args[position]),
    parseSchema,
    drawSeed: () => context.drawSeed(),
    bindLambda:
      request.bindLambda ??
      (() => {
        throw new Error(`${name} takes a lambda, which only the analyzer can bind.`);
      }),
  };
}

export function ownName(argument: Expression): string | undefined {
  return argument.kind === 'column' || argument.kind === 'field' ? argument.name : undefined;
}

function checkArity(
  { arity: [least, most], signature }: CatalogueEntry,
  { name, args, span }: CallRequest,
): void {
  if (args.length >= least && args.length <= most) return;
  const range = most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  const expected = least === most ? least : range;
  throw new SparkishError(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    `${name} takes ${expected} ${least === 1 && (most === 1 || most === Infinity) ? 'argument' : 'arguments'}, not ${args.length}.`,
    { span, help: `Write ${signature}.` },
  );
}
