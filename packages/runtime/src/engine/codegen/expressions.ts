import { interned, unsupported } from '@sparkish/language/foundation';
import type { Call, Cast, Expression, FieldAccess, Literal } from '@sparkish/language/model';
import { compileCast } from '../functions/cast';
import { SCALAR_IMPLEMENTATIONS } from '../functions/registry';
import type { CodegenContext, Operand } from '../functions/codegen-context';

/** Emits one expression's own code. Its parts go back through the context. */
export function compileNode(expression: Expression, context: CodegenContext): Operand {
  switch (expression.kind) {
    case 'literal':
      return compileLiteral(expression, context);
    case 'cast':
      return compileCast(expression, inZoneOf(expression, context));
    case 'field':
      return compileField(expression, context);
    case 'lambda':
      return { code: context.compileLambda(expression), nullable: false };
    case 'call': {
      const implementation = SCALAR_IMPLEMENTATIONS.get(expression.name);
      if (!implementation) throw unsupported(`the function ${expression.name}`, expression.span);
      return implementation(expression, inZoneOf(expression, context));
    }
    case 'placeholder':
      throw unsupported(`${expression.name}, which has no value`, expression.span);
    default:
      throw unsupported(`a ${expression.kind} expression in this place`, expression.span);
  }
}

/** The calls and casts of a view keep the time zone that the view was made in. */
function inZoneOf({ timeZone }: Call | Cast, context: CodegenContext): CodegenContext {
  if (timeZone === undefined) return context;
  const settings = { ...context.settings, timeZone };
  return new Proxy(context, {
    get(target, key): unknown {
      const member: unknown = key === 'settings' ? settings : Reflect.get(target, key);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
}

function compileLiteral({ value, type }: Literal, context: CodegenContext): Operand {
  if (value === null || typeof value === 'boolean') {
    return { code: String(value), nullable: value === null };
  }
  if (typeof value !== 'number' || Object.is(value, -0)) {
    return {
      code: context.reference(
        'literal',
        interned(value),
        `a constant of type ${type.kind.toUpperCase()} from the query`,
      ),
      nullable: false,
    };
  }
  return { code: value < 0 ? `(${value})` : String(value), nullable: false };
}

function compileField({ child, ordinal, nullable }: FieldAccess, context: CodegenContext): Operand {
  const { code, nullable: mayBeNull } = context.compile(child);
  if (code === 'null') return { code, nullable: true };
  const field =
    child.type.kind === 'array'
      ? `${code}.map((fields) => (fields === null ? null : fields[${ordinal}]))`
      : `${code}[${ordinal}]`;
  const guarded = mayBeNull ? `${code} === null ? null : ${field}` : field;
  return context.define('field', guarded, nullable || mayBeNull);
}

const LONG_CHAIN = 64;
const CHAINING_CALLS = new Set('+ - * / % div & | ^ concat and or not'.split(' '));

/** The links of a long chain such as `a + b + c + …`, innermost first; none for a short one. */
export function longChainUnder(expression: Expression): Expression[] {
  const links: Expression[] = [];
  for (let link = firstOperand(expression); link; link = firstOperand(link)) {
    if (link.kind !== 'column') links.push(link);
  }
  return links.length < LONG_CHAIN ? [] : links.reverse();
}

function firstOperand(expression: Expression): Expression | undefined {
  if (expression.kind === 'cast') return expression.child;
  const chains = expression.kind === 'call' && CHAINING_CALLS.has(expression.name);
  return chains ? expression.args[0] : undefined;
}
