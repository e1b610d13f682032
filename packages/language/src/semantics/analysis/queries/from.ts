import type * as ast from '../../../syntax/generated/ast';
import type { Expression } from '../../../model/plan/expression';
import type { JoinStrategy, JoinType } from '../../../model/plan/plan';
import { firstVolatileCall } from '../../../model/traits/volatility';
import type { Span } from '../../../foundation/text/span';
import { resolveAll, resolverOf } from '../expressions/expression';
import { findCallee, resolveInvocation } from '../expressions/functions';
import { isQualifiedBy } from '../names/columns';
import {
  aliased,
  growingRelation,
  relationOf,
  renamed,
  UNNAMED_SUBQUERY,
  type Relation,
} from '../names/relation';
import { correlatedScope, scopeOver, type QueryScope, type Resolver } from '../names/scope';
import { nameParts, textsOf, writtenNames } from '../names/written';
import { booleanCondition, checkRowExpression } from '../operators/clauses';
import {
  checkCorrelation,
  checkSubqueryPlace,
  hasAtMostOneRow,
  SUBQUERY_ERROR,
} from '../operators/correlation';
import { generatePlan } from '../operators/generators';
import { JOIN_HINTS, withJoinHint } from '../operators/hints';
import { inlineTable } from '../operators/inline-table';
import { commonNames, joinRelations, joinUsing, type JoinSpec } from '../operators/joins';
import { VolatileRefusal } from '../refusal';
import { optionsOf } from '../statements/storage';
import { resolveQuery } from './query';
import { resolvePivot, resolveUnpivot, sampled } from './reshaping';
import { generationFrom, resolveTableFunction } from './table-functions';
import { readNamed } from './tables';
import { versionOf } from './time-travel';

/** The scope of a FROM clause, with the join hints of its SELECT. */
export interface FromScope extends QueryScope {
  readonly joinHints?: readonly {
    readonly strategy: JoinStrategy;
    readonly table: readonly string[];
    readonly span: Span;
  }[];
}

export function resolveFrom(
  outside: QueryScope,
  node: ast.From,
  owner?: ast.Select | ast.Query,
): Relation {
  const select = owner?.$type === 'Query' ? owner.body : owner;
  const query = {
    ...outside,
    joinHints: select?.$type === 'Select' ? joinHintsOf(outside, select) : [],
  };
  const [first, ...others] = node.relations;
  // A comma binds like any other join, from the left.
  let relation = others.reduce(
    (left, item) => {
      const joined = joinSource(query, left, item, {
        type: 'inner',
        span: query.analysis.spanOf(item),
      });
      return withSteps(query, joined, item.steps);
    },
    resolveRelation(query, first),
  );
  relation = node.lateralViews.reduce(
    (input, view) => withLateralView(query, input, view),
    relation,
  );
  return withSteps(query, relation, [node.pivot ?? [], node.unpivot ?? []].flat());
}

function joinHintsOf({ analysis }: QueryScope, { hints }: ast.Select): FromScope['joinHints'] {
  return hints.flatMap((hint) => {
    const strategy = JOIN_HINTS.get(hint.name.text.toLowerCase());
    const tables = hint.arguments.flatMap((name) =>
      name.$type === 'Column'
        ? [textsOf(name.parts)]
        : name.$type === 'StringLiteral'
          ? [name.value.split('.')]
          : [],
    );
    return strategy
      ? tables.map((table) => ({ strategy, table, span: analysis.spanOf(hint) }))
      : [];
  });
}

function resolveRelation(query: FromScope, node: ast.Relation): Relation {
  return withSteps(query, resolveSource(query, node.source), node.steps);
}

export function withSteps(
  query: FromScope,
  first: Relation,
  steps: readonly ast.JoinStep[],
): Relation {
  return steps.reduce((relation, step) => {
    if (step.$type === 'Join') return resolveJoin(query, relation, step);
    return step.$type === 'Pivot'
      ? resolvePivot(query, relation, step)
      : resolveUnpivot(query, relation, step);
  }, first);
}

function resolveJoin(query: FromScope, left: Relation, node: ast.Join): Relation {
  const { analysis } = query;
  const span = analysis.spanOf(node);
  const type = (node.kind?.toLowerCase() ?? 'inner') as JoinType;
  if (node.natural && (node.lateral || type === 'cross')) {
    analysis.fail(
      'INCOMPATIBLE_JOIN_TYPES',
      `NATURAL does not go with ${node.lateral ? 'LATERAL' : 'CROSS'}.`,
      { span },
    );
  } else if (node.natural && (type === 'semi' || type === 'anti') && !analysis.tolerant) {
    // Spark's grammar has it, so lint reads it. Spark then fails, without an error class.
    analysis.fail('UNCLASSIFIED', `NATURAL does not go with ${type.toUpperCase()}.`, {
      span,
      help: 'Leave out NATURAL, and name the columns with USING.',
    });
  } else if (node.lateral && node.using.length > 0) {
    analysis.fail('UNSUPPORTED_FEATURE.LATERAL_JOIN_USING', 'A lateral join takes ON, not USING.', {
      span,
    });
  } else if (node.lateral && !['inner', 'cross', 'left'].includes(type)) {
    analysis.fail(
      'INVALID_LATERAL_JOIN_TYPE',
      'A lateral join must be an inner, cross or left one.',
      { span },
    );
  }
  if (node.using.length === 0 && (!node.natural || node.condition))
    return joinSource(query, left, node, { type, span }, node.condition);
  const right = resolveSource(query, node.source);
  const names = node.natural ? commonNames(left, right) : writtenNames(analysis, node.using);
  return joinUsing(analysis, left, right, names, { type, span });
}

function joinSource(
  query: FromScope,
  left: Relation,
  { source, lateral }: ast.Join | ast.Relation,
  spec: JoinSpec,
  on?: ast.Expression,
): Relation {
  const inner = lateral ? correlatedScope(scopeOver(query, left)) : undefined;
  const right = resolveSource({ ...query, ...inner }, source);
  if (inner) checkLateral(query, left, right, source);
  const condition = on && joinCondition(query, left, right, resolverOf(on), lateral);
  return joinRelations(left, right, {
    ...spec,
    condition,
    lateral: inner && inner.outer.used.size > 0,
  });
}

export function joinCondition(
  query: QueryScope,
  left: Relation,
  right: Relation,
  resolve: Resolver,
  lateral = false,
): Expression {
  const { analysis } = query;
  const condition = resolve(scopeOver(query, joinRelations(left, right, { type: 'cross' })));
  checkRowExpression(analysis, condition, 'a join condition');
  checkSubqueryPlace(analysis, condition, 'a join condition', true);
  const errorClass = lateral
    ? `${SUBQUERY_ERROR}.LATERAL_JOIN_CONDITION_NON_DETERMINISTIC`
    : 'INVALID_NON_DETERMINISTIC_EXPRESSIONS';
  analysis.refuseVolatile(condition, errorClass, 'a join condition');
  return booleanCondition(analysis, condition, 'the join', 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE');
}

function checkLateral(
  { analysis }: QueryScope,
  left: Relation,
  right: Relation,
  source: ast.Source,
): void {
  if (source.$type !== 'SubquerySource' && source.$type !== 'FunctionSource') {
    analysis.fail(
      'INVALID_SQL_SYNTAX.LATERAL_WITHOUT_SUBQUERY_OR_TABLE_VALUED_FUNC',
      'LATERAL takes a subquery or a table function.',
      { span: analysis.spanOf(source) },
    );
  }
  const call = firstVolatileCall(right.plan);
  if (call && !hasAtMostOneRow(left.plan)) {
    analysis.report(
      new VolatileRefusal(
        `${SUBQUERY_ERROR}.NON_DETERMINISTIC_LATERAL_SUBQUERIES`,
        call,
        'a lateral subquery',
        'Move it to the select list of the outer query.',
      ),
    );
  }
  if (!analysis.tolerant) checkCorrelation(analysis, right.plan);
}

export function resolveSource(query: FromScope, node: ast.Source): Relation {
  const { analysis } = query;
  const { alias } = node;
  const unnamed = sourceRows(query, node);
  let relation = 'sample' in node && node.sample ? sampled(query, unnamed, node.sample) : unnamed;
  const namesColumns =
    alias && alias.columns.length > 0 && node.$type !== 'Values' && node.$type !== 'FunctionSource';
  if (namesColumns) relation = renamed(analysis, relation, writtenNames(analysis, alias.columns));
  if (alias || node.$type === 'SubquerySource')
    relation = aliased(relation, [alias?.name.text ?? UNNAMED_SUBQUERY]);

  const qualifier = alias
    ? [alias.name.text]
    : node.$type === 'TableSource'
      ? textsOf(node.name.parts)
      : [];
  const hint = query.joinHints?.find(({ table }) => isQualifiedBy(analysis, { qualifier }, table));
  return hint ? withJoinHint(relation, hint.strategy, hint.span) : relation;
}

export function sourceRows(query: FromScope, node: ast.Source): Relation {
  const { analysis } = query;
  const span = analysis.spanOf(node);
  switch (node.$type) {
    case 'TableSource':
      return readNamed(
        query,
        nameParts(analysis, node.name),
        analysis.spanOf(node.name),
        node.options && optionsOf(analysis, node.options),
        node.version && versionOf(query, node.version),
      );
    case 'SubquerySource':
      return { ...resolveQuery(query, node.query), hidden: [], beneath: undefined };
    case 'NestedSource':
      return resolveRelation(node.alias ? { ...query, joinHints: [] } : query, node.relation);
    case 'FunctionSource':
      return resolveTableFunction(query, node);
    case 'StreamSource':
      analysis.refuseToRun('streams', span);
      return resolveSource(query, node.source);
    case 'Values': {
      const scope = scopeOver(query);
      const rows = node.rows.map((row) => resolveAll(scope, cellsOf(row)));
      return relationOf(
        inlineTable(analysis, rows, writtenNames(analysis, node.alias?.columns), span),
      );
    }
  }
}

export function cellsOf(row: ast.Expression): ast.Expression[] {
  return row.$type === 'Row' ? row.fields.map((field) => field.expression) : [row];
}

export function withLateralView(
  query: QueryScope,
  input: Relation,
  node: ast.LateralView,
): Relation {
  const { analysis } = query;
  const call = resolveInvocation(
    scopeOver(query, input),
    findCallee(analysis, node.name),
    node.arguments,
    analysis.spanOf(node),
  );
  const generation = generationFrom(analysis, call, writtenNames(analysis, node.columns), {
    outer: node.outer,
  });
  if (!generation) return input;
  const plan = generatePlan(input.plan, generation);
  const qualifier = node.alias ? [node.alias.text] : [];
  const { openings } = growingRelation(analysis, { ...plan, open: generation.open }, qualifier);
  return {
    plan,
    columns: [
      ...input.columns,
      ...generation.generated.map((attribute) => ({ attribute, qualifier })),
    ],
    hidden: input.hidden,
    openings: [...input.openings, ...openings],
  };
}
