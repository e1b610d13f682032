import {
  copyAttribute,
  newAttribute,
  passThrough,
  type Attribute,
  type ColumnReference,
  type NamedExpression,
} from '../../../model/plan/expression';
import type { Plan } from '../../../model/plan/plan';
import type { Span } from '../../../foundation/text/span';
import { UNKNOWN } from '../../../foundation/types/data-type';
import type { Analysis } from '../analysis';
import type { Grouping } from '../operators/grouping';

/** A plan, with the names under which its columns can be reached. */
export interface Relation {
  readonly plan: Plan;
  /** What `*` stands for. */
  readonly columns: readonly Column[];
  /** Reached only by name: `_metadata`, and the keys that USING merges. */
  readonly hidden: readonly Column[];
  /** The inputs of unknown schema. */
  readonly openings: readonly Opening[];
  /** For an open relation, how many known columns stand before all unknown ones, and how many after. */
  readonly anchored?: { readonly leading: number; readonly trailing: number };
  /** For a select list, its input, whose columns ORDER BY may still ask for. */
  readonly beneath?: {
    readonly relation: Relation;
    readonly grouping?: Grouping;
    /** Set if ORDER BY can reach only the grouping's plain keys. */
    readonly keysOnly?: boolean;
  };
}

export interface Column {
  readonly attribute: Attribute;
  /** The names that may precede it, such as a schema's and a table's. */
  readonly qualifier: readonly string[];
  /** Set on a key that USING hides, which the bare name no longer means. */
  readonly qualifiedOnly?: boolean;
  /** Set on a hidden column that the plan produces only once `carryUp` asks for it. */
  readonly deferred?: boolean;
}

/** A relation of unknown schema, which has whatever column is asked for. */
export interface Opening {
  readonly qualifier: readonly string[];
  /** The plan whose output gains the columns that are asked for. */
  readonly source: Plan;
  column(name: string): Attribute;
}

export function relationOf(plan: Plan, qualifier: readonly string[] = []): Relation {
  const columns = plan.output.map((attribute) => ({ attribute, qualifier }));
  return { plan, columns, hidden: [], openings: [] };
}

/** Spark's alias for a subquery that has none. */
export const UNNAMED_SUBQUERY = '__auto_generated_subquery_name';

export function referenceTo(
  { attribute, qualifier }: Column,
  span?: Span,
  name = attribute.name,
): ColumnReference {
  const bound = attribute.declared?.kind === 'string' ? attribute.declared.bound : undefined;
  const { id, type, nullable } = attribute;
  // Spelled out, since it is made for each column of each step.
  return {
    kind: 'column',
    id,
    name,
    type,
    nullable,
    span,
    qualifier: qualifier.length === 1 ? qualifier[0] : qualifier.join('.'),
    charLength: bound?.name === 'char' ? bound.length : undefined,
  };
}

/** The name that a user would put before the column, if there is one. */
export function tableNameOf({ qualifier }: Column): string | undefined {
  return qualifier[0] === UNNAMED_SUBQUERY ? undefined : qualifier.at(-1);
}

export function attributesOf({ columns }: Pick<Relation, 'columns'>): Attribute[] {
  return columns.map((column) => column.attribute);
}

export function isOpen(relation: Relation): boolean {
  return relation.openings.length > 0;
}

/** The relation of a plan that, if it is open, adds each column that is asked for to `output`. */
export function growingRelation(
  analysis: Analysis,
  plan: Plan & { readonly output: Attribute[] },
  qualifier: readonly string[] = [],
): Relation {
  const relation = relationOf(plan, qualifier);
  if (!plan.open) return relation;
  const known = new Map<string, Attribute>();
  const column = (name: string): Attribute => {
    const key = analysis.fold(name);
    let attribute = known.get(key);
    if (!attribute) {
      attribute = newAttribute({ name, type: UNKNOWN, nullable: true }, plan.span);
      known.set(key, attribute);
      plan.output.push(attribute);
    }
    return attribute;
  };
  return { ...relation, openings: [{ qualifier, source: plan, column }] };
}

/** Passes openings through an operator, and calls `onColumn` once for each column asked of them. */
export function forwardOpenings(
  openings: readonly Opening[],
  onColumn: (attribute: Attribute) => void,
): Opening[] {
  const seen = new Set<Attribute>();
  return openings.map((opening) => ({
    ...opening,
    column(name) {
      const attribute = opening.column(name);
      if (!seen.has(attribute)) onColumn(attribute);
      seen.add(attribute);
      return attribute;
    },
  }));
}

export function projectPlan(child: Plan, items: readonly NamedExpression[], span?: Span): Plan {
  return { kind: 'project', child, items, output: items.map((item) => item.attribute), span };
}

/** The plan with just these of its columns. */
export function keepColumns(plan: Plan, attributes: readonly Attribute[]): Plan {
  const { output } = plan;
  const same =
    output.length === attributes.length &&
    output.every((attribute, index) => attribute === attributes[index]);
  return same ? plan : projectPlan(plan, attributes.map(passThrough), plan.span);
}

/** The plan whose output is exactly the relation's visible columns. */
export function resultPlan(relation: Relation): Plan {
  const plan = keepColumns(relation.plan, attributesOf(relation));
  return isOpen(relation) && !plan.open ? { ...plan, open: true } : plan;
}

/** The relation as a FROM clause sees it under an alias: its inner names are gone. */
export function aliased(relation: Relation, qualifier: readonly string[]): Relation {
  const requalify = (column: Column): Column => ({ ...column, qualifier });
  const columns = relation.columns.map(requalify);
  if (!isOpen(relation)) {
    const hidden = relation.hidden.filter((column) => !column.qualifiedOnly).map(requalify);
    return { plan: relation.plan, columns, hidden, openings: [] };
  }
  const output = attributesOf(relation);
  const items = output.map(passThrough);
  const [opening] = forwardOpenings(relation.openings.slice(0, 1), (attribute) => {
    output.push(attribute);
    items.push(passThrough(attribute));
  });
  const { plan: child } = relation;
  const plan: Plan = { kind: 'project', child, items, output, open: true, span: child.span };
  return {
    plan,
    columns,
    hidden: [],
    openings: [{ ...opening, qualifier }],
    anchored: relation.anchored,
  };
}

export interface WrittenName {
  readonly name: string;
  readonly span?: Span;
}

/** Renames the columns, as in `t(a, b)`. The list names them all, so an open relation becomes closed. */
export function renamed(
  analysis: Analysis,
  relation: Relation,
  names: readonly WrittenName[],
  mismatchClass = 'ASSIGNMENT_ARITY_MISMATCH',
): Relation {
  const attributes = attributesOf(relation);
  if (attributes.length !== names.length && !isOpen(relation)) {
    analysis.fail(
      mismatchClass,
      `There are ${names.length} names for ${attributes.length} columns.`,
      {
        span: names[0].span,
        help: 'Give one name for each column.',
      },
    );
  }
  const sources = isOpen(relation) ? placeKnownColumns(analysis, relation, names) : attributes;
  const items = names.map(({ name, span }, index) => {
    const source = sources[index] ?? newAttribute({ name, type: UNKNOWN, nullable: true });
    return { ...passThrough(source), attribute: copyAttribute({ ...source, name }, span) };
  });
  return relationOf(projectPlan(relation.plan, items, relation.plan.span));
}

/** Matches each new name to a known column: by position where that is certain, and otherwise by name. */
function placeKnownColumns(
  analysis: Analysis,
  relation: Relation,
  names: readonly WrittenName[],
): (Attribute | undefined)[] {
  const attributes = attributesOf(relation);
  const { leading = 0, trailing = 0 } = relation.anchored ?? {};
  const between = attributes.slice(leading, attributes.length - trailing);
  const byName = new Map(between.map((attribute) => [analysis.fold(attribute.name), attribute]));
  return names.map(({ name }, index) => {
    if (index < leading) return attributes[index];
    const fromEnd = index - names.length;
    return fromEnd >= -trailing ? attributes.at(fromEnd) : byName.get(analysis.fold(name));
  });
}
