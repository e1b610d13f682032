import {
  comparatorFor,
  type Comparator,
  type DataType,
  type Value,
} from '@sparkish/language/foundation';
import { storageOf } from '../../data/column';
import type { Aggregator } from '../../functions/implementation';
import { withRoomFor, type Accumulator, type InlineUpdate } from './accumulator';

const COUNTING: InlineUpdate = {
  places: ['rowCount'],
  write: ([count]) => ({ statement: `${count}++;` }),
};

export class Count implements Accumulator {
  readonly inline = COUNTING;
  private numbers: Float64Array = new Float64Array(0);

  open(group: number): void {
    this.numbers = withRoomFor(group, this.numbers);
    this.numbers[group] = 0;
  }

  update(group: number): void {
    this.numbers[group]++;
  }

  merge(group: number, count: number): void {
    this.numbers[group] += count;
  }

  state(group: number): Value[] {
    return [this.numbers[group]];
  }

  result(group: number): Value {
    return this.numbers[group];
  }
}

function keepingExtreme(sign: number): InlineUpdate {
  return {
    places: ['extreme'],
    write([extreme], value) {
      const signed = sign < 0 ? `-${value}` : value;
      return {
        // Neither comparison holds with a NaN.
        guard: `typeof ${value} === 'number' && (${signed} > ${extreme} || ${signed} <= ${extreme})`,
        statement: `if (${signed} > ${extreme}) ${extreme} = ${signed};`,
      };
    },
  };
}

/** `max` if the sign is 1, and `min` if it is -1. */
export class Extreme implements Accumulator {
  /** Each group's value times the sign, or else `unset` or NaN if the value is in `others`. */
  private numbers: Float64Array = new Float64Array(0);
  private readonly others: Value[] = [];
  /** No integer is infinite, so a group's first one needs no path of its own. */
  private readonly unset: number;
  private readonly compare: Comparator;
  readonly inline: InlineUpdate | undefined;

  constructor(
    type: DataType,
    private readonly sign: number,
  ) {
    this.compare = comparatorFor(type);
    const storage = storageOf(type);
    this.unset = storage === 'int' || storage === 'long' ? -Infinity : NaN;
    this.inline = ['object', 'boolean'].includes(storage) ? undefined : keepingExtreme(sign);
  }

  open(group: number): void {
    this.numbers = withRoomFor(group, this.numbers);
    this.numbers[group] = this.unset;
    this.others[group] = null;
  }

  update(group: number, value: Value): void {
    if (typeof value === 'number') {
      const signed = value * this.sign;
      if (signed <= this.numbers[group]) return;
      if (signed > this.numbers[group]) {
        this.numbers[group] = signed;
        return;
      }
    }
    this.merge(group, value);
  }

  merge(group: number, value: Value): void {
    const held = this.result(group);
    if (value === null || (held !== null && this.compare(value, held) * this.sign <= 0)) return;
    this.numbers[group] = typeof value === 'number' ? value * this.sign : NaN;
    this.others[group] = value;
  }

  state(group: number): Value[] {
    return [this.result(group)];
  }

  result(group: number): Value {
    const signed = this.numbers[group];
    return Number.isNaN(signed) || signed === this.unset ? this.others[group] : signed * this.sign;
  }
}

/** `first` or `last`. */
export class Pick implements Accumulator {
  private readonly values: (Value | undefined)[] = [];

  constructor(private readonly takesLast: boolean) {}

  open(group: number): void {
    this.values[group] = undefined;
  }

  update(group: number, value: Value): void {
    if (this.takesLast || this.values[group] === undefined) this.values[group] = value;
  }

  merge(group: number, value: Value, isSet: boolean): void {
    if (isSet) this.update(group, value);
  }

  state(group: number): Value[] {
    return [this.result(group), this.values[group] !== undefined];
  }

  result(group: number): Value {
    return this.values[group] ?? null;
  }
}

/** Runs an `Aggregator`. Its state travels as it is, in the first of its state's columns. */
export class AggregatorStates implements Accumulator {
  private readonly states: unknown[] = [];

  constructor(private readonly aggregator: Aggregator) {}

  open(group: number): void {
    this.states[group] = this.aggregator.initial();
  }

  update(group: number, ...values: never[]): void {
    this.states[group] = this.aggregator.update(this.states[group], ...values);
  }

  merge(group: number, state: unknown): void {
    this.states[group] = this.aggregator.merge(this.states[group], state);
  }

  state(group: number): Value[] {
    return [this.states[group] as Value];
  }

  result(group: number): Value {
    return this.aggregator.result(this.states[group]);
  }
}
