import { holeFor } from '../../foundation/text/holes';
import { merge, truthOf } from './branches';
import { SHOWING } from './builtins';
import { callValue } from './calls';
import { comprehension, dictionaryOf, itemsOf, sliceOf } from './collections';
import { defineFunction } from './definitions';
import type { Interpreter } from './interpreter';
import { literalValue, simpleLiteral } from './literals';
import { itemOf, lookUp, memberOf } from './members';
import { negate, operate } from './operators';
import { standIn } from './pieces';
import { boundedColumn } from './pyspark/column-size';
import { bind } from './statements';
import { piecesOf, textFrom } from './strings';
import { splitAt, textOf, type Node } from './syntax';
import { constant, drawIn, NONE, unknown, type Call, type Scope, type Value } from './values';

export function evaluate(python: Interpreter, scope: Scope, node: Node): Value {
  python.steps++;
  const { parts } = node;
  switch (node.name) {
    case 'VariableName':
      return lookUp(scope, textOf(node));
    case 'Number': {
      const number = Number(textOf(node).replaceAll('_', ''));
      return Number.isNaN(number) ? unknown(textOf(node)) : constant(number);
    }
    case 'Boolean':
      return constant(textOf(node) === 'True');
    case 'None':
      return NONE;
    case 'String':
    case 'FormatString':
    case 'ContinuedString':
      return stringValue(node, (part) => evaluate(python, scope, part));
    case 'MemberExpression':
    case 'CallExpression':
      return evaluateChain(python, scope, node, false);
    case 'ParenthesizedExpression':
      return evaluateAll(python, scope, parts);
    case 'TupleExpression':
    case 'ArrayExpression':
    case 'SetExpression':
      return itemsOf(python, scope, parts);
    case 'DictionaryExpression':
      return dictionaryOf(python, scope, parts);
    case 'ComprehensionExpression':
    case 'ArrayComprehensionExpression':
    case 'SetComprehensionExpression':
    case 'DictionaryComprehensionExpression':
      return comprehension(python, scope, parts);
    case 'BinaryExpression':
      return binary(python, scope, node);
    case 'UnaryExpression':
      return negate(python.at(node), textOf(parts[0]), evaluate(python, scope, parts[1]));
    case 'ConditionalExpression':
      return conditional(python, scope, node);
    case 'NamedExpression': {
      const value = evaluate(python, scope, parts[2]);
      bind(python, scope, [parts[0]], value);
      return value;
    }
    case 'AwaitExpression':
      return evaluate(python, scope, parts[1]);
    case 'LambdaExpression':
      return defineFunction(python, scope, node);
    default:
      return unknown(textOf(node));
  }
}

/** One expression, or the tuple of several with commas between. */
export function evaluateAll(python: Interpreter, scope: Scope, nodes: readonly Node[]): Value {
  return nodes.length === 1 ? evaluate(python, scope, nodes[0]) : itemsOf(python, scope, nodes);
}

/** An expression whose value is thrown away, tested or only printed. */
export function evaluateDiscarded(python: Interpreter, scope: Scope, node: Node): Value {
  const isChain = node.name === 'CallExpression' || node.name === 'MemberExpression';
  return isChain ? evaluateChain(python, scope, node, true) : evaluate(python, scope, node);
}

/** The value of a string. `valueOf` gives those of the expressions in an f-string. */
export function stringValue(node: Node, valueOf: (expression: Node) => Value): Value {
  const simple = simpleLiteral(node);
  if (simple) return textFrom([simple]);
  const sources: Value[] = [];
  const literals = node.name === 'ContinuedString' ? node.parts : [node];
  const pieces = literals.flatMap((literal) => {
    const own = literalValue(literal, ({ parts: [expression, format], code, from, to }) => {
      const value = valueOf(expression);
      sources.push(value);
      const span = code.locate(from + 1, to - 1);
      if (!format) return piecesOf(value, span, textOf(expression));
      return [standIn(holeFor(code.text.slice(from, to)), span)];
    });
    return own ?? [standIn(holeFor('{string}'), literal.code.locate(literal.from, literal.to))];
  });
  return textFrom(pieces, sources);
}

/** Goes from left to right without recursion, as a chain of methods can be thousands long. */
function evaluateChain(python: Interpreter, scope: Scope, last: Node, isDiscarded: boolean): Value {
  const links: Node[] = [];
  let head = last;
  for (; head.name === 'CallExpression' || head.name === 'MemberExpression'; head = head.parts[0])
    links.push(head);
  let value = evaluate(python, scope, head);
  let receiver = value;
  for (let link; (link = links.pop());) {
    const before = link.parts[0];
    const tail = link.parts[link.parts.length - 1];
    const at = python.at(link);
    if (tail.name === 'ArgList') {
      const ownSpan = python.spanOf(link, (before.parts.at(-1) ?? before).from);
      const shows = value.kind === 'unknown' && SHOWING.test(value.name);
      const { positional, keywords, isOpen } = argumentsOf(python, scope, tail, shows);
      const call = { python, span: at.span, ownSpan, positional, keywords, isOpen, isDiscarded };
      value = callValue(value, call);
      if (value.kind === 'column')
        value = boundedColumn(at, value, [receiver, ...positional, ...keywords.values()]);
    } else if (tail.name !== 'Subscript') {
      receiver = value;
      value = memberOf(at, value, textOf(tail));
    } else if (tail.parts[0]?.name === 'Slice')
      value = sliceOf(python, scope, value, tail.parts[0]);
    else value = itemOf(at, value, evaluateAll(python, scope, tail.parts));
  }
  return value;
}

export function argumentsOf(
  python: Interpreter,
  scope: Scope,
  { parts }: Node,
  areShown = false,
): Pick<Call, 'positional' | 'keywords' | 'isOpen'> {
  const keywords = new Map<string, Value>();
  if (parts.some(({ name }) => name === 'for'))
    return { positional: [comprehension(python, scope, parts)], keywords };
  const positional: Value[] = [];
  let isOpen = false;
  for (const item of splitAt(parts)) {
    const value = (areShown ? evaluateDiscarded : evaluate)(python, scope, item[item.length - 1]);
    if (item[0].name === '*') {
      if (value.kind === 'list') positional.push(...value.items);
      isOpen ||= value.kind !== 'list' || value.isOpen;
    } else if (item[0].name === '**') {
      if (value.kind === 'dictionary')
        for (const [key, [, each]] of value.entries) keywords.set(key, each);
      isOpen ||= value.kind !== 'dictionary' || value.isOpen;
    } else if (item.length === 3) keywords.set(textOf(item[0]), value);
    else positional.push(value);
  }
  return { positional, keywords, isOpen };
}

function binary(python: Interpreter, scope: Scope, last: Node): Value {
  const links: Node[] = [];
  let head = last;
  for (; head.name === 'BinaryExpression'; head = head.parts[0]) links.push(head);
  let value = evaluate(python, scope, head);
  for (const link of links.reverse()) {
    const operator =
      link.parts.length === 3
        ? textOf(link.parts[1])
        : link.parts.slice(1, -1).map(textOf).join(' ');
    const isLogical = operator === 'and' || operator === 'or';
    const truth = isLogical ? truthOf(value) : undefined;
    if (truth === (operator === 'or')) continue;
    const right = evaluate(python, scope, link.parts[link.parts.length - 1]);
    if (!isLogical) value = operate(python.at(link), operator, value, right);
    else if (truth !== undefined) value = right;
    else value = merge(python.at(link), value, right) ?? right;
  }
  return value;
}

function conditional(python: Interpreter, scope: Scope, node: Node): Value {
  const [first, , test, , second] = node.parts;
  const condition = evaluateDiscarded(python, scope, test);
  const truth = truthOf(condition);
  if (truth !== undefined) return evaluate(python, scope, truth ? first : second);
  const values: Value[] = [];
  const arm = (part: Node) => (): 'goes-on' => {
    values.push(evaluate(python, scope, part));
    return 'goes-on';
  };
  const at = python.at(node);
  python.branches.choose(at, arm(first), arm(second));
  const drawn = drawIn([condition]);
  const value = merge(at, values[0], values[1]) ?? NONE;
  return drawn && (value.kind === 'text' || value.kind === 'unknown') ? { ...value, drawn } : value;
}
