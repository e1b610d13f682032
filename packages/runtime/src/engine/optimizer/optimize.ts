import type { Plan } from '@sparkish/language/model';
import { fixedPoint, once, type Rule, type RuleContext } from './rule';
import {
  collapseProjectIntoAggregate,
  eliminateDistinct,
  optimizeOneRowPlan,
  removeLiteralFromGroupExpressions,
  removeRedundantAggregates,
} from './rules/aggregates';
import { columnPruning } from './rules/column-pruning';
import { convertToLocalRelation } from './rules/convert-to-local-relation';
import { eliminateOuterJoin } from './rules/eliminate-outer-join';
import {
  insertMapSortInGroupingExpressions,
  insertMapSortInRepartitionExpressions,
} from './rules/map-keys';
import {
  eliminateResolvedHint,
  evaluateInlineTables,
  pullOutGroupingExpressions,
} from './rules/finish-analysis';
import { foldablePropagation } from './rules/foldable-propagation';
import {
  inferFiltersFromConstraints,
  inferFiltersFromGenerate,
  pushExtraPredicateThroughJoin,
} from './rules/infer-filters';
import { eliminateLimits, limitPushDown } from './rules/limits';
import { nestedColumnAliasing } from './rules/nested-column-aliasing';
import { partitionPruning } from './rules/partition-pruning';
import {
  collapseProject,
  pushProjectionThroughLimitAndOffset,
  pushProjectionThroughUnion,
  removeNoopOperators,
} from './rules/projections';
import { propagateEmptyRelation } from './rules/propagate-empty-relation';
import {
  pruneFilters,
  pushDownPredicates,
  pushPredicateThroughJoin,
} from './rules/push-down-predicates';
import { pushDownLeftSemiAntiJoin } from './rules/push-down-semi-anti-join';
import { reorderJoin } from './rules/reorder-join';
import {
  collapseRepartition,
  optimizeRepartition,
  removeRebalanceWithoutAqe,
} from './rules/repartitions';
import { replaceCteRefWithRepartition } from './rules/replace-cte-ref-with-repartition';
import { replaceOperators } from './rules/replace-operators';
import { rewriteDistinctAggregates } from './rules/rewrite-distinct-aggregates';
import { rewriteWithExpression } from './rules/rewrite-with-expression';
import { simplifyExpressions } from './rules/simplify-expressions';
import { constantPropagation, replaceNullWithFalseInPredicate } from './rules/simplify-predicates';
import { eliminateSorts, removeRedundantSorts } from './rules/sorts';
import { combineUnions, markReusedExchanges, removeNoopUnion } from './rules/unions';
import {
  collapseWindow,
  eliminateWindowPartitions,
  inferWindowGroupLimit,
  limitPushDownThroughWindow,
  transposeWindow,
} from './rules/windows';
import { rewriteLateralSubquery } from './subqueries/lateral';
import { rewritePredicateSubquery } from './subqueries/predicate';
import { rewriteCorrelatedScalarSubquery } from './subqueries/scalar';
import {
  optimizeOneRowRelationSubquery,
  optimizeSubqueries,
  propagateNullIntoIn,
  rewriteNonCorrelatedExists,
} from './subqueries/uncorrelated';

/** The rules have Spark's names and run in Spark's order, since the order decides where rows go. */
const operatorOptimization = fixedPoint(
  pushProjectionThroughUnion,
  pushProjectionThroughLimitAndOffset,
  reorderJoin,
  eliminateOuterJoin,
  pushDownPredicates,
  pushDownLeftSemiAntiJoin,
  limitPushDown,
  limitPushDownThroughWindow,
  columnPruning,
  nestedColumnAliasing,
  collapseRepartition,
  collapseProject,
  collapseProjectIntoAggregate,
  collapseWindow,
  eliminateLimits,
  combineUnions,
  optimizeRepartition,
  eliminateWindowPartitions,
  transposeWindow,
  propagateNullIntoIn,
  rewriteNonCorrelatedExists,
  constantPropagation,
  foldablePropagation,
  simplifyExpressions,
  replaceNullWithFalseInPredicate,
  pruneFilters,
  rewriteCorrelatedScalarSubquery,
  removeRedundantAggregates,
  removeNoopOperators,
);

const localRelation = fixedPoint(convertToLocalRelation, propagateEmptyRelation);

const batches = once(
  rewriteLateralSubquery,
  removeRebalanceWithoutAqe,
  eliminateResolvedHint,
  evaluateInlineTables,
  rewriteNonCorrelatedExists,
  pullOutGroupingExpressions,
  insertMapSortInGroupingExpressions,
  insertMapSortInRepartitionExpressions,
  rewriteWithExpression,
  eliminateDistinct,
  fixedPoint(removeNoopOperators, combineUnions, removeNoopUnion),
  localRelation,
  optimizeOneRowRelationSubquery,
  replaceOperators,
  removeLiteralFromGroupExpressions,
  operatorOptimization,
  inferFiltersFromGenerate,
  inferFiltersFromConstraints,
  operatorOptimization,
  pushExtraPredicateThroughJoin,
  fixedPoint(pushDownPredicates),
  eliminateSorts,
  removeRedundantSorts,
  rewriteDistinctAggregates,
  localRelation,
  fixedPoint(optimizeOneRowPlan),
  rewritePredicateSubquery,
  pushPredicateThroughJoin,
  limitPushDown,
  columnPruning,
  collapseProject,
  partitionPruning,
  fixedPoint(pushDownPredicates, pruneFilters),
  columnPruning,
  pushProjectionThroughLimitAndOffset,
  removeNoopOperators,
  inferWindowGroupLimit,
  limitPushDown,
  limitPushDownThroughWindow,
  eliminateLimits,
  markReusedExchanges,
  optimizeSubqueries,
);

/** What AQE runs again each time a stage has been measured. */
export const reoptimize: Rule = once(
  fixedPoint(propagateEmptyRelation, convertToLocalRelation),
  fixedPoint(eliminateLimits),
  fixedPoint(optimizeOneRowPlan),
);

/**
 * Takes a plan whose views and CTEs `inlineCte` has dealt with. The result holds no reference, hint,
 * DISTINCT or set operation, and no subquery but uncorrelated scalar ones.
 */
export const optimize: Rule = once(batches, replaceCteRefWithRepartition);

export function ruleContext(options: Omit<RuleContext, 'optimizeSubquery'>): RuleContext {
  // Equal subqueries stay one object, by which the planner knows to run them once.
  const optimized = new Map<Plan, Plan>();
  const context: RuleContext = {
    ...options,
    optimizeSubquery: (plan) => {
      const result = optimized.get(plan) ?? batches(plan, context);
      optimized.set(plan, result).set(result, result);
      return result;
    },
  };
  return context;
}
