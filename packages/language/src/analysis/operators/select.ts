import {
  named,
  passThrough,
  type Attribute,
  type Expression,
  type NamedExpression,
} from '../../plan/expression';
import { findExpression } from '../../plan/expression-tree';
import type { Plan } from '../../plan/plan';
import type { Span } from '../../source/span';
import { resultPlan, type Column, type Relation } from '../names/relation';
import { scopeOver, type QueryScope, type Resolver, type Scope } from '../names/scope';
import { checkRowExpression } from './clauses';
import { generatePlan } from './generators';
import { resolveGroupBy, type WrittenGrouping } from './group-by';
import { findAggregate, Grouping, isGroupingFunction, misplacedGrouping } from './grouping';
import { filterGroups, readsUnselected, resolveHaving } from './having';
import { columnsRead, computeItems, itemsBeforeWindows } from './projection';
import {
  resolveSelectList,
  type SelectItem,
  type SelectList,
  type WrittenItem,
} from './select-list';
import { checkComparable } from './set-operations';
import { hasWindow } from './window-extraction';

export interface WrittenSelect {
  readonly items: readonly WrittenItem[];
  readonly groupBy?: WrittenGrouping;
  readonly having?: Resolver;
  readonly span?: Span;
}

/** A select list over its input, with GROUP BY and HAVING. */
export function select(query: QueryScope, input: Relation, written: WrittenSelect): Relation {
  const scope = scopeOver(query, input);
  const list = resolveSelectList(scope, written.items, written.groupBy?.sets !== undefined);
  const grouping = groupingOf(scope, input, list, written);
  const rewrite = (expression: Expression): Expression => readItem(scope, expression, grouping);
  const { items, columns } = outputColumns(
    input,
    list.items.map((item) => ({ ...item, expression: rewrite(item.expression) })),
  );
  const generations = list.generations.map((generation) => ({
    ...generation,
    generator: { ...generation.generator, args: generation.generator.args.map(rewrite) },
  }));
  const result = {
    columns,
    hidden: [],
    openings: list.openings,
    anchored: anchoredColumns(input, list, written),
    beneath: { relation: input, grouping, keysOnly: isOutOfReach(query, items, grouping) },
  };

  let plan: Plan = grouping?.plan ?? input.plan;
  let remaining = items;
  if (grouping && written.having) {
    const generated = new Set(
      generations.flatMap((generation) => generation.generated.map(({ id }) => id)),
    );
    const early = new Set(
      itemsBeforeWindows(items).filter(
        ({ expression }) => !columnsRead(expression).some(({ id }) => generated.has(id)),
      ),
    );
    const visible = {
      ...result,
      plan,
      columns: columns.filter((_column, index) => early.has(items[index])),
    };
    const condition = resolveHaving(query, visible, input, grouping, written.having);
    result.beneath.keysOnly ||= !query.analysis.tolerant && readsUnselected(condition, items);
    plan = filterGroups(plan, [...early], condition, written.span);
    remaining = items.map((item) => (early.has(item) ? passThrough(item.attribute) : item));
  }
  for (const generation of generations) {
    generation.generator.args.forEach((argument) =>
      checkRowExpression(query.analysis, argument, 'a generator'),
    );
    plan = generatePlan(plan, generation);
  }
  return {
    ...result,
    plan: { ...computeItems(plan, remaining, written.span), open: list.openings.length > 0 },
  };
}

function anchoredColumns(
  input: Relation,
  { items, gaps }: SelectList,
  written: WrittenSelect,
): Relation['anchored'] {
  if (gaps.length === 0) return undefined;
  if (written.items.length === 1 && items.length === input.columns.length) return input.anchored;
  return { leading: gaps[0], trailing: items.length - gaps[gaps.length - 1] };
}

function groupingOf(
  scope: Scope,
  input: Relation,
  list: SelectList,
  { groupBy, having, span }: WrittenSelect,
): Grouping | undefined {
  const expressions = [
    ...list.items.map((item) => item.expression),
    ...list.generations.map((item) => item.generator),
  ];
  if (!groupBy && !having && !expressions.some(findAggregate)) return undefined;
  const keys = groupBy ? resolveGroupBy(scope, list, groupBy) : { keys: [] };
  return new Grouping(scope.analysis, input.plan, keys, groupBy?.span ?? span);
}

/** An item in terms of the aggregation, if there is one. */
function readItem({ analysis }: Scope, expression: Expression, grouping?: Grouping): Expression {
  if (grouping) {
    const rewritten = grouping.rewrite(expression);
    const subquery = findExpression(
      rewritten,
      (part) => part.kind === 'subquery' && part.form === 'scalar' && part.outer.length > 0,
    );
    if (!subquery || analysis.tolerant) return rewritten;
    return analysis.fail(
      'SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION',
      'In a grouped query, a correlated subquery must be a key or be aggregated.',
      {
        span: subquery.span,
        help: 'Wrap it in any_value(...), or group in a subquery first.',
      },
    );
  }
  const misplaced = findExpression(expression, isGroupingFunction);
  return misplaced ? misplacedGrouping(analysis, misplaced.span) : expression;
}

/** A column that is merely selected keeps its identity and its table, the first time. */
function outputColumns(
  input: Relation,
  selected: readonly SelectItem[],
): { items: NamedExpression[]; columns: Column[] } {
  const sources = new Map(
    [...input.columns, ...input.hidden].map((column) => [column.attribute.id, column]),
  );
  const passed = new Set<number>();
  const columns = selected.map(({ expression, name, alias }): Column => {
    const source = expression.kind === 'column' ? sources.get(expression.id) : undefined;
    const charLength = source?.attribute.charLength;
    if (alias) return { attribute: charLength ? { ...alias, charLength } : alias, qualifier: [] };
    if (expression.kind !== 'column' || expression.scope || expression.label) {
      return { attribute: named(name, expression).attribute, qualifier: [] };
    }
    const { id, type, nullable, span } = expression;
    const attribute: Attribute = passed.has(id)
      ? { ...named(name, expression).attribute, repeats: source?.attribute.repeats ?? id }
      : { span, ...source?.attribute, id, name, type, nullable };
    passed.add(id);
    return { attribute, qualifier: source?.qualifier ?? [] };
  });
  return {
    columns,
    items: columns.map(({ attribute }, index) => ({
      attribute,
      expression: selected[index].expression,
    })),
  };
}

/** Windows stand between the aggregation and ORDER BY, which then cannot add to it. */
function isOutOfReach(
  { analysis }: QueryScope,
  items: readonly NamedExpression[],
  grouping?: Grouping,
): boolean {
  return (
    grouping !== undefined &&
    !analysis.tolerant &&
    items.some(({ expression }) => hasWindow(expression))
  );
}

export function distinct({ analysis }: QueryScope, relation: Relation, span?: Span): Relation {
  const child = resultPlan(relation);
  checkComparable(analysis, child.output, span);
  return {
    ...relation,
    hidden: [],
    beneath: undefined,
    plan: { kind: 'distinct', child, output: child.output, open: child.open, span },
  };
}
