import type { ArithmeticOperator, Call } from '@sparkish/language/model';
import {
  addLong,
  divideLong,
  divideRounded,
  INTEGRAL_BITS,
  isFloating,
  multiplyLong,
  powerOfTen,
  remainderLong,
  rescale,
  subtractLong,
  wrapIntegral,
  type CastMode,
  type DataType,
  type IntegralKind,
  type Long,
} from '@sparkish/language/foundation';
import { storageOf } from '../../../data/column';
import {
  isSafe,
  modeOf,
  numberGuards,
  SAFE_DIGITS,
  type InlineForm,
  type Kernel,
} from '../../kernel';
import { fitterFor, overflowClass } from './overflow';

type Operation = (left: Long, right: Long) => Long;

/** Arithmetic on numbers, or on intervals of one kind. A divisor is never zero here. */
export function numericKernel(operator: ArithmeticOperator, call: Call, mode: CastMode): Kernel {
  const { type, args } = call;
  if (isFloating(type)) return floatingKernel(operator, type);
  const operation = exactOperation(operator, call);
  // The quotient of two decimals wraps around even in ANSI mode.
  const wraps = operator === 'div' && args[0].type.kind === 'decimal';
  const fit = fitterFor(type, wraps ? 'legacy' : mode, overflowClass(type));
  return {
    exact: (left: Long, right: Long) => fit(operation(left, right)),
    inline: inlineForm(operator, call),
  };
}

/** `%` of two 32-bit integers, which V8 computes without doubles. */
export const NARROW_REMAINDER: Kernel = {
  inline: (left, right) => ({ value: `(${left} % ${right}) | 0` }),
};

/** Negation or `abs`, which overflow only for the least value of a type. */
export function signKernel(
  call: Call,
  code: (value: string) => string,
  operation: (value: Long) => Long,
  errorClass?: string,
): Kernel {
  const fit = fitterFor(call.type, modeOf(call), errorClass);
  return {
    exact: (value: Long) => fit(operation(value)),
    inline: (value) => ({
      value: code(value),
      guards: numberGuards(call.args, [value]),
      check: rangeCheck(call.type),
    }),
  };
}

function floatingKernel(operator: ArithmeticOperator, type: DataType): Kernel {
  const rounded = (code: string): string => (type.kind === 'float' ? `Math.fround(${code})` : code);
  return {
    inline(left, right) {
      if (operator !== 'pmod') return { value: rounded(`${left} ${operator} ${right}`) };
      const remainder = `${left} % ${right}`;
      const raised = rounded(`(${remainder} + ${right})`);
      return { value: `${remainder} < 0 ? ${raised} % ${right} : ${remainder}` };
    },
  };
}

export function scaleOf(type: DataType): number {
  return type.kind === 'decimal' ? type.scale : 0;
}

/** Integers are treated as decimals with no fraction. */
function exactOperation(operator: ArithmeticOperator, { type, args }: Call): Operation {
  const [leftScale, rightScale] = args.map((argument) => scaleOf(argument.type));
  const scale = scaleOf(type);
  if (operator === '*') {
    return (left, right) => rescale(multiplyLong(left, right), leftScale + rightScale, scale);
  }
  if (operator === '/') {
    const shift = scale + rightScale - leftScale;
    const [up, down] = [powerOfTen(Math.max(0, shift)), powerOfTen(Math.max(0, -shift))];
    return (left, right) => divideRounded(multiplyLong(left, up), multiplyLong(right, down));
  }
  const shared = Math.max(leftScale, rightScale);
  const operation = {
    '+': addLong,
    '-': subtractLong,
    '%': remainderLong,
    div: divideLong,
    pmod: positiveRemainder(type),
  }[operator];
  if (shared === 0) return operation;
  const resultScale = operator === 'div' ? 0 : shared;
  return (left, right) => {
    const result = operation(rescale(left, leftScale, shared), rescale(right, rightScale, shared));
    return rescale(result, resultScale, scale);
  };
}

function positiveRemainder({ kind }: DataType): Operation {
  return (left, right) => {
    const remainder = remainderLong(left, right);
    if (remainder >= 0) return remainder;
    const raised = addLong(remainder, right);
    const wraps = kind === 'int' || kind === 'bigint';
    return remainderLong(wraps ? wrapIntegral(raised, kind) : raised, right);
  };
}

/** Doubles compute the exact answer for as long as every step is a safe integer. */
function inlineForm(operator: ArithmeticOperator, { type, args }: Call): Kernel['inline'] {
  const scales = args.map((argument) => scaleOf(argument.type));
  const scale = operator === '*' ? scales[0] + scales[1] : Math.max(...scales);
  if (operator === '/' || scale !== scaleOf(type) || scale > SAFE_DIGITS) return undefined;
  return (...values) => {
    const guards = numberGuards(args, values);
    const [left, right] = values.map((value, position) => {
      if (operator === '*' || scales[position] === scale) return value;
      const aligned = `(${value} * 1e${scale - scales[position]})`;
      guards.push(isSafe(aligned));
      return aligned;
    });
    return { guards, ...inlineOperation(operator, left, right, type) };
  };
}

function inlineOperation(
  operator: ArithmeticOperator,
  left: string,
  right: string,
  type: DataType,
): InlineForm {
  // V8's own % is slow on doubles, and gives -0.
  const quotient = `Math.trunc(${left} / ${right})`;
  const remainder = `${left} - ${quotient} * ${right}`;
  switch (operator) {
    case '%':
      return { value: remainder };
    case 'pmod':
      return { value: remainder, check: (result) => `${result} >= 0` };
    case 'div':
      return { value: `${quotient} + 0` };
    case '*':
      return { value: `${left} * ${right} + 0`, check: rangeCheck(type) };
    default:
      return { value: `${left} ${operator} ${right}`, check: rangeCheck(type) };
  }
}

function rangeCheck(type: DataType): InlineForm['check'] {
  if (type.kind === 'decimal' && type.precision <= SAFE_DIGITS) return undefined;
  if (storageOf(type) === 'long') return isSafe;
  const unusedBits = 32 - (INTEGRAL_BITS[type.kind as IntegralKind] ?? 32);
  if (unusedBits === 0) return (result) => `(${result} | 0) === ${result}`;
  return (result) => `${result} << ${unusedBits} >> ${unusedBits} === ${result}`;
}
