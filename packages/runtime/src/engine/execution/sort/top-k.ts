import type { SortKey } from '@sparkish/language/model';
import type { Row, Value } from '@sparkish/language/foundation';
import { BATCH_ROWS, rowAt, type Batch } from '../../data/batch';
import { columnFrom, readValue, storageOf } from '../../data/column';
import { unpackBatch } from '../../data/packed-batch';
import type { TopK } from '../physical-plan';
import { compileExtended } from '../projection';
import type { Compiler, Source } from '../source';
import { valueOrder } from './ordering';

export function compileTopK({ child, keys, count }: TopK, compiler: Compiler): Source {
  const expressions = keys.map(({ expression }) => expression);
  const { source, positions } = compileExtended(compiler, child, expressions);
  return async function* (partition, task) {
    if (count === 0) return;
    const selector = new Selector(count, keys, positions);
    for await (const packed of source(partition, task)) {
      const batch = unpackBatch(packed);
      for (let row = 0; row < batch.length; row++) selector.offer(batch, row);
      if (task.pacer.isDue()) await task.pacer.pause();
    }
    const picked = selector.finish();
    for (let start = 0; start < picked.length; start += BATCH_ROWS) {
      const length = Math.min(BATCH_ROWS, picked.length - start);
      const columns = child.output.map(({ type }, position) =>
        columnFrom(storageOf(type), length, (row) => picked[start + row][position]),
      );
      yield { length, columns };
    }
  };
}

/** Keeps the least rows as Spark's selector does, whose unstable trimming decides the ties. */
class Selector {
  private readonly rows: Row[] = [];
  private readonly orders: readonly ((left: Value, right: Value) => number)[];
  /** Once there are `count` rows, a further one must sort before this one. */
  private bar: Row | undefined;

  constructor(
    private readonly count: number,
    keys: readonly SortKey[],
    private readonly positions: readonly number[],
  ) {
    this.orders = keys.map(valueOrder);
  }

  offer(batch: Batch, row: number): void {
    if (this.bar && !this.passes(batch, row, this.bar)) return;
    const size = this.rows.push(rowAt(batch, row));
    if (size === 2 * this.count) this.trim();
    if (this.rows.length === this.count) {
      this.bar = this.rows.reduce((most, one) => (this.compare(one, most) > 0 ? one : most));
    }
  }

  finish(): Row[] {
    return this.rows.sort(this.compare).slice(0, this.count);
  }

  private passes({ columns }: Batch, row: number, bar: Row): boolean {
    const { orders, positions } = this;
    for (let key = 0; key < orders.length; key++) {
      const order = orders[key](readValue(columns[positions[key]], row), bar[positions[key]]);
      if (order !== 0) return order < 0;
    }
    return false;
  }

  private readonly compare = (left: Row, right: Row): number => {
    const { orders, positions } = this;
    for (let key = 0; key < orders.length; key++) {
      const order = orders[key](left[positions[key]], right[positions[key]]);
      if (order !== 0) return order;
    }
    return 0;
  };

  /** A quickselect that falls back on sorting when it takes too many rounds. */
  private trim(): void {
    const { rows, count } = this;
    let [low, high] = [0, 2 * count - 1];
    let roundsLeft = 3 * Math.ceil(Math.log2(high));
    while (low < high) {
      const pivotPlace = this.partition(low, high);
      if (pivotPlace === count) break;
      if (pivotPlace > count) high = pivotPlace - 1;
      else low = Math.max(pivotPlace, low + 1);
      if (--roundsLeft > 0) continue;
      const sorted = rows.slice(low, high + 1).sort(this.compare);
      for (const [offset, row] of sorted.entries()) rows[low + offset] = row;
      break;
    }
    rows.length = count;
  }

  private partition(low: number, high: number): number {
    this.swap((low + high + 1) >>> 1, high);
    const pivot = this.rows[high];
    let place = low;
    for (let at = low; at < high; at++) {
      if (this.compare(this.rows[at], pivot) < 0) this.swap(at, place++);
    }
    this.swap(place, high);
    return place;
  }

  private swap(one: number, other: number): void {
    [this.rows[one], this.rows[other]] = [this.rows[other], this.rows[one]];
  }
}
