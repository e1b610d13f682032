// The names are those of Lezer's grammar: a `test` is any expression, and an `operand` is one
// without comparisons, `not`, `and`, `or`, `if` or `lambda` at its top.
import type { Node } from '../syntax';
import { strings } from './strings';
import { NOT_PLAIN, type Tokens } from './tokens';

/** Reads one item of a list, and adds its nodes. */
type Item = (tokens: Tokens, parts: Node[]) => void;

/** Lezer gives up on a chain somewhat longer than this, and so it is left to say where. */
const LONGEST_CHAIN = 250;

const [OR, AND, COMPARISON, BIT_OR, SHIFT, PREFIX, POWER] = [1, 2, 3, 4, 7, 10, 11];

/** How tightly each binary operator binds. */
const STRENGTHS = new Map<string, number>(
  Object.entries({
    or: OR,
    and: AND,
    CompareOp: COMPARISON,
    in: COMPARISON,
    not: COMPARISON,
    is: COMPARISON,
    '|': BIT_OR,
    '^': 5,
    '&': 6,
    '<<': SHIFT,
    '>>': SHIFT,
    '+': 8,
    '-': 8,
    '*': 9,
    '@': 9,
    '/': 9,
    '%': 9,
    '//': 9,
    '**': POWER,
  }),
);

const ITEM_STARTS = new Set(
  'VariableName Number Boolean None Ellipsis quote ( [ { + - ~ * not await lambda'.split(' '),
);

export function startsItem(tokens: Tokens): boolean {
  return ITEM_STARTS.has(tokens.kind);
}

/** One item or more, with a comma after each but perhaps the last. */
export function commaList(tokens: Tokens, parts: Node[], item: Item): Node[] {
  do item(tokens, parts);
  while (tokens.keep(',', parts) && startsItem(tokens));
  return parts;
}

/** Any number of items, and then a closing bracket. */
export function listUpTo(close: string, tokens: Tokens, parts: Node[], item: Item): Node[] {
  while (!tokens.is(close)) {
    item(tokens, parts);
    if (!tokens.keep(',', parts)) break;
  }
  tokens.skip(close);
  return parts;
}

export const plainTest: Item = (tokens, parts) => void parts.push(test(tokens));
export const plainOperand: Item = (tokens, parts) => void parts.push(operand(tokens));

export const starredTest: Item = (tokens, parts) => {
  tokens.keep('*', parts);
  parts.push(test(tokens));
};

export const testOrSpread: Item = (tokens, parts) =>
  void parts.push(tokens.keep('*', parts) ? operand(tokens) : test(tokens));

const element: Item = (tokens, parts) =>
  void parts.push(tokens.keep('*', parts) ? operand(tokens) : namedTest(tokens));

export function namedTest(tokens: Tokens): Node {
  const target = test(tokens);
  if (!tokens.is(':=')) return target;
  const parts = [target, tokens.leaf('AssignOp'), test(tokens)];
  return tokens.node('NamedExpression', target.from, parts);
}

export function test(tokens: Tokens): Node {
  if (tokens.is('lambda')) return lambda(tokens);
  const first = binary(tokens, OR);
  if (!tokens.is('if')) return first;
  const parts = [first, tokens.leaf(), binary(tokens, OR), tokens.take('else'), test(tokens)];
  return tokens.node('ConditionalExpression', first.from, parts);
}

export function operand(tokens: Tokens): Node {
  return binary(tokens, BIT_OR);
}

export function yieldOf(tokens: Tokens, name: string): Node {
  const { from } = tokens;
  const parts = [tokens.leaf()];
  if (tokens.keep('from', parts)) parts.push(test(tokens));
  else commaList(tokens, parts, testOrSpread);
  return tokens.node(name, from, parts);
}

function lambda(tokens: Tokens): Node {
  const keyword = tokens.leaf();
  const { from } = tokens;
  const parameters: Node[] = [];
  if (!tokens.is(':')) {
    do lambdaParameter(tokens, parameters);
    while (tokens.keep(',', parameters));
  }
  const list = tokens.node('ParamList', from, parameters, Math.max(from, tokens.passed));
  const parts = [keyword, list, tokens.take(':'), test(tokens)];
  return tokens.node('LambdaExpression', keyword.from, parts);
}

function lambdaParameter(tokens: Tokens, parts: Node[]): void {
  if (tokens.keep('*', parts)) return void tokens.keep('VariableName', parts);
  const isRest = tokens.keep('**', parts);
  parts.push(tokens.take('VariableName'));
  if (!isRest && tokens.keep('=', parts, 'AssignOp')) parts.push(test(tokens));
}

/** An expression whose operators bind at least so tightly. */
function binary(tokens: Tokens, weakest: number): Node {
  let left = unary(tokens, weakest);
  for (let links = 0; links < LONGEST_CHAIN; links++) {
    const { kind } = tokens;
    const strength = STRENGTHS.get(kind) ?? 0;
    if (strength < weakest) return left;
    const name = strength < BIT_OR ? kind : strength <= SHIFT ? 'BitOp' : 'ArithOp';
    const parts = [left, tokens.leaf(name)];
    if (kind === 'not') parts.push(tokens.take('in'));
    else if (kind === 'is') tokens.keep('not', parts);
    parts.push(binary(tokens, strength === POWER ? POWER : strength + 1));
    left = tokens.node('BinaryExpression', left.from, parts);
  }
  throw NOT_PLAIN;
}

/** In Lezer's trees `not` and `await` take all that follows them, which they do not in Python. */
function unary(tokens: Tokens, weakest: number): Node {
  const { kind, from } = tokens;
  switch (kind) {
    case 'not':
      if (weakest > COMPARISON) throw NOT_PLAIN;
      return tokens.node('UnaryExpression', from, [tokens.leaf(), binary(tokens, OR)]);
    case 'await':
      return tokens.node('AwaitExpression', from, [tokens.leaf(), operand(tokens)]);
    case '+':
    case '-':
    case '~': {
      const sign = tokens.leaf(kind === '~' ? 'BitOp' : 'ArithOp');
      return tokens.node('UnaryExpression', from, [sign, binary(tokens, PREFIX)]);
    }
    default:
      return chain(tokens);
  }
}

/** An atom with the calls, attributes and subscripts that follow it. */
function chain(tokens: Tokens): Node {
  const { from } = tokens;
  let left = atom(tokens);
  for (let links = 0; links < LONGEST_CHAIN; links++) {
    if (tokens.is('.')) {
      const parts = [left, tokens.leaf(), propertyName(tokens)];
      left = tokens.node('MemberExpression', from, parts);
    } else if (tokens.is('(')) {
      left = tokens.node('CallExpression', from, [left, argumentList(tokens)]);
    } else if (tokens.is('[')) {
      left = tokens.node('MemberExpression', from, [left, subscript(tokens)]);
    } else return left;
  }
  throw NOT_PLAIN;
}

/** It may be a keyword too. */
function propertyName(tokens: Tokens): Node {
  const { kind, text, from, to } = tokens;
  if (kind !== 'VariableName' && !/^[a-z]+$/i.test(text.slice(from, to))) throw NOT_PLAIN;
  return tokens.leaf('PropertyName');
}

export function argumentList(tokens: Tokens): Node {
  const { from } = tokens;
  tokens.next();
  return tokens.node('ArgList', from, listUpTo(')', tokens, [], argument));
}

function argument(tokens: Tokens, parts: Node[]): void {
  const isSpread = tokens.keep('*', parts) || tokens.keep('**', parts);
  const first = test(tokens);
  parts.push(first);
  if (isSpread) return;
  if (first.name === 'VariableName' && (tokens.is('=') || tokens.is(':=')))
    parts.push(tokens.leaf('AssignOp'), test(tokens));
  clauses(tokens, parts);
}

function subscript(tokens: Tokens): Node {
  const { from } = tokens;
  tokens.next();
  if (tokens.is(']')) throw NOT_PLAIN;
  return tokens.node('Subscript', from, listUpTo(']', tokens, [], indexOrSlice));
}

function indexOrSlice(tokens: Tokens, items: Node[]): void {
  const { from } = tokens;
  const parts = tokens.is(':') ? [] : [namedTest(tokens)];
  if (!tokens.is(':')) return void items.push(parts[0]);
  for (let colons = 0; colons < 2 && tokens.keep(':', parts); colons++)
    if (startsItem(tokens)) parts.push(namedTest(tokens));
  items.push(tokens.node('Slice', from, parts));
}

function atom(tokens: Tokens): Node {
  switch (tokens.kind) {
    case 'VariableName':
    case 'Number':
    case 'Boolean':
    case 'None':
    case 'Ellipsis':
      return tokens.leaf();
    case 'quote':
      return strings(tokens);
    case '(':
      return parenthesized(tokens);
    case '[':
      return bracketed(tokens);
    case '{':
      return braced(tokens);
    default:
      throw NOT_PLAIN;
  }
}

function parenthesized(tokens: Tokens): Node {
  const { from } = tokens;
  const parts: Node[] = [];
  tokens.next();
  let name = 'TupleExpression';
  if (tokens.is('yield')) {
    parts.push(yieldOf(tokens, 'YieldExpression'));
    name = 'ParenthesizedExpression';
  } else if (!tokens.is(')')) {
    element(tokens, parts);
    if (tokens.keep(',', parts))
      return tokens.node(name, from, listUpTo(')', tokens, parts, element));
    name = clauses(tokens, parts) ? 'ComprehensionExpression' : 'ParenthesizedExpression';
  }
  tokens.skip(')');
  return tokens.node(name, from, parts);
}

function bracketed(tokens: Tokens): Node {
  const { from } = tokens;
  const parts: Node[] = [];
  tokens.next();
  if (!tokens.is(']')) element(tokens, parts);
  return collection('Array', from, ']', tokens, parts, element);
}

function braced(tokens: Tokens): Node {
  const { from } = tokens;
  const parts: Node[] = [];
  tokens.next();
  if (tokens.is('**')) entry(tokens, parts);
  else if (!tokens.is('}')) {
    testOrSpread(tokens, parts);
    if (parts.length > 1 || !tokens.keep(':', parts))
      return collection('Set', from, '}', tokens, parts, testOrSpread);
    parts.push(test(tokens));
  }
  return collection('Dictionary', from, '}', tokens, parts, entry);
}

function entry(tokens: Tokens, parts: Node[]): void {
  if (tokens.keep('**', parts)) parts.push(operand(tokens));
  else parts.push(test(tokens), tokens.take(':'), test(tokens));
}

const COLLECTIONS = {
  Array: ['ArrayExpression', 'ArrayComprehensionExpression'],
  Set: ['SetExpression', 'SetComprehensionExpression'],
  Dictionary: ['DictionaryExpression', 'DictionaryComprehensionExpression'],
} as const;

/** The rest of a list, a set or a dictionary, after its first item. */
function collection(
  kind: keyof typeof COLLECTIONS,
  from: number,
  close: string,
  tokens: Tokens,
  parts: Node[],
  item: Item,
): Node {
  const isComprehension = clauses(tokens, parts);
  if (!isComprehension && tokens.keep(',', parts)) listUpTo(close, tokens, parts, item);
  else tokens.skip(close);
  return tokens.node(COLLECTIONS[kind][Number(isComprehension)], from, parts);
}

/**
 * Adds the `for` and `if` clauses of a comprehension.
 * @returns Whether there are any.
 */
function clauses(tokens: Tokens, parts: Node[]): boolean {
  if (!tokens.is('for') && !tokens.is('async')) return false;
  do {
    tokens.keep('async', parts);
    parts.push(tokens.take('for'));
    commaList(tokens, parts, plainOperand);
    parts.push(tokens.take('in'), binary(tokens, OR));
    while (tokens.keep('if', parts)) parts.push(binary(tokens, OR));
  } while (tokens.is('for') || tokens.is('async'));
  return true;
}
