import { absLong, toLong, type Long, type Value } from '@sparkish/language/foundation';
import { isSafe } from '../../functions/kernel';
import { withRoomFor, type Accumulator, type InlineUpdate } from './accumulator';

/** The rules in which the kinds of `sum` and `avg` differ. A total of null has overflowed. */
export interface TotalRules {
  /** Applied whenever an exact total leaves the safe integers. It may wrap, throw or give null. */
  readonly fitRunning?: (total: Long) => Long | null;
  toState(total: Long | null, count: number): Value[];
  /** The count that a state stands for. For a sum, it matters only whether it is 0. */
  countOf(total: Value, second: Value): number;
  toResult(total: Long | null, count: number): Value;
}

function adding(isExact: boolean): InlineUpdate {
  return {
    places: ['total', 'valueCount'],
    write: ([total, count], value) => ({
      guard: `typeof ${value} === 'number'${isExact ? ` && ${isSafe(`${total} + ${value}`)}` : ''}`,
      statement: `${total} += ${value}; ${count}++;`,
    }),
  };
}

const [ADDING_DOUBLES, ADDING_EXACTLY] = [adding(false), adding(true)];

/** Adds doubles in order of arrival, as Spark does. */
export class DoubleTotals implements Accumulator {
  readonly inline = ADDING_DOUBLES;
  /** Each group's total, and then its count. */
  protected numbers: Float64Array = new Float64Array(0);

  constructor(protected readonly rules: TotalRules) {}

  open(group: number): void {
    this.numbers = withRoomFor(2 * group + 1, this.numbers);
    this.numbers[2 * group] = this.numbers[2 * group + 1] = 0;
  }

  update(group: number, value: Long): void {
    const { numbers } = this;
    numbers[2 * group] += typeof value === 'number' ? value : Number(value);
    numbers[2 * group + 1]++;
  }

  merge(group: number, total: Long | null, second: Value): void {
    this.numbers[2 * group] += Number(total);
    this.numbers[2 * group + 1] += this.rules.countOf(total, second);
  }

  state(group: number): Value[] {
    return this.rules.toState(this.totalOf(group), this.numbers[2 * group + 1]);
  }

  result(group: number): Value {
    const count = this.numbers[2 * group + 1];
    return count === 0 ? null : this.rules.toResult(this.totalOf(group), count);
  }

  protected totalOf(group: number): Long | null {
    return this.numbers[2 * group];
  }
}

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
/**
 * Above this size, a BIGINT total could overflow before the double is next carried into the bigint.
 */
const NEAR_LONG_LIMIT = 2n ** 63n - 2n ** 54n;

/** Adds integers exactly: in a double while that is safe, and then carrying it over to a bigint. */
export class ExactTotals extends DoubleTotals {
  override readonly inline = ADDING_EXACTLY;
  private readonly carried = new Map<number, bigint | null>();

  override open(group: number): void {
    super.open(group);
    if (this.carried.size > 0) this.carried.delete(group);
  }

  override update(group: number, value: Long): void {
    const { numbers } = this;
    numbers[2 * group + 1]++;
    const total = typeof value === 'number' ? numbers[2 * group] + value : NaN;
    if (Math.abs(total) <= MAX_SAFE) numbers[2 * group] = total;
    else this.carry(group, value);
  }

  override merge(group: number, total: Long | null, second: Value): void {
    const count = this.rules.countOf(total, second);
    if (count === 0) return;
    if (total === null) this.carried.set(group, null);
    this.update(group, total ?? 0);
    this.numbers[2 * group + 1] += count - 1;
  }

  protected override totalOf(group: number): Long | null {
    const recent = this.numbers[2 * group] || 0;
    const carried = this.carried.size > 0 ? this.carried.get(group) : undefined;
    if (carried === undefined) return recent;
    return carried === null ? null : toLong(carried + BigInt(recent));
  }

  private carry(group: number, value: Long): void {
    const before = this.totalOf(group);
    if (before === null) return;
    const exact = toLong(BigInt(before) + BigInt(value));
    const total = this.rules.fitRunning ? this.rules.fitRunning(exact) : exact;
    this.carried.set(group, total === null ? null : BigInt(total));
    const isNearLimit = this.rules.fitRunning && total !== null && absLong(total) > NEAR_LONG_LIMIT;
    // NaN is never a safe integer, so near the limit every further value takes this checked path.
    this.numbers[2 * group] = isNearLimit ? NaN : 0;
  }
}
