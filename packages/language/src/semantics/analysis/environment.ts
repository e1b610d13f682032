import type { Catalog } from '../../model/catalog';
import type { FileRequest, SqlFunction, Table } from '../../model/plan/catalog-objects';
import type { SparkishError } from '../../foundation/errors';
import type { Attribute, Expression, Literal } from '../../model/plan/expression';
import type { SqlSettings } from '../../foundation/settings';
import type { Span } from '../../foundation/text/span';
import type { Field } from '../../foundation/types/data-type';
import type { Long, Value } from '../../foundation/types/value';

/** All that analysis needs from outside. */
export interface Environment {
  readonly catalog: Catalog;
  readonly settings: SqlSettings;
  /** The session's time zone. It is set within a view, whose `settings` may have another. */
  readonly sessionZone?: string;
  /** A new seed for an unseeded random call or sample. */
  drawSeed(): Long;
  /** Tells one reading of a program from the next, in which its Columns draw their seeds anew. */
  readonly reading?: object;
  /** The values of `:name`. Those of `?` are under `1`, `2` and so on. */
  readonly parameters?: ReadonlyMap<string, Literal>;
  readonly host?: Host;
  /** Without a host, the columns of the files that an editor has had read. */
  readonly fileColumns?: (request: FileRequest) => Table['columns'];
  /**
   * Makes analysis tolerant: unknown tables are open, and after a problem it goes on.
   * Without it the first problem is thrown.
   */
  report?(problem: SparkishError): void;
  readonly observer?: Observer;
  /** Whether to pass over a construct that a run would refuse, as a mock run does with streams. */
  readonly excuses?: (construct: string) => boolean;
}

/** Hears what each piece of the text turned out to mean, for an editor. */
export interface Observer {
  /** A SELECT, UPDATE, DELETE or MERGE, and the columns of its input. */
  scope?(span: Span, columns: readonly (Field & { readonly qualifier?: string })[]): void;
  /** The name of a column, where it is read or where an alias defines it. */
  column?(span: Span, attribute: Attribute): void;
  /** The name of a table, a view or a CTE. */
  relation?(span: Span, output: readonly Attribute[]): void;
  call?(span: Span, resolved: Expression): void;
  /** A name was taken for a column of an open input. It gets the known columns of each query in reach, innermost first. */
  assumed?(name: string, reach: readonly (readonly Attribute[])[]): void;
  /** The name of a SQL function, where it is called. */
  sqlFunction?(span: Span, called: SqlFunction): void;
}

/** What only a runtime can tell. */
export interface Host {
  evaluate(constant: Expression): Value;
  /** It may throw a signal of its own, to load the schema and have the statement analyzed again. */
  fileTable(request: FileRequest): Table;
  /** A table for a qualified name that the catalog lacks. It may throw the same signal. */
  missingTable?(name: readonly string[]): Table | undefined;
  /** The names of tables that are not in the catalog yet, to suggest for a mistyped one. */
  tableNames?(): Iterable<string>;
}
