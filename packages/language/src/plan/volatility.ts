import { findFunction } from '../functions/catalogue';
import type { Expression } from './expression';
import { findExpression } from './expression-tree';
import type { Plan } from './plan';
import { childrenOf, expressionsOf } from './plan-tree';

/** Whether the call's value depends on more than its arguments. A seed does not change that. */
export function isVolatileCall(expression: Expression): boolean {
  return expression.kind === 'call' && findFunction(expression.name)?.dependsOn !== undefined;
}

/** Spark's notion: no volatile call in any part, nor in the plan of a subquery. */
export function isDeterministic(expression: Expression): boolean {
  return !findExpression(
    expression,
    (part) => isVolatileCall(part) || (part.kind === 'subquery' && !isDeterministicPlan(part.plan)),
  );
}

// The bodies of views and CTEs are shared, so without this a chain of them takes exponential time.
const knownPlans = new WeakMap<Plan, boolean>();

export function isDeterministicPlan(plan: Plan): boolean {
  let deterministic = knownPlans.get(plan);
  if (deterministic === undefined) {
    const inputs = plan.kind === 'reference' ? [plan.definition.body] : childrenOf(plan);
    deterministic = expressionsOf(plan).every(isDeterministic) && inputs.every(isDeterministicPlan);
    knownPlans.set(plan, deterministic);
  }
  return deterministic;
}
