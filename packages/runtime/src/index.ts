export { SparkishError } from '@sparkish/language/errors';
export type { SchemaField, ShowOptions } from './dataframe/actions';
export type { SessionBuilder } from './dataframe/builder';
export { Column, type ColumnOrName, type Operand } from './dataframe/column';
export { DataFrame, type PendingDataFrame } from './dataframe/dataframe';
export { functions, type Argument, type Functions } from './dataframe/functions';
export type { GroupedData } from './dataframe/grouped-data';
export { lint, type LintFinding, type LintOptions } from './dataframe/lint';
export type { DataFrameReader, ReadOptions } from './dataframe/reader';
export {
  SparkSession,
  type CreateOptions,
  type SparkSessionOptions,
} from './dataframe/spark-session';
export type { Cell, JoinType, Row } from './dataframe/types';
export { Window, type WindowSpec } from './dataframe/window';
