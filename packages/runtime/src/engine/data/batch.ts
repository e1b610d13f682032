import type { DataType, Row, Value } from '@sparkish/language/foundation';
import { allocateColumn, readValue, storageOf, writeValue, type Column } from './column';

/** The usual number of rows in a batch. No answer may depend on it. */
export const BATCH_ROWS = 8192;

/** Some rows of one partition. A batch is never changed while anything holds it. */
export interface Batch<Held = Column> {
  readonly length: number;
  readonly columns: readonly Held[];
}

/** An ordered list of partitions, empty ones included. */
export type Dataset = readonly (readonly Batch[])[];

export interface PartitionBatch {
  readonly partition: number;
  readonly batch: Batch;
}

export function batchOf(types: readonly DataType[], rows: readonly Row[]): Batch {
  const columns = types.map((type, position) => {
    const column = allocateColumn(storageOf(type), rows.length);
    rows.forEach((row, index) => writeValue(column, index, row[position]));
    return column;
  });
  return { length: rows.length, columns };
}

export function rowAt(batch: Batch, index: number): Value[] {
  return batch.columns.map((column) => readValue(column, index));
}

export function rowsOf(batch: Batch): Value[][] {
  return Array.from({ length: batch.length }, (_, index) => rowAt(batch, index));
}

export function countRows(batches: readonly Batch<unknown>[]): number {
  return batches.reduce((total, batch) => total + batch.length, 0);
}
