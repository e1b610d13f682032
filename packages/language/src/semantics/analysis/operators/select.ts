import {
  named,
  passThrough,
  type Attribute,
  type Expression,
  type NamedExpression,
} from '../../../model/plan/expression';
import { findExpression } from '../../../model/plan/expression-tree';
import type { Plan } from '../../../model/plan/plan';
import type { Span } from '../../../foundation/text/span';
import type { Analysis } from '../analysis';
import { attributesOf, resultPlan, type Column, type Relation } from '../names/relation';
import {
  announceScope,
  scopeOver,
  type QueryScope,
  type Resolver,
  type Scope,
} from '../names/scope';
import { checkRowExpression, filtered } from './clauses';
import { generatePlan, type Generation } from './generators';
import { resolveGroupBy, type WrittenGrouping } from './group-by';
import {
  findAggregate,
  Grouping,
  isGroupingFunction,
  misplacedGrouping,
  type GroupingKeys,
} from './grouping';
import { readsUnselected, resolveHaving } from './having';
import { carryUp, columnsRead, computeItems } from './projection';
import {
  resolveSelectList,
  type SelectItem,
  type SelectList,
  type WrittenItem,
} from './select-list';
import { checkComparable } from './set-operations';
import { TimeWindowing } from './time-windows';
import { hasWindow } from './window-extraction';

export interface WrittenSelect {
  readonly items: readonly WrittenItem[];
  readonly groupBy?: WrittenGrouping;
  readonly having?: Resolver;
  readonly span?: Span;
}

/** A select list over its input, with GROUP BY and HAVING. */
export function select(query: QueryScope, given: Relation, written: WrittenSelect): Relation {
  const { scope, list, keys, input } = resolveClauses(query, given, written);
  const grouping =
    keys && new Grouping(scope.analysis, input.plan, keys, written.groupBy?.span ?? written.span);
  const rewrite = (expression: Expression): Expression => readItem(scope, expression, grouping);
  const { items, columns } = outputColumns(input, withRewritten(list.items, rewrite));
  const generations = list.generations.map((generation) => ({
    ...generation,
    generator: { ...generation.generator, args: generation.generator.args.map(rewrite) },
  }));
  const shape = {
    columns,
    hidden: [],
    openings: list.openings,
    anchored: anchoredColumns(input, list, written),
  };
  const beneath = { relation: input, grouping, keysOnly: isOutOfReach(query, items, grouping) };

  let plan: Plan = grouping?.plan ?? input.plan;
  // Spark computes these in the aggregation itself, which shows in what a volatile call draws.
  const early =
    grouping && (written.having || generations.length > 0)
      ? itemsOfGroups(items, generations)
      : undefined;
  if (grouping && early) {
    const visible = {
      ...shape,
      plan,
      columns: columns.filter((_column, index) => early.has(items[index])),
    };
    const condition =
      written.having && resolveHaving(query, visible, input, grouping, written.having);
    const computed = computeItems(plan, [...early], written.span);
    plan = carryUp(computed, plan.output) ?? computed;
    if (condition) plan = filtered({ ...visible, plan }, condition, condition.span).plan;
    beneath.keysOnly ||=
      condition !== undefined && !query.analysis.tolerant && readsUnselected(condition, items);
  }
  for (const generation of generations) {
    for (const argument of generation.generator.args)
      checkRowExpression(query.analysis, argument, 'a generator');
    plan = generatePlan(plan, generation);
  }
  const late = items.map((item) => (early?.has(item) ? passThrough(item.attribute) : item));
  return {
    ...shape,
    beneath,
    plan: { ...computeItems(plan, late, written.span), open: list.openings.length > 0 },
  };
}

interface Clauses {
  readonly scope: Scope;
  readonly list: SelectList;
  /** Absent if the query does not aggregate. */
  readonly keys?: GroupingKeys;
  readonly input: Relation;
}

/** Resolves the select list and GROUP BY, and adds to the input what they need of it. */
function resolveClauses(
  query: QueryScope,
  given: Relation,
  { items, groupBy, having, span }: WrittenSelect,
): Clauses {
  const windowing = new TimeWindowing(query.analysis);
  if (groupBy?.timeWindow) windowing.replace(groupBy.timeWindow(scopeOver(query, given)));
  const visible = windowing.named(given);
  const scope = scopeOver(query, visible);
  if (span && visible !== given) {
    const columns = [...given.columns, ...visible.hidden.slice(given.hidden.length)];
    announceScope(query.analysis, span, { ...given, columns });
  }
  const written = resolveSelectList(scope, items, groupBy?.sets !== undefined);
  const list = { ...written, items: withRewritten(written.items, windowing.replace) };
  const withDeferred = withDeferredColumns(visible, written);
  const aggregates = having !== undefined || expressionsOf(list).some(findAggregate);
  const keys = groupBy
    ? resolveGroupBy(scope, list, groupBy, windowing.replace)
    : aggregates
      ? { keys: [] }
      : undefined;
  return { scope, list, keys, input: windowing.expanded(withDeferred) };
}

function withRewritten(
  items: readonly SelectItem[],
  rewrite: (expression: Expression) => Expression,
): SelectItem[] {
  return items.map((item) => {
    const expression = rewrite(item.expression);
    return expression === item.expression ? item : { ...item, expression };
  });
}

function expressionsOf({ items, generations }: SelectList): Expression[] {
  return [...items.map((item) => item.expression), ...generations.map((item) => item.generator)];
}

/** Makes the input produce those of its deferred columns that the select list reads. */
function withDeferredColumns(input: Relation, list: SelectList): Relation {
  const deferred = input.hidden.filter((column) => column.deferred);
  if (deferred.length === 0) return input;
  const read = new Set(
    expressionsOf(list)
      .flatMap(columnsRead)
      .map(({ id }) => id),
  );
  const needed = attributesOf({ columns: deferred }).filter(({ id }) => read.has(id));
  return { ...input, plan: carryUp(input.plan, needed) ?? input.plan };
}

/** The items that need neither a window nor a generator. */
function itemsOfGroups(
  items: readonly NamedExpression[],
  generations: readonly Generation[],
): Set<NamedExpression> {
  const late = new Set(generations.flatMap(({ generated }) => generated.map(({ id }) => id)));
  return new Set(
    items.filter(({ attribute, expression }) => {
      const isLate =
        hasWindow(expression) || columnsRead(expression).some(({ id }) => late.has(id));
      if (isLate) late.add(attribute.id);
      return !isLate;
    }),
  );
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

/** Rewrites an item to read the aggregation's output, if the query is grouped. */
function readItem({ analysis }: Scope, expression: Expression, grouping?: Grouping): Expression {
  if (!grouping) {
    const misplaced = findExpression(expression, isGroupingFunction);
    return misplaced ? misplacedGrouping(analysis, misplaced.span) : expression;
  }
  const item = grouping.replaceVolatile(expression);
  if (!analysis.tolerant)
    checkGroupedSubqueries(
      analysis,
      grouping.rewrite(item, () => {}),
    );
  return grouping.rewrite(item);
}

function checkGroupedSubqueries(analysis: Analysis, item: Expression): void {
  const subquery = findExpression(
    item,
    (part) => part.kind === 'subquery' && part.form === 'scalar' && part.outer.length > 0,
  );
  if (!subquery) return;
  analysis.fail(
    'SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION',
    'In a grouped query, a correlated subquery must be a key or be aggregated.',
    {
      span: subquery.span,
      help: 'Wrap it in any_value(...), or group in a subquery first.',
    },
  );
}

/** A column that is selected unchanged keeps its id and qualifier. A repeat of it gets a new id. */
function outputColumns(
  input: Relation,
  selected: readonly SelectItem[],
): { items: NamedExpression[]; columns: Column[] } {
  const sources = new Map<number, Column>();
  for (const column of input.columns.concat(input.hidden)) sources.set(column.attribute.id, column);
  const passed = new Set<number>();
  const columns = selected.map(({ expression, name, alias }): Column => {
    const source = expression.kind === 'column' ? sources.get(expression.id) : undefined;
    if (alias) {
      const { declared, comment } = source?.attribute ?? {};
      return { attribute: { ...alias, declared, comment }, qualifier: [] };
    }
    if (expression.kind !== 'column' || expression.scope || expression.label) {
      return { attribute: named(name, expression).attribute, qualifier: [] };
    }
    const { id, type, nullable, span } = expression;
    const attribute: Attribute = passed.has(id)
      ? {
          ...named(name, expression).attribute,
          repeats: source?.attribute.repeats ?? id,
          comment: source?.attribute.comment,
        }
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
