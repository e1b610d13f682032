// Maps with the same entries are one key in whatever order those come, but they hash differently.
// So Spark sorts the entries of a key before it groups or repartitions by it.
import { containsType } from '@sparkish/language/foundation';
import {
  columnOf,
  copyAttribute,
  passThrough,
  type AggregateCall,
  type Expression,
  type NamedExpression,
} from '@sparkish/language/model';
import { call } from '../expressions/build';
import { substitute } from '../expressions/substitute';
import { aggregate, renamed, withColumns } from '../plans/build';
import { bottomUp } from '../rule';

export const insertMapSortInGroupingExpressions = bottomUp(['aggregate'], (plan) => {
  if (!plan.keys.some(({ expression }) => holdsMap(expression))) return undefined;
  const added: NamedExpression[] = [];
  // The aggregate's functions see a column that is a key in its sorted form too.
  const sortedColumns = new Map<number, Expression>();
  const keys = plan.keys.map((key) => {
    const { expression } = key;
    if (!holdsMap(expression)) return key;
    const attribute = copyAttribute(key.attribute);
    added.push({ attribute, expression: sorted(expression) });
    if (expression.kind === 'column') sortedColumns.set(expression.id, columnOf(attribute));
    return passThrough(attribute);
  });
  const aggregates = plan.aggregates.map(({ attribute, expression }) => ({
    attribute,
    expression: substitute(expression, sortedColumns) as AggregateCall,
  }));
  const child = withColumns(plan.child, added);
  return renamed({ ...plan, ...aggregate(child, keys, aggregates) }, plan.output);
});

export const insertMapSortInRepartitionExpressions = bottomUp(['repartition'], (plan) => {
  if (!plan.keys.some(({ expression }) => holdsMap(expression))) return undefined;
  const keys = plan.keys.map((key) =>
    holdsMap(key.expression) ? { ...key, expression: sorted(key.expression) } : key,
  );
  return { ...plan, keys };
});

function holdsMap({ type }: Expression): boolean {
  return containsType(type, ({ kind }) => kind === 'map');
}

function sorted(key: Expression): Expression {
  return call('mapsort', [key], key.type);
}
