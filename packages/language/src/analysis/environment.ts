import type { Catalog } from '../catalog/catalog';
import type { FileRequest, Table } from '../catalog/objects';
import type { SparkishError } from '../errors';
import type { Expression, Literal } from '../plan/expression';
import type { SqlSettings } from '../settings';
import type { Long, Value } from '../types/value';

/** All that analysis needs from outside. */
export interface Environment {
  readonly catalog: Catalog;
  readonly settings: SqlSettings;
  /** A new seed for an unseeded random call or sample. */
  drawSeed(): Long;
  /** The values of `:name`. Those of `?` are under `1`, `2` and so on. */
  readonly parameters?: ReadonlyMap<string, Literal>;
  readonly host?: Host;
  /**
   * Makes analysis tolerant: unknown tables are open, and after a problem it goes on.
   * Without it the first problem is thrown.
   */
  report?(problem: SparkishError): void;
}

/** What only a runtime can tell. */
export interface Host {
  evaluate(constant: Expression): Value;
  /** It may throw a signal of its own, to load the schema and have the statement analyzed again. */
  fileTable(request: FileRequest): Table;
}
