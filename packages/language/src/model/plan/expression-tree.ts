import type { Attribute, AggregateCall, Expression, FrameBound, SortKey } from './expression';

type Rewrite = (expression: Expression) => Expression;

/** The expression with `rewrite` applied to each direct part. A subquery's plan is not visited. */
export function mapParts(expression: Expression, rewrite: Rewrite): Expression {
  switch (expression.kind) {
    case 'literal':
    case 'column':
    case 'placeholder':
      return expression;
    case 'cast':
    case 'field':
      return { ...expression, child: rewrite(expression.child) };
    case 'call':
      return { ...expression, args: expression.args.map((argument) => rewrite(argument)) };
    case 'lambda':
      return { ...expression, body: rewrite(expression.body) };
    case 'aggregate':
      return mapAggregateParts(expression, rewrite);
    case 'subquery':
      return { ...expression, tested: expression.tested.map((value) => rewrite(value)) };
    case 'window': {
      const { call, partitionBy, orderBy, frame } = expression;
      return {
        ...expression,
        // Only the call's parts are rewritten, so that no rewrite mistakes it for a GROUP BY
        // aggregate.
        call: mapAggregateParts(call, rewrite),
        partitionBy: partitionBy.map((key) => rewrite(key)),
        orderBy: mapSortKeys(orderBy, rewrite),
        frame: {
          ...frame,
          start: mapBound(frame.start, rewrite),
          end: mapBound(frame.end, rewrite),
        },
      };
    }
  }
}

function mapAggregateParts(call: AggregateCall, rewrite: Rewrite): AggregateCall {
  return {
    ...call,
    args: call.args.map((argument) => rewrite(argument)),
    filter: call.filter && rewrite(call.filter),
    withinGroup: mapSortKeys(call.withinGroup, rewrite),
  };
}

function mapBound(bound: FrameBound, rewrite: Rewrite): FrameBound {
  return 'boundary' in bound && bound.boundary
    ? { ...bound, boundary: rewrite(bound.boundary) }
    : bound;
}

export function mapSortKeys(keys: readonly SortKey[], rewrite: Rewrite): SortKey[] {
  return keys.map((key) => ({ ...key, expression: rewrite(key.expression) }));
}

const NO_PARTS: readonly Expression[] = [];

export function partsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'call') return expression.args;
  if (expression.kind === 'column' || expression.kind === 'literal') return NO_PARTS;
  if (expression.kind === 'cast') return [expression.child];
  if (expression.kind === 'aggregate' && !expression.filter && expression.withinGroup.length === 0)
    return expression.args;
  const parts: Expression[] = [];
  mapParts(expression, (part) => {
    parts.push(part);
    return part;
  });
  return parts;
}

// The walks below keep their own stacks, since generated SQL nests thousands of terms deep.

/** The first expression that passes the test, from the root down and from left to right. */
export function findExpression(
  root: Expression,
  test: (expression: Expression) => boolean,
): Expression | undefined {
  if (root.kind === 'column') return test(root) ? root : undefined;
  const pending: Expression[] = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (test(next)) return next;
    const parts = partsOf(next);
    for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
  }
  return undefined;
}

export function forEachExpression(root: Expression, visit: (expression: Expression) => void): void {
  findExpression(root, (expression) => {
    visit(expression);
    return false;
  });
}

export interface Transform {
  /** May replace an expression whole, before its parts are seen. */
  readonly down?: (expression: Expression) => Expression | undefined;
  /** Sees each expression after its parts. */
  readonly up?: Rewrite;
}

/** Rebuilds a tree, keeping the identity of whatever did not change. */
export function transformExpression(root: Expression, { down, up }: Transform): Expression {
  if (root.kind === 'column') return down?.(root) ?? up?.(root) ?? root;
  const open: { node: Expression; parts: readonly Expression[]; done: Expression[] }[] = [];
  const enter = (node: Expression): Expression | undefined => {
    const replacement = down?.(node);
    if (!replacement) open.push({ node, parts: partsOf(node), done: [] });
    return replacement;
  };

  let finished = enter(root);
  while (open.length > 0) {
    const { node, parts, done } = open[open.length - 1];
    if (finished) done.push(finished);
    if (done.length < parts.length) {
      finished = enter(parts[done.length]);
      continue;
    }
    open.pop();
    let next = 0;
    const unchanged = done.every((part, index) => part === parts[index]);
    const rebuilt = unchanged ? node : mapParts(node, () => done[next++]);
    finished = up ? up(rebuilt) : rebuilt;
  }
  return finished ?? root;
}

/** Computes a result for each expression from those of its parts. `known` may cut a branch short. */
export function foldExpression<Result>(
  root: Expression,
  combine: (expression: Expression, parts: Result[]) => Result,
  known?: (expression: Expression) => Result | undefined,
): Result {
  if (root.kind === 'column') {
    const result = known?.(root);
    return result === undefined ? combine(root, []) : result;
  }
  const results: Result[] = [];
  const pending: { node: Expression; partCount?: number }[] = [{ node: root }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, partCount } = next;
    const result = partCount === undefined ? known?.(node) : undefined;
    if (result !== undefined) results.push(result);
    else if (partCount !== undefined) {
      results.push(combine(node, results.splice(results.length - partCount)));
    } else {
      const parts = partsOf(node);
      pending.push({ node, partCount: parts.length });
      for (let index = parts.length - 1; index >= 0; index--) pending.push({ node: parts[index] });
    }
  }
  return results[0];
}

/** The expression over other attributes, which have the names of its columns. */
export function boundByName(root: Expression, attributes: readonly Attribute[]): Expression {
  const find = (name: string): Attribute | undefined =>
    attributes.find((attribute) => attribute.name === name) ??
    attributes.find((attribute) => attribute.name.toLowerCase() === name.toLowerCase());
  return transformExpression(root, {
    up: (part) => (part.kind === 'column' ? { ...part, id: find(part.name)?.id ?? part.id } : part),
  });
}

const knownReferences = new WeakMap<Expression, readonly number[]>();

/** The ids of the input columns that it reads, once for each mention. */
export function referencesOf(root: Expression): readonly number[] {
  if (root.kind === 'column') return root.scope ? [] : [root.id];
  let references = knownReferences.get(root);
  if (!references) {
    const ids: number[] = [];
    forEachExpression(root, (part) => {
      if (part.kind === 'column' && !part.scope) ids.push(part.id);
      if (part.kind === 'subquery') for (const { id } of part.outer) ids.push(id);
    });
    knownReferences.set(root, (references = ids));
  }
  return references;
}

export function referencesOfAll(expressions: readonly Expression[]): Set<number> {
  return new Set(expressions.flatMap(referencesOf));
}
