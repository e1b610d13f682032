import { toLong, type Long } from '@sparkish/language/foundation';
import type { CodegenEnvironment } from '../codegen/function-writer';
import { BATCH_ROWS, type Batch } from '../data/batch';
import { allocateColumn, columnFrom, type Column } from '../data/column';
import { selectColumns, splitBatch } from '../data/rearrange';
import type { FileScan, MemoryScan, RangeScan } from './physical-plan';
import type { Source } from './source';

/** Some elements of a range, which generated code counts out for itself. */
interface RangeBatch extends Batch {
  readonly first: Long;
}

/** Whether all of the range's arithmetic is exact in doubles. */
export function isCountable({ start, step, count }: RangeScan): boolean {
  const extent = Math.abs(Number(start)) + Math.abs(Number(step)) * (Number(count) + 1);
  return extent < Number.MAX_SAFE_INTEGER;
}

export function countedRange(range: RangeScan): (partition: number) => Iterable<RangeBatch> {
  const sliceStart = (slice: number): bigint =>
    (BigInt(slice) * BigInt(range.count)) / BigInt(range.partitionCount);
  return function* (partition) {
    const end = sliceStart(partition + 1);
    for (let at = sliceStart(partition); at < end; at += BigInt(BATCH_ROWS)) {
      const first = toLong(BigInt(range.start) + at * BigInt(range.step));
      yield { length: Math.min(BATCH_ROWS, Number(end - at)), columns: [], first };
    }
  };
}

export function scanRange(range: RangeScan): Source {
  const { step } = range;
  const elements = isCountable(range) ? safeElements : wideElements;
  return function* (partition) {
    for (const { length, first } of countedRange(range)(partition)) {
      yield { length, columns: range.output.map(() => elements(first, step, length)) };
    }
  };
}

function safeElements(first: Long, step: Long, length: number): Column {
  const column = allocateColumn('long', length);
  const [start, increment, values] = [Number(first), Number(step), column.values];
  for (let row = 0; row < length; row++) values[row] = start + row * increment;
  return column;
}

function wideElements(first: Long, step: Long, length: number): Column {
  return columnFrom('long', length, (row) => toLong(BigInt(first) + BigInt(row) * BigInt(step)));
}

export function scanMemory({ data, positions }: MemoryScan): Source {
  return function* (partition) {
    for (const batch of data[partition]) yield* splitBatch(selectColumns(batch, positions));
  };
}

export function scanFiles(
  scan: FileScan,
  { settings }: CodegenEnvironment,
  isTransient: boolean,
): Source {
  return async function* (partition, task) {
    const { readPiece } = await import('../files/read');
    try {
      for (const piece of scan.partitions[partition]) {
        task.fileName = piece.file.uri;
        for await (const batch of readPiece(scan.request, piece, { settings, isTransient })) {
          if (batch.length > 0) yield batch;
          if (task.pacer.isDue()) await task.pacer.pause();
        }
      }
    } finally {
      task.fileName = '';
    }
  };
}
