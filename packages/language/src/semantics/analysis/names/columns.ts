import { quoteName } from '../../../model/catalog';
import type { Span } from '../../../foundation/text/span';
import type { Analysis } from '../analysis';
import { tableNameOf, type Column, type Relation } from './relation';

/** The column that the first parts of a dotted name mean. The other parts are its fields. */
export interface ColumnMatch {
  readonly column: Column;
  /** The position of the column's own name among the parts. */
  readonly position: number;
}

// A catalog, a schema and a table may precede a column.
const MOST_QUALIFIERS = 3;

/** Looks among the known columns, and in an open input that the name is qualified with. */
export function findColumn(
  analysis: Analysis,
  relation: Relation,
  parts: readonly string[],
  span?: Span,
): ColumnMatch | undefined {
  // Over tables of unknown schema there is mostly nothing to search.
  if (parts.length === 1 && relation.columns.length + relation.hidden.length === 0)
    return undefined;
  for (const columns of [relation.columns, relation.hidden]) {
    for (let position = Math.min(parts.length - 1, MOST_QUALIFIERS); position >= 0; position--) {
      const qualifier = parts.slice(0, position);
      const matches = columnsNamed(analysis, columns, parts[position]).filter((column) =>
        position === 0 ? !column.qualifiedOnly : isQualifiedBy(analysis, column, qualifier),
      );
      if (matches.length > 0)
        return { column: onlyMatch(analysis, matches, parts, span), position };
      const opening =
        position > 0 &&
        relation.openings.find((input) => isQualifiedBy(analysis, input, qualifier));
      if (
        opening &&
        columnsNamed(analysis, relation.hidden, parts[position]).every(
          (column) => !isQualifiedBy(analysis, column, qualifier),
        )
      ) {
        if (analysis.environment.observer?.assumed) {
          const beside = relation.columns.filter((one) => isQualifiedBy(analysis, one, qualifier));
          analysis.noteAssumed(parts[position], beside);
        }
        return { column: { attribute: opening.column(parts[position]), qualifier }, position };
      }
    }
  }
  return undefined;
}

/** Assumes that the first open input has the column, since nothing tells which one does. */
export function assumeColumn({ openings }: Relation, name: string): ColumnMatch | undefined {
  if (openings.length === 0) return undefined;
  const [opening] = openings;
  return { column: { attribute: opening.column(name), qualifier: opening.qualifier }, position: 0 };
}

export function isQualifiedBy(
  analysis: Analysis,
  { qualifier }: Pick<Column, 'qualifier'>,
  written: readonly string[],
): boolean {
  const skipped = qualifier.length - written.length;
  return (
    skipped >= 0 &&
    written.every(
      (part, index) => analysis.fold(part) === analysis.fold(qualifier[skipped + index]),
    )
  );
}

// Wide tables would otherwise make each select list quadratic.
const indexes = new WeakMap<readonly Column[], Map<string, Column[]>>();

export function columnsNamed(
  analysis: Analysis,
  columns: readonly Column[],
  name: string,
): Column[] {
  if (columns.length === 0) return [];
  let index = indexes.get(columns);
  if (!index) {
    index = groupBy(columns, ({ attribute }) => attribute.name.toLowerCase());
    indexes.set(columns, index);
  }
  const alike = index.get(name.toLowerCase()) ?? [];
  return analysis.settings.caseSensitive
    ? alike.filter(({ attribute }) => attribute.name === name)
    : alike;
}

export function groupBy<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function qualifiedName(column: Column): string[] {
  return [tableNameOf(column) ?? [], column.attribute.name].flat();
}

function onlyMatch(
  analysis: Analysis,
  matches: Column[],
  parts: readonly string[],
  span?: Span,
): Column {
  const identity = ({ attribute }: Column): number => attribute.repeats ?? attribute.id;
  if (matches.some((column) => identity(column) !== identity(matches[0]))) {
    const choices = new Set(matches.map((column) => quoteName(qualifiedName(column))));
    analysis.fail('AMBIGUOUS_REFERENCE', `More than one column is named ${quoteName(parts)}.`, {
      span,
      help:
        choices.size > 1 ? `Write ${[...choices].join(' or ')}.` : 'Give them different aliases.',
    });
  }
  return matches[0];
}
