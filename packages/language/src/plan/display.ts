import { findFunction } from '../functions/catalogue';
import { isNumeric, typeSql } from '../types/data-type';
import { formatValue, literalSql } from '../values/format';
import type {
  AggregateCall,
  Expression,
  FrameBound,
  Invocation,
  Literal,
  SortKey,
  Subquery,
  WindowCall,
} from './expression';
import { foldExpression } from './expression-tree';

/** The name that Spark gives a column without an alias. */
export function displayName(expression: Expression, timeZone = 'UTC'): string {
  const isCast = expression.kind === 'cast' && expression.origin === 'written';
  return ownName(isCast ? expression.child : expression) ?? expressionText(expression, timeZone);
}

/** The name of a column, a field or a variable. Nothing else has one. */
export function ownName(expression: Expression): string | undefined {
  if (expression.kind === 'column' || expression.kind === 'field') return expression.name;
  return undefined;
}

/** The expression as it appears within a generated name. It is not always valid SQL. */
export function expressionText(root: Expression, timeZone = 'UTC'): string {
  return foldExpression<string>(root, (expression, parts) => textOf(expression, parts, timeZone));
}

function textOf(expression: Expression, parts: string[], timeZone: string): string {
  switch (expression.kind) {
    case 'literal':
      return literalText(expression, timeZone);
    case 'placeholder':
      return expression.name;
    case 'column':
      if (expression.scope === 'lambda') return 'namedlambdavariable()';
      if (expression.scope === 'outer-query') return `outer(${expression.name})`;
      return expression.lateral ? `lateralAliasReference(${expression.name})` : expression.name;
    case 'cast':
      if (expression.origin !== 'written') return parts[0];
      return `${expression.mode === 'try' ? 'TRY_' : ''}CAST(${parts[0]} AS ${typeSql(expression.type)})`;
    case 'field':
      return `${parts[0]}.${expression.name}`;
    case 'lambda':
      return `lambdafunction(${parts[0]}${', namedlambdavariable()'.repeat(expression.parameters.length)})`;
    case 'call':
      return callText(expression, parts);
    case 'aggregate':
      return aggregateText(expression, parts);
    case 'window':
      return windowText(expression, parts, timeZone);
    case 'subquery':
      return subqueryText(expression, parts);
  }
}

function literalText({ value, type }: Literal, timeZone: string): string {
  if (value === null) return 'NULL';
  return type.kind === 'string' || isNumeric(type)
    ? formatValue(value, type, timeZone)
    : literalSql(value, type, timeZone);
}

function callText(call: Invocation, args: string[]): string {
  return (
    findFunction(call.name)?.display?.(args, call) ??
    `${call.calledAs ?? call.name}(${args.join(', ')})`
  );
}

/** Takes the texts of the call's parts from the front of `parts`. */
function aggregateText(call: AggregateCall, parts: string[]): string {
  const args = parts.splice(0, call.args.length);
  if (call.distinct) args[0] = `DISTINCT ${args[0]}`;
  const filter = call.filter ? ` FILTER (WHERE ${parts.shift()})` : '';
  const order = sortKeysText(call.withinGroup, parts);
  const isCustom = findFunction(call.name)?.display !== undefined;
  const withinGroup = order && !isCustom ? ` WITHIN GROUP (ORDER BY ${order})` : '';
  return callText(call, args) + withinGroup + filter;
}

function sortKeysText(keys: readonly SortKey[], parts: string[]): string {
  return keys
    .map(
      ({ descending, nullsFirst }) =>
        `${parts.shift()} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
    )
    .join(', ');
}

function windowText(window: WindowCall, parts: string[], timeZone: string): string {
  const call = aggregateText(window.call, parts);
  const partition = parts.splice(0, window.partitionBy.length).join(', ');
  const order = sortKeysText(window.orderBy, parts);
  const { unit, start, end } = window.frame;
  const clauses = [
    partition && `PARTITION BY ${partition}`,
    order && `ORDER BY ${order}`,
    `${unit.toUpperCase()} BETWEEN ${boundText(start, 'PRECEDING', timeZone)}`,
    `AND ${boundText(end, 'FOLLOWING', timeZone)}`,
  ];
  return `${call} OVER (${clauses.filter(Boolean).join(' ')})`;
}

function boundText(bound: FrameBound, side: string, timeZone: string): string {
  if (!('offset' in bound)) return bound.kind === 'current' ? 'CURRENT ROW' : `UNBOUNDED ${side}`;
  return `${expressionText(bound.offset, timeZone)} ${bound.kind.toUpperCase()}`;
}

function subqueryText({ form, outer }: Subquery, tested: string[]): string {
  const columns = outer.map((column) => column.name).join(', ');
  if (form !== 'in') return `${form === 'scalar' ? 'scalarsubquery' : 'exists'}(${columns})`;
  const value =
    tested.length === 1
      ? tested[0]
      : `named_struct(${tested.map((text) => `'${text}', ${text}`).join(', ')})`;
  return `(${value} IN (listquery(${columns})))`;
}
