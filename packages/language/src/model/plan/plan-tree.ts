import type { Expression, NamedExpression } from './expression';
import { forEachExpression, mapSortKeys } from './expression-tree';
import type { Plan } from './plan';

/** A plan's inputs. The bodies of views, CTEs and subqueries are not among them. */
export function childrenOf(plan: Plan): readonly Plan[] {
  if ('child' in plan) return [plan.child];
  if ('left' in plan) return [plan.left, plan.right];
  if (plan.kind === 'union') return plan.arms;
  return plan.kind === 'opaque' ? plan.inputs : [];
}

/** Where a plan's rows come from: its children, or the body of the view or CTE that it reads. */
export function inputsOf(plan: Plan): readonly Plan[] {
  return plan.kind === 'reference' ? [plan.definition.body] : childrenOf(plan);
}

/** The operator with each of its own expressions rewritten. */
export function mapExpressions(plan: Plan, rewrite: (expression: Expression) => Expression): Plan {
  const mapList = (list: readonly Expression[]): Expression[] => list.map((item) => rewrite(item));
  const mapNamed = <Item extends NamedExpression>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, expression: rewrite(item.expression) }));

  switch (plan.kind) {
    case 'values':
      return { ...plan, rows: plan.rows.map(mapList) };
    case 'opaque':
      return { ...plan, expressions: mapList(plan.expressions) };
    case 'project':
      return { ...plan, items: mapNamed(plan.items) };
    case 'filter':
      return { ...plan, condition: rewrite(plan.condition) };
    case 'generate':
      return { ...plan, generator: { ...plan.generator, args: mapList(plan.generator.args) } };
    case 'expand':
      return { ...plan, projections: plan.projections.map(mapList) };
    case 'aggregate':
      return { ...plan, keys: mapNamed(plan.keys), aggregates: mapNamed(plan.aggregates) };
    case 'window':
      return { ...plan, functions: mapNamed(plan.functions) };
    case 'sort':
    case 'repartition':
      return { ...plan, keys: mapSortKeys(plan.keys, rewrite) };
    case 'join':
      return plan.condition ? { ...plan, condition: rewrite(plan.condition) } : plan;
    default:
      return plan;
  }
}

// The optimizer's rules ask for the same operator's expressions many times.
const knownExpressions = new WeakMap<Plan, readonly Expression[]>();

/** The operator's own expressions, without those of its inputs. */
export function expressionsOf(plan: Plan): readonly Expression[] {
  const known = knownExpressions.get(plan);
  if (known) return known;
  const expressions: Expression[] = [];
  const note = (expression: Expression): Expression => {
    expressions.push(expression);
    return expression;
  };
  // Projections are the commonest by far, and need not be copied to be listed.
  if (plan.kind === 'project') plan.items.forEach(({ expression }) => note(expression));
  else mapExpressions(plan, note);
  knownExpressions.set(plan, expressions);
  return expressions;
}

/** The plans of the subqueries in the operator's own expressions. */
export function subqueryPlansOf(plan: Plan): Plan[] {
  const plans: Plan[] = [];
  for (const expression of expressionsOf(plan)) {
    if (expression.kind === 'column') continue;
    forEachExpression(expression, (part) => {
      if (part.kind === 'subquery') plans.push(part.plan);
    });
  }
  return plans;
}

/** The operator's inputs, followed by the plans of its subqueries. */
export function plansReadBy(plan: Plan): readonly Plan[] {
  return [...inputsOf(plan), ...subqueryPlansOf(plan)];
}

/**
 * The roots and every operator that they read, each once, from the top down.
 * @param follow Pass `inputsOf` to leave subqueries out.
 */
export function operatorsBeneath(roots: readonly Plan[], follow = plansReadBy): Set<Plan> {
  const operators = new Set(roots);
  for (const plan of operators) {
    for (const input of follow(plan)) operators.add(input);
  }
  return operators;
}

/** Whether the order of the rows is a part of the answer. */
export function endsInOrderBy(plan: Plan): boolean {
  if (plan.kind === 'project' || plan.kind === 'limit') return endsInOrderBy(plan.child);
  return plan.kind === 'sort' && plan.global;
}
