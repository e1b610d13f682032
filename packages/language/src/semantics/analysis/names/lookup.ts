import { quoteName } from '../../../model/catalog';
import type { Variable } from '../../../model/plan/catalog-objects';
import { SparkishError, suggestName } from '../../../foundation/errors';
import { isHole } from '../../../foundation/text/holes';
import type * as ast from '../../../syntax/generated/ast';
import {
  columnOf,
  literal,
  newAttribute,
  type Attribute,
  type Expression,
} from '../../../model/plan/expression';
import type { Span } from '../../../foundation/text/span';
import { literalSql } from '../../../foundation/values/format';
import { placeholder, type Analysis } from '../analysis';
import { assumeColumn, findColumn, qualifiedName, type ColumnMatch } from './columns';
import { accessField } from './fields';
import { isOpen, referenceTo } from './relation';
import type { Correlation, Scope } from './scope';

/** What the first parts of a dotted name mean. The parts after `position` are fields of it. */
interface Meaning {
  readonly base: Expression;
  readonly position: number;
  readonly attribute?: Attribute;
}

/** The functions that need no parentheses, unless a column has their name. */
const BARE_FUNCTIONS = new Map([
  ['current_date', 'current_date'],
  ['current_timestamp', 'current_timestamp'],
  ['current_user', 'current_user'],
  ['session_user', 'current_user'],
  ['user', 'current_user'],
  ['grouping__id', 'grouping_id'],
]);

/** Resolves a dotted name in an expression, trying its meanings in Spark's order. */
export function resolveName(
  scope: Scope,
  parts: readonly string[],
  span: Span,
  written?: readonly ast.Name[],
): Expression {
  const { analysis } = scope;
  if (parts.length === 1 && isHole(parts[0])) return placeholder(parts[0], span);
  const meaning =
    lambdaParameter(scope, parts, span) ??
    localColumn(scope, parts, span) ??
    bareFunction(analysis, parts, span) ??
    lateralAlias(scope, parts, span) ??
    outerColumn(scope, parts, span) ??
    namedVariable(analysis, parts, span) ??
    assumedColumn(scope, parts, span);
  if (!meaning) return unresolvedColumn(scope, parts, span);
  if (written && meaning.attribute) {
    analysis.environment.observer?.column?.(
      analysis.spanOf(written[meaning.position]),
      meaning.attribute,
    );
  }
  if (meaning.position === parts.length - 1) return meaning.base;
  return parts
    .slice(meaning.position + 1)
    .reduce((base, name) => accessField(analysis, base, name, span), meaning.base);
}

function lambdaParameter(
  { analysis, lambdaParameters }: Scope,
  [name]: readonly string[],
  span: Span,
): Meaning | undefined {
  const attribute = lambdaParameters?.find(
    (parameter) => analysis.fold(parameter.name) === analysis.fold(name),
  );
  return (
    attribute && { base: { ...columnOf(attribute, span), scope: 'lambda' }, position: 0, attribute }
  );
}

function localColumn(scope: Scope, parts: readonly string[], span: Span): Meaning | undefined {
  const match = firstMatch(scope, parts, span);
  return match && meaningOf(match, parts, span);
}

function firstMatch(
  { analysis, relations }: Scope,
  parts: readonly string[],
  span: Span,
): ColumnMatch | undefined {
  for (const relation of relations) {
    const match = findColumn(analysis, relation, parts, span);
    if (match) return match;
  }
  return undefined;
}

function meaningOf(
  { column, position }: ColumnMatch,
  parts: readonly string[],
  span: Span,
): Meaning {
  return {
    base: referenceTo(column, span, parts[position]),
    position,
    attribute: column.attribute,
  };
}

function bareFunction(
  analysis: Analysis,
  parts: readonly string[],
  span: Span,
): Meaning | undefined {
  const name = parts.length === 1 ? BARE_FUNCTIONS.get(parts[0].toLowerCase()) : undefined;
  if (name === undefined) return undefined;
  const call = analysis.call(name, [], span);
  return { base: name === 'grouping_id' ? { ...call, label: parts[0] } : call, position: 0 };
}

function lateralAlias(scope: Scope, [name]: readonly string[], span: Span): Meaning | undefined {
  const { analysis, within } = scope;
  const aliases = scope.aliases?.get(analysis.fold(name));
  if (!aliases) return undefined;
  const [{ attribute, lateral }] = aliases;
  const base = columnOf({ ...attribute, name }, span);
  if (!lateral) return { base, position: 0, attribute };
  // Reading the alias here would be an error, so the name more likely means a column of the open input.
  if ((within || aliases.length > 1) && scope.relations.some(isOpen)) return undefined;
  if (aliases.length > 1) {
    analysis.fail('AMBIGUOUS_LATERAL_COLUMN_ALIAS', `More than one alias is named \`${name}\`.`, {
      span,
      help: 'Give them different names.',
    });
  }
  if (within) {
    analysis.fail(
      `UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_${within === 'window' ? 'WINDOW' : 'AGGREGATE_FUNC'}`,
      `The alias \`${name}\` cannot be used in ${within === 'window' ? 'a window' : 'an aggregate function'} of its own select list.`,
      { span, help: 'Repeat its expression, or compute it in a subquery.' },
    );
  }
  return { base: { ...base, label: `lateralAliasReference(${name})` }, position: 0, attribute };
}

function outerColumn(scope: Scope, parts: readonly string[], span: Span): Meaning | undefined {
  const mayBeLocal = parts.length === 1 && scope.relations.some(isOpen);
  for (const correlation of correlationsOf(scope)) {
    if (mayBeLocal && !correlation.scope.hasParameters) continue;
    const match = outerMatch(correlation, parts, span);
    if (match) return readOuter(correlation, match, parts, span);
  }
  return undefined;
}

/** Spark reports an ambiguous outer column as a missing one. */
function outerMatch(
  { scope }: Correlation,
  parts: readonly string[],
  span: Span,
): ColumnMatch | undefined {
  try {
    return firstMatch(scope, parts, span);
  } catch (error) {
    if (!(error instanceof SparkishError) || scope.analysis.tolerant) throw error;
    throw new SparkishError('UNRESOLVED_COLUMN.WITH_SUGGESTION', error.message, error);
  }
}

/** Spark looks only one query outward. Databricks and others look further. */
function correlationsOf({ analysis, outer }: Scope): Correlation[] {
  const correlations: Correlation[] = [];
  for (let level = outer; level; level = analysis.tolerant ? level.scope.outer : undefined) {
    correlations.push(level);
  }
  return correlations;
}

export function readOuter(
  { used }: Correlation,
  match: ColumnMatch,
  parts: readonly string[],
  span?: Span,
): Meaning {
  const {
    column: { attribute, qualifier },
    position,
  } = match;
  const reference = columnOf({ ...attribute, name: parts[position] }, span);
  if (!used.has(attribute.id)) used.set(attribute.id, reference);
  const label = `outer(${[...qualifier, reference.name].join('.')})`;
  return { base: { ...reference, scope: 'outer-query', label }, position, attribute };
}

/** Up to two parts may precede a variable's name: a block's label, or `system.session`. */
function namedVariable(
  analysis: Analysis,
  parts: readonly string[],
  span: Span,
): Meaning | undefined {
  for (let position = Math.min(2, parts.length - 1); position >= 0; position--) {
    const variable = analysis.catalog.findVariable(
      parts[position],
      parts.slice(0, position).join('.'),
    );
    if (!variable) continue;
    analysis.reads.add(variable);
    const { name, type } = variable;
    const attribute = analysis.environment.observer && newAttribute({ name, type, nullable: true });
    return { base: variableValue(analysis, variable, span), position, attribute };
  }
  return undefined;
}

function variableValue(
  analysis: Analysis,
  { name, type, value, block }: Variable,
  span: Span,
): Expression {
  if (value === undefined) return placeholder(name, span, type);
  const text = literalSql(value, type, analysis.settings.timeZone);
  const qualifier = block ? (block.label ?? 'local') : 'system.session';
  const label = `variablereference(${qualifier}.${name.toLowerCase()}=${text})`;
  return { ...literal(value, type, span), nullable: true, variable: name, label };
}

function assumedColumn(scope: Scope, parts: readonly string[], span: Span): Meaning | undefined {
  const assume = ({ relations }: Scope): ColumnMatch | undefined => {
    const open = relations.find(isOpen);
    return open && assumeColumn(open, parts[0]);
  };
  if (scope.analysis.environment.observer?.assumed) {
    const scopes = [scope, ...correlationsOf(scope).map((outer) => outer.scope)];
    const reach = scopes.map(({ relations }) => relations.find(isOpen)?.columns ?? []);
    scope.analysis.noteAssumed(parts[0], ...reach);
  }
  const local = assume(scope);
  if (local) return meaningOf(local, parts, span);
  for (const correlation of correlationsOf(scope)) {
    const match = assume(correlation.scope);
    if (match) return readOuter(correlation, match, parts, span);
  }
  return undefined;
}

export function unresolvedColumn(
  { analysis, relations, laterAliases }: Pick<Scope, 'analysis' | 'relations' | 'laterAliases'>,
  parts: readonly string[],
  span?: Span,
): Expression {
  if (parts.some(isHole)) return placeholder(parts.join('.'), span);
  if (analysis.takesDefaults && parts.join().toLowerCase() === 'default') {
    return analysis.fail('DEFAULT_PLACEMENT_INVALID', 'DEFAULT can only be a whole value.', {
      span,
    });
  }
  const columns = relations.flatMap((relation) => relation.columns);
  const names = columns.map((column) =>
    parts.length > 1 ? qualifiedName(column).join('.') : column.attribute.name,
  );
  const isAlias = laterAliases?.some((alias) => analysis.fold(alias) === analysis.fold(parts[0]));
  const listed = [...new Set(names)];
  const choices = `The columns are ${listed.slice(0, 10).join(', ')}${listed.length > 10 ? ' and more' : ''}.`;
  return analysis.fail(
    `UNRESOLVED_COLUMN.${columns.length > 0 ? 'WITH' : 'WITHOUT'}_SUGGESTION`,
    `There is no column named ${quoteName(parts)}.`,
    {
      span,
      help:
        (isAlias
          ? 'WHERE cannot see an alias of its own select list. Repeat the expression, or use a subquery.'
          : suggestName(parts.join('.'), names)) ??
        (columns.length > 0
          ? choices
          : "No table's columns can be read here. Text goes in single quotes."),
    },
  );
}
