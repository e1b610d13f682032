import type { Span } from '../../foundation/text/span';
import {
  columnOf,
  passThrough,
  type Attribute,
  type Expression,
} from '../../model/plan/expression';
import type { Plan } from '../../model/plan/plan';
import { assumeColumn, findColumn } from '../analysis/names/columns';
import { accessField } from '../analysis/names/fields';
import { unresolvedColumn } from '../analysis/names/lookup';
import {
  attributesOf,
  isOpen,
  projectPlan,
  resultPlan,
  type Relation,
} from '../analysis/names/relation';
import type { Scope } from '../analysis/names/scope';
import { readDefinition } from '../analysis/queries/tables';
import { computed, type FrameColumn } from './columns';
import { nameParts, type Site } from './site';

/** The id of a known column, or the plan that an open relation's unknown columns come from. */
type Origin = number | Plan;

interface Copy {
  readonly origin: Origin;
  readonly left: Relation;
  readonly right: Relation;
}

/**
 * Two DataFrames may share a plan, and so its columns' ids. The right side of a join or a union
 * therefore gets new ones, and this remembers them so that `df.col(name)` still finds its column.
 */
export class SelfJoins {
  private readonly copies = new Map<Origin, Copy[]>();

  /** Forgets the copies, before a program's frames are built again. */
  clear(): void {
    this.copies.clear();
  }

  /** The right side with columns of its own. */
  separate({ analysis, span }: Site, left: Relation, right: Relation): Relation {
    // An open plan gains columns as other frames ask for them, which must not shift the copy's.
    const body = isOpen(right)
      ? { ...projectPlan(right.plan, attributesOf(right).map(passThrough), span), open: true }
      : resultPlan(right);
    const view = { name: ['dataframe'], temporary: true, plan: body, frame: true };
    const copy = readDefinition(analysis, { name: 'dataframe', body, view }, [], span);
    const remember = (original: Origin, origin: Origin): void => {
      this.copies.set(original, [...(this.copies.get(original) ?? []), { origin, left, right }]);
    };
    const columns = right.columns.map(({ attribute: { id }, qualifier }, index) => {
      const attribute = copy.plan.output[index];
      remember(id, attribute.id);
      return { attribute, qualifier };
    });
    for (const source of new Set(right.openings.map((opening) => opening.source)))
      remember(source, copy.plan);
    const openings = right.openings.map(({ qualifier }) => ({ ...copy.openings[0], qualifier }));
    return { plan: copy.plan, columns, hidden: [], openings };
  }

  /**
   * A frame's own column, even where another frame has one of the same name.
   * @param ownerOf Gives the frame's relation, which need not exist until the column is used.
   */
  column(ownerOf: () => Relation | undefined, name: string, span: Span): FrameColumn {
    const parts = nameParts(name);
    return computed((scope) => {
      const { analysis } = scope;
      const owner = ownerOf();
      const match =
        owner && (findColumn(analysis, owner, parts, span) ?? assumeColumn(owner, parts[0]));
      if (!owner || !match)
        return unresolvedColumn({ analysis, relations: owner ? [owner] : [] }, parts, span);
      const { attribute } = match.column;
      const [found, other] = this.find(scope, owner, attribute);
      if (!found) {
        return analysis.fail(
          'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT',
          `\`${attribute.name}\` is a column of another DataFrame.`,
          { span, help: `Join the two first, or write col('${attribute.name}').` },
        );
      }
      if (other) {
        return analysis.fail(
          'AMBIGUOUS_COLUMN_REFERENCE',
          `Both sides of the join have this \`${attribute.name}\`.`,
          {
            span,
            help: `Name the sides with alias('a') and alias('b'), and write col('a.${attribute.name}').`,
          },
        );
      }
      return parts
        .slice(match.position + 1)
        .reduce<Expression>(
          (base, field) => accessField(analysis, base, field, span),
          columnOf(found, span),
        );
    }, parts.at(-1));
  }

  /** The columns in the scope that a column of `owner` has become. */
  private find({ relations }: Scope, owner: Relation, { id, name }: Attribute): Attribute[] {
    const isKnown = owner.columns.some(({ attribute }) => attribute.id === id);
    const source = isKnown
      ? undefined
      : owner.openings.find((opening) => opening.source.output.some((column) => column.id === id))
          ?.source;
    for (const { columns, hidden, openings } of relations) {
      const known = new Map(
        [...hidden, ...columns].map(({ attribute }) => [attribute.id, attribute]),
      );
      const visible = (origin: Origin): Attribute | undefined =>
        typeof origin === 'number'
          ? known.get(origin)
          : openings.find((opening) => opening.source === origin)?.column(name);
      for (const origin of source ? [id, source] : [id]) {
        const found = this.descendants(origin, owner, visible);
        if (found.length > 0) return found;
      }
    }
    return [];
  }

  private descendants(
    origin: Origin,
    owner: Relation,
    visible: (origin: Origin) => Attribute | undefined,
  ): Attribute[] {
    const own = visible(origin);
    const copies = (this.copies.get(origin) ?? [])
      .map((copy) => ({ ...copy, found: this.descendants(copy.origin, owner, visible) }))
      .filter(({ found }) => found.length > 0);
    const asRight = copies.filter(({ left, right }) => right === owner && left !== owner);
    if (asRight.length > 0) return asRight.flatMap(({ found }) => found);
    const others = copies.filter(({ left, right }) => !own || left !== owner || right === owner);
    return [...(own ? [own] : []), ...others.flatMap(({ found }) => found)];
  }
}
