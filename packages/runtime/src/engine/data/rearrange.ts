import type { Value } from '@sparkish/language/foundation';
import type { Attribute } from '@sparkish/language/model';
import { BATCH_ROWS, countRows, type Batch } from './batch';
import {
  allocateColumn,
  columnFrom,
  copyValues,
  nullsOf,
  readValue,
  storageOf,
  writeValue,
  type Column,
  type Storage,
} from './column';
import { gatherNumbers, scatterNumbers } from './number-arrays';

export function storagesOf(attributes: readonly Pick<Attribute, 'type'>[]): Storage[] {
  return attributes.map(({ type }) => storageOf(type));
}

/** Rows `start` up to `end`. Numbers are shared, not copied. */
export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  if (start === 0 && end === batch.length) return batch;
  const columns = batch.columns.map((column) => sliceColumn(column, start, end));
  return { length: end - start, columns };
}

export function sliceColumn(column: Column, start: number, end: number): Column {
  if (start === 0 && end === column.values.length) return column;
  if (column.storage === 'object') {
    return { storage: 'object', values: column.values.slice(start, end) };
  }
  return {
    storage: column.storage,
    values: column.values.subarray(start, end),
    nulls: column.nulls?.subarray(start, end),
    wide: column.wide?.slice(start, end),
  };
}

/** Rows `start` up to `end`, as batches of the usual size. */
export function* splitBatch(batch: Batch, start = 0, end = batch.length): Generator<Batch> {
  for (let from = start; from < end; from += BATCH_ROWS) {
    yield sliceBatch(batch, from, Math.min(end, from + BATCH_ROWS));
  }
}

export function concatBatches(batches: readonly Batch[], storages: readonly Storage[]): Batch {
  if (batches.length === 1) return batches[0];
  const length = countRows(batches);
  const columns = storages.map((storage, position) => {
    const column = allocateColumn(storage, length);
    let start = 0;
    for (const batch of batches) {
      copyValues(batch.columns[position], batch.length, column, start);
      start += batch.length;
    }
    return column;
  });
  return { length, columns };
}

export function selectColumns(batch: Batch, positions: readonly number[]): Batch {
  return { length: batch.length, columns: positions.map((position) => batch.columns[position]) };
}

export function firstColumns(batch: Batch, count: number): Batch {
  return { length: batch.length, columns: batch.columns.slice(0, count) };
}

/** The given rows, in the given order. */
export function gatherBatch(batch: Batch, rows: Int32Array): Batch {
  return { length: rows.length, columns: batch.columns.map((one) => gatherColumn(one, rows)) };
}

/** `gatherBatch`, as batches of the usual size. */
export function* gatherInBatches(batch: Batch, rows: Int32Array): Generator<Batch> {
  for (let from = 0; from < rows.length; from += BATCH_ROWS) {
    yield gatherBatch(batch, rows.subarray(from, from + BATCH_ROWS));
  }
}

/** `gatherColumn` where a row of -1 stands for NULL. */
export function gatherOrNull(column: Column, rows: Int32Array): Column {
  return columnFrom(column.storage, rows.length, (at) =>
    rows[at] < 0 ? null : readValue(column, rows[at]),
  );
}

export function gatherColumn(column: Column, rows: Int32Array): Column {
  const target = allocateColumn(column.storage, rows.length);
  gatherInto(column, rows, target, 0);
  return target;
}

/** Writes the given rows of a column to places of another, from `start`, that were never written. */
export function gatherInto(column: Column, rows: Int32Array, target: Column, start: number): void {
  if (column.storage === 'object' || target.storage === 'object') {
    return gatherObjects(column.values as Value[], rows, target.values as Value[], start);
  }
  if (column.wide) {
    return rows.forEach((row, at) => writeValue(target, start + at, readValue(column, row)));
  }
  gatherNumbers(column.values, rows, target.values.subarray(start));
  if (column.nulls) gatherNumbers(column.nulls, rows, nullsOf(target).subarray(start));
}

/** Writes each of a column's values to its place in another, which was never written. */
export function scatterColumn(column: Column, places: Int32Array, target: Column): void {
  if (column.storage === 'object' || target.storage === 'object' || column.wide) {
    for (let row = 0; row < places.length; row++) {
      writeValue(target, places[row], readValue(column, row));
    }
    return;
  }
  scatterNumbers(column.values, places, target.values);
  if (column.nulls) scatterNumbers(column.nulls, places, nullsOf(target));
}

function gatherObjects(from: Value[], rows: Int32Array, to: Value[], start: number): void {
  for (let at = 0; at < rows.length; at++) to[start + at] = from[rows[at]];
}

/** The numbers from 0 up to `length`. */
export function allRows(length: number): Int32Array {
  const rows = new Int32Array(length);
  for (let row = 0; row < length; row++) rows[row] = row;
  return rows;
}
