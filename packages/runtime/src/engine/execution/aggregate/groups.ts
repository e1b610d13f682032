import type { Value } from '@sparkish/language/foundation';
import type { Storage } from '../../data/column';
import type { KeyTable } from '../../data/key-table';
import { RowBuffer } from '../../data/row-buffer';
import type { Accumulator } from './accumulator';

/** How many groups Spark's object aggregate holds before it falls back on sorting. */
export const OBJECT_GROUP_LIMIT = 128;

/** The groups of one partition: what an aggregate's generated code puts its rows into. */
export class Groups {
  count = 0;
  /** The keys that the table holds only as text. */
  readonly nestedKeys: RowBuffer;
  /** For each accumulator, the states that `setAside` took from the first groups. */
  earlyStates: Value[][][] | undefined;

  constructor(
    readonly table: KeyTable,
    nestedKeyCount: number,
    readonly accumulators: readonly Accumulator[],
  ) {
    this.nestedKeys = new RowBuffer(new Array<Storage>(nestedKeyCount).fill('object'));
  }

  /** Opens the one group of an aggregate that has no keys. Generated code opens any others. */
  openOnlyGroup(): void {
    for (const accumulator of this.accumulators) accumulator.open(0);
    this.count = 1;
  }

  /**
   * Saves the groups' states and starts them afresh. When Spark falls back on sorting, it
   * aggregates a group's later rows first and merges the earlier state in afterwards.
   */
  setAside(): void {
    this.earlyStates = this.accumulators.map((accumulator) =>
      Array.from({ length: this.count }, (_, group) => {
        const state = accumulator.state(group);
        accumulator.open(group);
        return state;
      }),
    );
  }

  mergeEarlyStates(): void {
    this.earlyStates?.forEach((states, position) => {
      states.forEach((state, group) => {
        this.accumulators[position].merge(group, ...(state as never[]));
      });
    });
  }
}
