import type { DataType } from '@sparkish/language/foundation';
import { storageOf } from '../../data/column';
import { MOST_TEXT_BYTES } from '../../data/memory';
import { unpackColumn, type PackedBatch, type PackedColumn } from '../../data/packed-batch';
import { scatterColumn } from '../../data/rearrange';
import { addVariableSizes, fixedRowSize } from '../../data/row-size';
import { columnForThreads } from '../../data/shared-memory';
import { packText } from '../../data/text/pack';
import { bytesIn } from '../../data/text/packed-text';
import { scatterText, type PlacedText } from '../../data/text/rearrange-text';
import type { MapOutput } from './map-output';

/** The counts of the last task to finish, all zero again. With many buckets, new ones cost more than a small task. */
let spareCounts: { rows: Int32Array; bytes: Float64Array } | undefined;

/** A batch's values of one column, and where each goes in the task's output. */
interface Placed {
  readonly column: PackedColumn;
  readonly places: Int32Array;
}

/** Takes a map task's rows as they come, and at the end groups them by bucket. */
export class MapWriter {
  private readonly written: { batch: PackedBatch; bucketOfRow: Int32Array }[] = [];
  private readonly rowCounts: Int32Array;
  /** The bytes of each bucket's values that have no fixed size. */
  private readonly byteCounts: Float64Array;
  /** The buckets that have received rows. */
  private readonly buckets: number[] = [];

  constructor(
    private readonly types: readonly DataType[],
    bucketCount: number,
  ) {
    const spare = spareCounts?.rows.length === bucketCount ? spareCounts : undefined;
    spareCounts = undefined;
    this.rowCounts = spare?.rows ?? new Int32Array(bucketCount);
    this.byteCounts = spare?.bytes ?? new Float64Array(bucketCount);
  }

  /**
   * Adds a batch, without any columns beyond `types`. The writer keeps `bucketOfRow`, so the caller
   * must not reuse it.
   */
  write(batch: PackedBatch, bucketOfRow: Int32Array): void {
    countRowsByBucket(bucketOfRow, this.rowCounts, this.buckets);
    addVariableSizes(batch, this.types, bucketOfRow, this.byteCounts);
    this.written.push({ batch, bucketOfRow });
  }

  finish(): MapOutput {
    const { rowCounts, byteCounts, written } = this;
    const buckets = this.buckets.sort((one, other) => one - other);
    const rowSize = fixedRowSize(this.types);
    const bytes = buckets.map((bucket) => rowCounts[bucket] * rowSize + byteCounts[bucket]);
    const nextPlaces = rowCounts;
    const starts = [0];
    buckets.forEach((bucket, at) => {
      starts.push(starts[at] + rowCounts[bucket]);
      nextPlaces[bucket] = starts[at];
    });
    const length = starts[buckets.length];
    const places = written.map(({ bucketOfRow }) => takePlaces(bucketOfRow, nextPlaces));
    const columns = this.types.map((type, position) => {
      const parts = written.map(({ batch }, at) => ({
        column: batch.columns[position],
        places: places[at],
      }));
      return scattered(parts, type, length);
    });
    for (const bucket of buckets) rowCounts[bucket] = byteCounts[bucket] = 0;
    spareCounts = { rows: rowCounts, bytes: byteCounts };
    return { rows: { length, columns }, buckets, starts, bytes };
  }
}

function countRowsByBucket(bucketOfRow: Int32Array, counts: Int32Array, used: number[]): void {
  for (let row = 0; row < bucketOfRow.length; row++) {
    if (counts[bucketOfRow[row]]++ === 0) used.push(bucketOfRow[row]);
  }
}

/** Replaces each row's bucket by the next free place in that bucket. */
function takePlaces(bucketOfRow: Int32Array, nextPlaces: Int32Array): Int32Array {
  for (let row = 0; row < bucketOfRow.length; row++) {
    bucketOfRow[row] = nextPlaces[bucketOfRow[row]]++;
  }
  return bucketOfRow;
}

function scattered(parts: readonly Placed[], type: DataType, length: number): PackedColumn {
  const packedRows = parts.reduce(
    (total, { column, places }) => total + (column.storage === 'text' ? places.length : 0),
    0,
  );
  // The output has one form, which is that of most rows.
  if (packedRows > length / 2) {
    const texts = parts.map(({ column, places }) => ({
      column: (column.storage === 'object' && packText(column, places.length)) || column,
      places,
    }));
    if (areAllText(texts) && fitOneColumn(texts)) return scatterText(texts, length);
  }
  const target = columnForThreads(storageOf(type), length);
  for (const { column, places } of parts) scatterColumn(unpackColumn(column), places, target);
  return target;
}

function areAllText(parts: readonly Placed[]): parts is readonly PlacedText[] {
  return parts.every(({ column }) => column.storage === 'text');
}

function fitOneColumn(parts: readonly PlacedText[]): boolean {
  return parts.reduce((total, { column }) => total + bytesIn(column).length, 0) <= MOST_TEXT_BYTES;
}
