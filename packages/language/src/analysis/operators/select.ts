import { ExpressionClasses } from '../../plan/equivalence';
import {
  columnOf,
  named,
  passThrough,
  type Attribute,
  type Expression,
  type NamedExpression,
} from '../../plan/expression';
import { findExpression, transformExpression } from '../../plan/expression-tree';
import type { Plan } from '../../plan/plan';
import type { Span } from '../../source/span';
import { placeholder } from '../analysis';
import { columnsNamed } from '../names/columns';
import { unresolvedColumn } from '../names/lookup';
import { isOpen, resultPlan, type Column, type Relation } from '../names/relation';
import { scopeOver, type QueryScope, type Resolver, type Scope } from '../names/scope';
import { booleanCondition, checkRowExpression, filtered, havingCondition } from './clauses';
import { readsLocalColumn } from './correlation';
import { generatePlan } from './generators';
import { resolveGroupBy, type WrittenGrouping } from './group-by';
import { findAggregate, Grouping, isGroupingFunction, misplacedGrouping } from './grouping';
import { aboveSelectList, keysOf, readGrouped } from './ordering';
import { carryUp, columnsRead, computeItems, itemsBeforeWindows } from './projection';
import {
  resolveSelectList,
  type SelectItem,
  type SelectList,
  type WrittenItem,
} from './select-list';
import { checkComparable } from './set-operations';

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
  const rewrite = (expression: Expression): Expression =>
    grouping?.rewrite(expression) ?? ungrouped(scope, expression);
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
    beneath: { relation: input, grouping, keysOnly: false },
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
    result.beneath.keysOnly = !query.analysis.tolerant && readsUnselected(condition, items);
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

function ungrouped({ analysis }: Scope, expression: Expression): Expression {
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

/** In HAVING a name means the input's column where that is grouped or aggregated, or else the alias. */
function resolveHaving(
  query: QueryScope,
  selected: Relation,
  input: Relation,
  grouping: Grouping,
  having: Resolver,
): Expression {
  const { analysis } = query;
  const over = (...relations: Relation[]): Expression => {
    const condition = having({
      ...scopeOver(query, ...relations),
      aggregateInput: [input, selected],
      grouping,
    });
    const rewritten = grouping.rewrite(condition, ({ name, span }) =>
      unresolvedColumn({ analysis, relations: [selected] }, [name], span),
    );
    checkRowExpression(analysis, rewritten, 'HAVING');
    return havingCondition(analysis, rewritten);
  };
  const shadows = selected.columns.some(({ attribute: { id, name } }) =>
    columnsNamed(analysis, input.columns, name).some(({ attribute }) => attribute.id !== id),
  );
  // With an open input, the aliases must come first to be found at all.
  if (isOpen(input)) return over(selected, input);
  const keysFirst = (): Expression => over(keysOf(input, grouping), selected, input);
  if (analysis.tolerant || !shadows) return keysFirst();
  return analysis.firstValid(
    () => over(input, selected),
    keysFirst,
    () => over(selected, input),
  );
}

/** Spark then puts a projection above HAVING, past which ORDER BY cannot reach the aggregation. */
function readsUnselected(condition: Expression, items: readonly NamedExpression[]): boolean {
  const classes = new ExpressionClasses();
  const selected = new Set(
    items.flatMap(({ attribute, expression }) => [
      classes.of(expression),
      classes.of(columnOf(attribute)),
    ]),
  );
  const rest = transformExpression(condition, {
    down: (part) => (selected.has(classes.of(part)) ? placeholder('') : undefined),
  });
  return readsLocalColumn(rest);
}

/** Spark computes the select list before HAVING, which shows in what a volatile call draws. */
function filterGroups(
  groups: Plan,
  items: readonly NamedExpression[],
  condition: Expression,
  span?: Span,
): Plan {
  const computed = computeItems(groups, items, span);
  const child = carryUp(computed, groups.output) ?? computed;
  return { kind: 'filter', child, condition, output: child.output, span: condition.span };
}

/** QUALIFY filters on window functions, its own or those of the select list. */
export function qualified(query: QueryScope, selected: Relation, resolve: Resolver): Relation {
  const { analysis } = query;
  const input = selected.beneath?.relation ?? selected;
  const scope = selected.beneath?.grouping
    ? scopeOver(query, selected, input)
    : scopeOver(query, input, selected);
  const condition = booleanCondition(
    analysis,
    readGrouped(analysis, selected, resolve({ ...scope, aggregateInput: [input] })),
    'QUALIFY',
  );
  const aggregate = findAggregate(condition);
  if (aggregate) checkRowExpression(analysis, aggregate, 'QUALIFY');
  return aboveSelectList(analysis, selected, [condition], (child) => {
    const { windows, rest } = splitWindows(condition);
    const plan =
      windows.length > 0
        ? computeItems(child, [...child.output.map(passThrough), ...windows], condition.span)
        : child;
    return filtered({ ...selected, plan }, rest, condition.span).plan;
  });
}

function splitWindows(condition: Expression): { windows: NamedExpression[]; rest: Expression } {
  const windows: NamedExpression[] = [];
  const down = (part: Expression): Expression | undefined => {
    if (part.kind !== 'window') return undefined;
    windows.push(named(`_qualify${windows.length}`, part));
    return columnOf(windows[windows.length - 1].attribute, part.span);
  };
  return { rest: transformExpression(condition, { down }), windows };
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
