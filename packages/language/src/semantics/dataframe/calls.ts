import type { Span } from '../../foundation/text/span';
import { INT, STRING } from '../../foundation/types/data-type';
import { findFunction } from '../../model/functions/catalogue';
import { literal, type Call } from '../../model/plan/expression';
import { resolveAggregate } from '../analysis/expressions/aggregates';
import { argumentsOf, type WrittenArgument } from '../analysis/expressions/arguments';
import { invoke } from '../analysis/expressions/functions';
import type { Resolver, Scope } from '../analysis/names/scope';
import { missingWindow } from '../analysis/operators/window-call';
import { computed, constant, named, resolve, type FrameColumn } from './columns';
import { isTextParameter } from './text-parameters';

/** A string is a column's name, except where the function takes text, such as a pattern. */
export type FrameArgument = FrameColumn | string | Lambda;

interface Lambda {
  readonly arity: number;
  body(parameters: FrameColumn[]): FrameColumn;
}

/** A call of a function by its name in SQL. Under tolerant analysis the function may be unknown. */
export function callFunction(
  name: string,
  given: readonly FrameArgument[],
  span: Span,
  { distinct = false } = {},
): FrameColumn {
  const entry = findFunction(name);
  const countsRows = name === 'count' && given[0] === '*' && !distinct;
  const args = countsRows ? [constant(() => literal(1, INT), span)] : given;
  let drawn: { seed: Call['seed']; reading?: object } | undefined;
  const windowed: Resolver = (scope) => {
    if (!entry) scope.analysis.refuseToRun(`the function ${name}`, span);
    const written = args.map((argument, position) =>
      writtenArgument(scope, argument, isTextParameter(name, position), span),
    );
    const call = invoke(scope, { name, entry }, argumentsOf(scope, written), span, { distinct });
    if (call.kind !== 'call' || !call.seed) return call;
    // As in Spark, the seed belongs to the column, wherever it is used.
    const { reading } = scope.analysis.environment;
    if (!drawn || drawn.reading !== reading) drawn = { seed: call.seed, reading };
    return { ...call, seed: drawn.seed };
  };
  if (entry?.family === 'aggregate')
    return { ...computed((scope) => resolveAggregate(scope, windowed)), windowed };
  if (entry?.family !== 'window') return computed(windowed);
  return { ...computed(({ analysis }) => missingWindow(analysis, name, span)), windowed };
}

function writtenArgument(
  { analysis, lambdaParameters = [] }: Scope,
  argument: FrameArgument,
  isText: boolean,
  span: Span,
): WrittenArgument {
  if (typeof argument === 'string') {
    const column = isText ? constant(() => literal(argument, STRING), span) : named(argument, span);
    return column.written(analysis);
  }
  if ('written' in argument) return argument.written(analysis);
  // The parameters' names must not hide a column, nor the parameters of a lambda around this one.
  const names = Array.from(
    { length: argument.arity },
    (_name, index) => `lambda#${lambdaParameters.length + index}`,
  );
  const body = argument.body(names.map((name) => named(name, span)));
  return { parameters: names.map((name) => ({ name })), body: (scope) => resolve(scope, body) };
}
