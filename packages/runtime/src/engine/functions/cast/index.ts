import {
  decimalFor,
  holdsDecimal,
  isFloating,
  isIntegral,
  numericRank,
  parseSpecialDatetime,
  sameType,
  zoneOf,
  type CastMode,
  type DataType,
  type SqlSettings,
  type Value,
} from '@sparkish/language/foundation';
import type { Cast, Expression, Literal } from '@sparkish/language/model';
import type { CodegenContext, Operand } from '../codegen-context';
import { emitKernel, isSafe, numberGuards, SAFE_DIGITS, type Kernel } from '../kernel';
import { converterFor, passingNulls, type Caster } from './converters';
import { integerText } from './integer-text';
import { storeConverter } from './store';

/** A cast as a function of values, NULL included. */
export function casterFor(
  from: DataType,
  to: DataType,
  mode: CastMode,
  settings: SqlSettings,
): Caster {
  return passingNulls(converterFor({ from, to, mode, settings }));
}

type Clock = Pick<CodegenContext, 'settings' | 'now'>;

/** The value of a cast whose child is a literal, without generating code for it. */
export function castLiteral(cast: Cast, { type, value }: Literal, clock: Clock): Value {
  return (
    specialDatetime(cast, clock) ?? casterFor(type, cast.type, cast.mode, clock.settings)(value)
  );
}

export function compileCast(cast: Cast, context: CodegenContext): Operand {
  const special = specialDatetime(cast, context);
  if (special !== undefined)
    return {
      code: context.reference(
        'special',
        special,
        "the date or time that a word such as 'today' stands for",
      ),
      nullable: false,
    };
  return emitCast(cast, context.compile(cast.child), context);
}

/** Emits a cast whose child is already computed. */
export function emitCast(cast: Cast, input: Operand, context: CodegenContext): Operand {
  const { child, type, mode, origin } = cast;
  if (child.type.kind === 'void' || (origin !== 'store' && keepsValue(child.type, type))) {
    return input;
  }
  const conversion = { from: child.type, to: type, mode, settings: context.settings };
  const exact = origin === 'store' ? storeConverter(conversion) : converterFor(conversion);
  const kernel = { exact, inline: inlineCast(child, type, context) };
  const result = context.declare('cast', 'null');
  const assign = (): void => emitKernel(kernel, result, [input.code], cast.span, context);
  if (input.nullable) context.block(`if (${input.code} !== null)`, assign);
  else assign();
  return { code: result, nullable: cast.nullable };
}

function isExact(type: DataType): boolean {
  return isIntegral(type) || type.kind === 'decimal';
}

function keepsValue(from: DataType, to: DataType): boolean {
  if (sameType(from, to)) return true;
  if (to.kind === 'double') return numericRank(from) >= 0 && from.kind !== 'bigint';
  if (to.kind === 'decimal' && isExact(from)) {
    return decimalFor(from).scale === to.scale && holdsDecimal(to, decimalFor(from));
  }
  return isIntegral(from) && isIntegral(to) && numericRank(from) < numericRank(to);
}

function inlineCast(child: Expression, to: DataType, context: CodegenContext): Kernel['inline'] {
  const from = child.type;
  const guardsFor = (value: string): string[] => numberGuards([child], [value]);
  if (to.kind === 'int' && (from.kind === 'bigint' || isFloating(from))) {
    return (value) => ({
      value: `${value} | 0`,
      guards: [...guardsFor(value), `Math.abs(${value}) < ${2 ** 31}`],
    });
  }
  if (to.kind === 'bigint' && isFloating(from)) {
    return (value) => ({ value: `Math.trunc(${value}) + 0`, check: isSafe });
  }
  if (to.kind === 'string' && !to.bound && isIntegral(from)) {
    const write = context.reference('integerText', integerText, "writes an integer's digits");
    return (value) => ({ value: `${write}(${value})` });
  }
  if (!isExact(from)) return undefined;
  const source = decimalFor(from);
  if (to.kind === 'double' && source.scale <= SAFE_DIGITS) {
    const divisor = source.scale === 0 ? '' : ` / 1e${source.scale}`;
    return (value) => ({ value: value + divisor, guards: guardsFor(value) });
  }
  if (to.kind !== 'decimal' || to.scale < source.scale || to.scale > SAFE_DIGITS) return undefined;
  return (value) => ({
    value: `${value} * 1e${to.scale - source.scale}`,
    guards: guardsFor(value),
    check:
      to.precision > SAFE_DIGITS ? isSafe : (result) => `Math.abs(${result}) < 1e${to.precision}`,
  });
}

/** Words such as `today` are dates only where they are constants. */
function specialDatetime({ child, type }: Cast, context: Clock): Value | undefined {
  const { kind } = type;
  if (kind !== 'date' && kind !== 'timestamp' && kind !== 'timestamp_ntz') return undefined;
  if (child.kind !== 'literal' || typeof child.value !== 'string') return undefined;
  return parseSpecialDatetime(child.value, kind, zoneOf(context.settings.timeZone), context.now);
}
