import type { ArithmeticOperator, Call, Expression } from '@sparkish/language/model';
import { isIntegral, isNumeric, type CastMode } from '@sparkish/language/foundation';
import type { CodegenContext, Operand } from '../../codegen-context';
import { emitNullSafe, type ScalarImplementation } from '../../implementation';
import { emitAttempt, emitKernel, modeOf, type Kernel } from '../../kernel';
import { NARROW_REMAINDER, numericKernel } from './numeric';
import { divisionByZero } from './overflow';
import { temporalKernel } from './temporal';

export function arithmetic(operator: ArithmeticOperator): ScalarImplementation {
  return (call, context) => emitArithmetic(operator, call, modeOf(call), context);
}

/**
 * `try_add` and its like. With two numbers, only a failure of the operation gives NULL. With other
 * types, a failure in computing an operand does too.
 */
export function tryArithmetic(operator: ArithmeticOperator): ScalarImplementation {
  return (call, context) => {
    const areNumbers = call.args.every((argument) =>
      isNumeric(
        argument.kind === 'cast' && argument.origin === 'coercion'
          ? argument.child.type
          : argument.type,
      ),
    );
    if (areNumbers) return emitArithmetic(operator, call, 'try', context);
    const strict = { ...call, ansi: true };
    return emitAttempt(context, () => emitArithmetic(operator, strict, 'ansi', context));
  };
}

function emitArithmetic(
  operator: ArithmeticOperator,
  call: Call,
  mode: CastMode,
  context: CodegenContext,
): Operand {
  const temporal = temporalKernel(operator, call, context.settings.timeZone);
  const isNarrow = operator === '%' && call.args.every((argument) => fitsInt(argument, context));
  const kernel = temporal ?? (isNarrow ? NARROW_REMAINDER : numericKernel(operator, call, mode));
  const [, right] = call.args;
  const isHarmless = right.kind === 'literal' && right.value !== null && right.value !== 0;
  if (!temporal && !isHarmless && !['+', '-', '*'].includes(operator)) {
    const errorClass =
      operator === '/' || operator === 'div' ? 'DIVIDE_BY_ZERO' : 'REMAINDER_BY_ZERO';
    return emitDivision(call, kernel, mode === 'ansi' ? errorClass : undefined, context);
  }
  return emitNullSafe(call, context, (result, values) => {
    emitKernel(kernel, result, values, call.span, context);
  });
}

function fitsInt(operand: Expression, context: CodegenContext): boolean {
  if (operand.type.kind !== 'bigint') return isIntegral(operand.type);
  if (operand.kind === 'literal') return operand.value === (Number(operand.value) | 0);
  return operand.kind === 'column' && context.isNarrow(operand);
}

/** The divisor comes first, and the dividend is not evaluated if the answer is already NULL. */
function emitDivision(
  call: Call,
  kernel: Kernel,
  zeroError: string | undefined,
  context: CodegenContext,
): Operand {
  const [left, right] = call.args;
  const divisor = context.compile(right);
  const result = context.declare('quotient', 'null');
  const label = context.freshName('division');
  context.block(`${label}:`, () => {
    if (divisor.nullable) context.emit(`if (${divisor.code} === null) break ${label};`);
    if (!zeroError) context.emit(`if (${divisor.code} === 0) break ${label};`);
    const dividend = context.compile(left);
    if (dividend.nullable) context.emit(`if (${dividend.code} === null) break ${label};`);
    if (zeroError) {
      const fail = context.reference(
        'divisionByZero',
        () => divisionByZero(zeroError),
        'throws the error for a division by zero',
      );
      context.block(`if (${divisor.code} === 0)`, () =>
        context.emitFallible(`${fail}();`, call.span),
      );
    }
    emitKernel(kernel, result, [dividend.code, divisor.code], call.span, context);
  });
  return { code: result, nullable: true };
}
