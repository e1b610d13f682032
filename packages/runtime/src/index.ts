export { SparkishError } from '@sparkish/language/errors';
export type { SchemaField, ShowOptions } from './dataframe/actions';
export type { SessionBuilder } from './dataframe/builder';
export { Column, type ColumnOrName, type Operand } from './dataframe/column';
export { DataFrame, type PendingDataFrame } from './dataframe/dataframe';
export { functions, type Argument, type Functions } from './dataframe/functions';
export type { GroupedData } from './dataframe/grouped-data';
export { lint, type LintFinding, type LintOptions } from './dataframe/lint';
export type { InputRow } from './dataframe/local-data';
export type { DataFrameReader, ReadOptions } from './dataframe/reader';
export {
  SparkSession,
  type CreateOptions,
  type SparkSessionOptions,
} from './dataframe/spark-session';
export type { JoinType } from './dataframe/transformations';
export type { Cell, Row } from './dataframe/values';
export { Window, type WindowSpec } from './dataframe/window';
