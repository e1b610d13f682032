import type { Value } from '@sparkish/language/foundation';
import { checkColumnSize, nextCapacity } from '../../data/memory';

/** The states of one aggregate function, for groups that are numbered from 0. */
export interface Accumulator {
  readonly inline?: InlineUpdate;
  /** Gives a group, old or the next new one, the state of no rows. */
  open(group: number): void;
  /** Takes a row's arguments, then its WITHIN GROUP keys. */
  update(group: number, ...values: never[]): void;
  /** Takes what `state` gave for rows that arrived later. */
  merge(group: number, ...state: never[]): void;
  /** The values of the columns that carry the state to a later step. */
  state(group: number): Value[];
  result(group: number): Value;
}

/**
 * The usual case of an accumulator's `update`, as code. V8 inlines only so many calls in a loop,
 * and allocates each double that it passes to the others.
 */
export interface InlineUpdate {
  /** What a group's places in the accumulator's `numbers` hold, in order. */
  readonly places: readonly string[];
  /** Where `guard` does not hold, `update` is called instead. */
  write(places: readonly string[], value: string): { guard?: string; statement: string };
}

/** The numbers, in a larger array if `index` is past their end. */
export function withRoomFor(index: number, numbers: Float64Array): Float64Array {
  if (index < numbers.length) return numbers;
  const capacity = nextCapacity(numbers.length);
  checkColumnSize(capacity);
  const larger = new Float64Array(capacity);
  larger.set(numbers);
  return larger;
}
