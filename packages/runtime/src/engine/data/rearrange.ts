import type { Value } from '@sparkish/language/foundation';
import type { Attribute } from '@sparkish/language/model';
import { BATCH_ROWS, countRows, type Batch, type Dataset } from './batch';
import {
  allocateColumn,
  columnFrom,
  copyValues,
  nullsOf,
  numbersIn,
  readValue,
  storageOf,
  writeValue,
  type Column,
  type Storage,
} from './column';
import { gatherNumbers, scatterNumbers } from './number-arrays';
import { unpackBatch, type PackedBatch, type PackedColumn } from './packed-batch';
import { columnForThreads } from './shared-memory';
import { gatherText, sliceText } from './text/rearrange-text';

export function storagesOf(attributes: readonly Pick<Attribute, 'type'>[]): Storage[] {
  return attributes.map(({ type }) => storageOf(type));
}

/** Rows `start` up to `end`. Numbers are shared, not copied. */
export function sliceBatch<Held extends PackedColumn>(
  batch: Batch<Held>,
  start: number,
  end: number,
): Batch<Held> {
  if (start === 0 && end === batch.length) return batch;
  const columns = batch.columns.map((column) => sliceColumn(column, start, end));
  return { length: end - start, columns };
}

export function sliceColumn<Held extends PackedColumn>(
  column: Held,
  start: number,
  end: number,
): Held;
export function sliceColumn(column: PackedColumn, start: number, end: number): PackedColumn {
  if (column.storage === 'text') return sliceText(column, start, end);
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
export function* splitBatch<Held extends PackedColumn>(
  batch: Batch<Held>,
  start = 0,
  end = batch.length,
): Generator<Batch<Held>> {
  for (let from = start; from < end; from += BATCH_ROWS) {
    yield sliceBatch(batch, from, Math.min(end, from + BATCH_ROWS));
  }
}

export function concatBatches(
  packed: readonly PackedBatch[],
  storages: readonly Storage[],
  allocate = allocateColumn,
): Batch {
  const batches = packed.map(unpackBatch);
  if (batches.length === 1) return batches[0];
  const length = countRows(batches);
  const columns = storages.map((storage, position) => {
    const rejoined = rejoinedColumn(batches, position);
    if (rejoined) return rejoined;
    const column = allocate(storage, length);
    let start = 0;
    for (const batch of batches) {
      copyValues(batch.columns[position], batch.length, column, start);
      start += batch.length;
    }
    return column;
  });
  return { length, columns };
}

/**
 * The same rows as slices of one array for each column. Threads then share the numbers, and
 * `concatBatches` has them whole again without a copy.
 */
export function datasetForThreads(dataset: Dataset, storages: readonly Storage[]): Dataset {
  const whole = concatBatches(dataset.flat(), storages, columnForThreads);
  let end = 0;
  return dataset.map((batches) => {
    const start = end;
    end += countRows(batches);
    return [...splitBatch(whole, start, end)];
  });
}

/** Neighbouring slices of one array of plain numbers become one again without being copied. */
function rejoinedColumn(batches: readonly Batch[], position: number): Column | undefined {
  const first = batches.at(0)?.columns[position];
  if (!first || first.storage === 'object') return undefined;
  const { byteOffset, BYTES_PER_ELEMENT } = first.values;
  let length = 0;
  for (const batch of batches) {
    const column = batch.columns[position];
    if (column.storage === 'object' || column.nulls || column.wide) return undefined;
    const isNext = column.values.byteOffset === byteOffset + length * BYTES_PER_ELEMENT;
    if (!isNext || (column !== first && column.values.buffer !== first.values.buffer))
      return undefined;
    length += batch.length;
  }
  return { ...first, values: numbersIn(first.storage, first.values.buffer, byteOffset, length) };
}

export function selectColumns<Held>(batch: Batch<Held>, positions: readonly number[]): Batch<Held> {
  return { length: batch.length, columns: positions.map((position) => batch.columns[position]) };
}

export function firstColumns<Held>(batch: Batch<Held>, count: number): Batch<Held> {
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

/** `gatherColumn` for rows that are each given at most once. Packed text stays so. */
export function gatherPacked(column: PackedColumn, rows: Int32Array): PackedColumn {
  if (areConsecutive(rows)) return sliceColumn(column, rows[0], rows[0] + rows.length);
  return column.storage === 'text' ? gatherText(column, rows) : gatherColumn(column, rows);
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

function areConsecutive(rows: Int32Array): boolean {
  for (let at = 1; at < rows.length; at++) if (rows[at] !== rows[0] + at) return false;
  return rows.length > 0;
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
