import { suggestName } from '../../errors';
import { findFunction } from '../../functions/catalogue';
import type * as ast from '../../generated/ast';
import type { AggregateCall, Expression, SortKey, WindowCall } from '../../plan/expression';
import type { Span } from '../../source/span';
import type { Analysis } from '../analysis';
import type { QueryScope, Resolver, Scope } from '../names/scope';
import { resolveFrame, type WrittenBound, type WrittenFrame } from '../operators/frames';
import { checkSortKeys } from '../operators/ordering';
import { resolveAll, resolveExpression } from './expression';

const WHOLE_PARTITION_FUNCTIONS = new Set(['percentile_cont', 'percentile_disc', 'median']);

export function resolveWindow(
  outside: Scope,
  resolveFunction: Resolver,
  over: ast.WindowSpec,
  span: Span,
): Expression {
  const { analysis } = outside;
  const scope: Scope = { ...outside, within: 'window' };
  const call = asWindowFunction(analysis, resolveFunction(scope));
  const spec = definitionOf(scope, over);
  if (call.kind !== 'aggregate') return call;
  const partitionBy = resolveAll(scope, spec?.partitionBy ?? []);
  const orderBy = resolveSortKeys(scope, spec?.orderBy ?? []);
  checkSortKeys(analysis, orderBy);
  const frame = resolveFrame(
    analysis,
    call,
    orderBy,
    spec?.frame && writtenFrame(scope, spec.frame),
  );
  const { type, nullable } = call;
  const window: WindowCall = {
    kind: 'window',
    call,
    partitionBy,
    orderBy,
    frame,
    type,
    nullable,
    span,
  };
  if (spec) checkWindow(analysis, window);
  return window;
}

function asWindowFunction(analysis: Analysis, call: Expression): Expression {
  if (call.kind === 'aggregate' || call.kind === 'placeholder') return call;
  if (call.kind === 'call' && !findFunction(call.name)) {
    return {
      ...call,
      kind: 'aggregate',
      distinct: false,
      ignoreNulls: false,
      withinGroup: [],
    } satisfies AggregateCall;
  }
  return analysis.fail(
    'UNSUPPORTED_EXPR_FOR_WINDOW',
    'Only an aggregate or a window function takes OVER.',
    {
      span: call.span,
      help: 'Put OVER straight after that function.',
    },
  );
}

function definitionOf(
  { analysis, windows }: Scope,
  spec: ast.WindowSpec,
): ast.WindowSpec | undefined {
  if (!spec.reference) return spec;
  const { text } = spec.reference;
  const named = windows?.get(analysis.fold(text));
  if (named) return named.reference ? windows?.get(analysis.fold(named.reference.text)) : named;
  analysis.fail('MISSING_WINDOW_SPECIFICATION', `There is no window named \`${text}\`.`, {
    span: analysis.spanOf(spec.reference),
    help: suggestName(text, windows?.keys() ?? []) ?? `Define it with WINDOW ${text} AS (...).`,
  });
  return undefined;
}

/** The scope with the windows of a WINDOW clause. */
export function withWindows(
  query: QueryScope,
  definitions: readonly ast.NamedWindow[],
): QueryScope {
  if (definitions.length === 0) return query;
  const { analysis } = query;
  const own = new Map(definitions.map(({ name, spec }) => [analysis.fold(name.text), spec]));
  const span = analysis.spanOf(definitions[0]);
  if (own.size < definitions.length)
    analysis.fail('INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION', 'A window is defined twice.', {
      span,
    });
  for (const { reference } of own.values()) {
    const target = reference && own.get(analysis.fold(reference.text));
    if (!reference || (target && !target.reference)) continue;
    const kind = target ? 'INVALID' : 'UNRESOLVED';
    analysis.fail(
      `INVALID_SQL_SYNTAX.${kind}_WINDOW_REFERENCE`,
      `\`${reference.text}\` is not the definition of a window.`,
      { span: analysis.spanOf(reference) },
    );
  }
  return { ...query, windows: new Map([...(query.windows ?? []), ...own]) };
}

export function resolveSortKeys(scope: Scope, items: readonly ast.SortItem[]): SortKey[] {
  return items.map((item) => sortKeyOf(resolveExpression(scope, item.expression), item));
}

export function sortKeyOf(expression: Expression, { direction, nulls }: ast.SortItem): SortKey {
  const descending = direction === 'DESC';
  return { expression, descending, nullsFirst: nulls ? nulls === 'FIRST' : !descending };
}

function writtenFrame(scope: Scope, frame: ast.WindowFrame): WrittenFrame {
  const boundOf = (bound?: ast.FrameBound): WrittenBound => ({
    direction:
      bound?.direction === 'PRECEDING'
        ? 'preceding'
        : bound?.direction === 'FOLLOWING'
          ? 'following'
          : 'current',
    offset: bound?.offset && resolveExpression(scope, bound.offset),
  });
  const unit = frame.unit === 'ROWS' ? 'rows' : 'range';
  return {
    unit,
    start: boundOf(frame.start),
    end: boundOf(frame.end),
    span: scope.analysis.spanOf(frame),
  };
}

function checkWindow(analysis: Analysis, { call, orderBy, frame, span }: WindowCall): void {
  const { name } = call;
  if (findFunction(name)?.family === 'window' && orderBy.length === 0) {
    analysis.fail('_LEGACY_ERROR_TEMP_1037', `${name} needs an ordered window.`, {
      span,
      help: 'Add ORDER BY inside OVER (...).',
    });
  }
  if (call.filter) {
    analysis.fail('_LEGACY_ERROR_TEMP_1030', 'A function with OVER cannot have FILTER.', {
      span,
      help: `Write ${name}(CASE WHEN ... THEN ... END).`,
    });
  }
  if (call.distinct) {
    analysis.fail(
      'DISTINCT_WINDOW_FUNCTION_UNSUPPORTED',
      'A function with OVER cannot have DISTINCT.',
      {
        span,
        help: 'To count distinct values, write size(collect_set(value) OVER (...)).',
      },
    );
  }
  const isWhole =
    orderBy.length === 0 &&
    frame.unit === 'rows' &&
    frame.start.kind === 'unbounded' &&
    frame.end.kind === 'unbounded';
  if (
    !isWhole &&
    (WHOLE_PARTITION_FUNCTIONS.has(name) || (name === 'listagg' && call.withinGroup.length > 0))
  ) {
    analysis.fail(
      'INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC',
      `${name} takes a window without ORDER BY or a frame.`,
      { span },
    );
  }
}
