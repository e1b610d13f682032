import type { Field } from '@sparkish/language/types/data-type';
import type { PartitionBatch } from '../execution/executor';

/** What a statement gives. A command has no columns, and has taken effect before this exists. */
export interface Result {
  readonly columns: readonly Field[];
  /** The rows in order. It can be read once, and the query runs while it is read. */
  readonly batches: AsyncIterable<PartitionBatch>;
  /** The zone in which its timestamps are shown. */
  readonly timeZone: string;
  /** Known once reading has begun; never known for a remote result. */
  partitionCount(): number | undefined;
  /** Fidelity and reading notes. They are complete once reading has ended. */
  notes(): readonly string[];
}
