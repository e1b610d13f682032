import type { Node } from '../syntax';
import {
  argumentList,
  commaList,
  listUpTo,
  namedTest,
  operand,
  plainOperand,
  plainTest,
  startsItem,
  test,
  testOrSpread,
  yieldOf,
} from './expressions';
import { NOT_PLAIN, type Tokens } from './tokens';

/** Python 2's statement, as Lezer tells it from a use of the function. */
const PRINT_STATEMENT = /print(?!\w|[ \t]*[(.\r\n#])/y;

export function script(tokens: Tokens): Node {
  const parts: Node[] = [];
  tokens.nextLine();
  while (!tokens.is('end')) {
    if (tokens.indent > 0) throw NOT_PLAIN;
    parts.push(statement(tokens));
  }
  return tokens.node('Script', 0, parts, tokens.text.length);
}

/** It ends at the first token of the next line that has any. */
function statement(tokens: Tokens): Node {
  const { from } = tokens;
  if (tokens.is('@')) return decorated(tokens);
  const parts: Node[] = [];
  const name = compound(tokens, parts);
  if (name) return tokens.node(name, from, parts, parts[parts.length - 1].to);
  const simple = line(tokens);
  tokens.nextLine();
  return simple;
}

/** Adds the parts of a statement that has a body, and gives its name. Nothing if it is another. */
function compound(tokens: Tokens, parts: Node[]): string | undefined {
  const { indent } = tokens;
  const goesOn = (keyword: string): boolean =>
    tokens.indent === indent && tokens.keep(keyword, parts);
  const bodyAfter = (keyword: string): void => void (goesOn(keyword) && parts.push(body(tokens)));
  const isAsync = tokens.keep('async', parts);
  if (isAsync && !tokens.is('def') && !tokens.is('for') && !tokens.is('with')) throw NOT_PLAIN;
  switch (tokens.kind) {
    case 'if':
      parts.push(tokens.leaf());
      do parts.push(namedTest(tokens), body(tokens));
      while (goesOn('elif'));
      bodyAfter('else');
      return 'IfStatement';
    case 'while':
      parts.push(tokens.leaf(), namedTest(tokens), body(tokens));
      bodyAfter('else');
      return 'WhileStatement';
    case 'for':
      parts.push(tokens.leaf());
      commaList(tokens, parts, loopTarget).push(tokens.take('in'));
      commaList(tokens, parts, plainTest).push(body(tokens));
      bodyAfter('else');
      return 'ForStatement';
    case 'try':
      bodyAfter('try');
      while (goesOn('except')) handler(tokens, parts);
      bodyAfter('else');
      bodyAfter('finally');
      return 'TryStatement';
    case 'with':
      parts.push(tokens.leaf());
      if (tokens.is('(')) throw NOT_PLAIN;
      commaList(tokens, parts, withItem).push(body(tokens));
      return 'WithStatement';
    case 'def':
      parts.push(tokens.leaf(), tokens.take('VariableName'), parameterList(tokens));
      if (tokens.is('->')) parts.push(resultType(tokens));
      parts.push(body(tokens));
      return 'FunctionDefinition';
    case 'class':
      parts.push(tokens.leaf(), tokens.take('VariableName'));
      if (tokens.is('(')) parts.push(argumentList(tokens));
      parts.push(body(tokens));
      return 'ClassDefinition';
    default:
      return undefined;
  }
}

function body(tokens: Tokens): Node {
  const { from, indent: outer } = tokens;
  const parts = [tokens.take(':')];
  if (!tokens.is('newline')) {
    parts.push(line(tokens));
    tokens.nextLine();
    return tokens.node('Body', from, parts);
  }
  tokens.nextLine();
  const { indent } = tokens;
  if (indent <= outer) throw NOT_PLAIN;
  do parts.push(statement(tokens));
  while (tokens.indent === indent && !tokens.is('end'));
  if (tokens.indent > (tokens.is('end') ? indent : outer)) throw NOT_PLAIN;
  return tokens.node('Body', from, parts);
}

function loopTarget(tokens: Tokens, parts: Node[]): void {
  tokens.keep('*', parts);
  parts.push(operand(tokens));
}

function handler(tokens: Tokens, parts: Node[]): void {
  tokens.keep('*', parts);
  if (!tokens.is(':')) {
    parts.push(test(tokens));
    if (tokens.keep('as', parts) || tokens.keep(',', parts))
      parts.push(tokens.take('VariableName'));
  }
  parts.push(body(tokens));
}

function withItem(tokens: Tokens, parts: Node[]): void {
  parts.push(test(tokens));
  if (tokens.keep('as', parts)) parts.push(tokens.take('VariableName'));
}

function decorated(tokens: Tokens): Node {
  const { from, indent } = tokens;
  const parts: Node[] = [];
  while (tokens.is('@')) {
    const sign = tokens.leaf('At');
    const own = dottedName(tokens, [sign]);
    if (tokens.is('(')) own.push(argumentList(tokens));
    tokens.nextLine();
    if (tokens.indent !== indent) throw NOT_PLAIN;
    parts.push(tokens.node('Decorator', sign.from, own));
  }
  const definition = statement(tokens);
  if (!definition.name.endsWith('Definition')) throw NOT_PLAIN;
  return tokens.node('DecoratedStatement', from, [...parts, definition], definition.to);
}

function parameterList(tokens: Tokens): Node {
  const { from } = tokens;
  tokens.skip('(');
  return tokens.node('ParamList', from, listUpTo(')', tokens, [], parameter));
}

function parameter(tokens: Tokens, parts: Node[]): void {
  if (tokens.is('/')) return tokens.next();
  if (tokens.keep('*', parts) && !tokens.is('VariableName')) return;
  const isRest = parts.at(-1)?.name === '*' || tokens.keep('**', parts);
  parts.push(tokens.take('VariableName'));
  if (tokens.is(':')) parts.push(annotation(tokens));
  if (!isRest && tokens.keep('=', parts, 'AssignOp')) parts.push(test(tokens));
}

function annotation(tokens: Tokens): Node {
  const { from } = tokens;
  return tokens.node('TypeDef', from, [tokens.leaf(), test(tokens)]);
}

function resultType(tokens: Tokens): Node {
  const { from } = tokens;
  tokens.next();
  return tokens.node('TypeDef', from, [test(tokens)]);
}

/** A statement without a body, or several with semicolons between. */
function line(tokens: Tokens): Node {
  const first = simple(tokens);
  if (!tokens.is(';')) return first;
  const parts = [first];
  while (tokens.keep(';', parts))
    if (!tokens.is('newline') && !tokens.is('end')) parts.push(simple(tokens));
  return tokens.node('StatementGroup', first.from, parts, tokens.is('end') ? undefined : tokens.to);
}

function simple(tokens: Tokens): Node {
  const { from } = tokens;
  if (tokens.is('yield')) return yieldOf(tokens, 'YieldStatement');
  const parts: Node[] = [];
  return tokens.node(keywordStatement(tokens, parts) ?? assignment(tokens, parts), from, parts);
}

/** Adds the parts of a statement that starts with a keyword, and gives its name. */
function keywordStatement(tokens: Tokens, parts: Node[]): string | undefined {
  switch (tokens.kind) {
    case 'VariableName':
      PRINT_STATEMENT.lastIndex = tokens.from;
      if (!PRINT_STATEMENT.test(tokens.text)) return undefined;
      if (tokens.to !== PRINT_STATEMENT.lastIndex) throw NOT_PLAIN;
      parts.push(tokens.leaf('print'), test(tokens));
      return 'PrintStatement';
    case 'return':
      parts.push(tokens.leaf());
      if (startsItem(tokens)) commaList(tokens, parts, testOrSpread);
      return 'ReturnStatement';
    case 'from':
    case 'import':
      importParts(tokens, parts);
      return 'ImportStatement';
    case 'raise':
      parts.push(tokens.leaf());
      if (!startsItem(tokens)) return 'RaiseStatement';
      parts.push(test(tokens));
      if (tokens.keep('from', parts)) parts.push(test(tokens));
      return 'RaiseStatement';
    case 'assert':
      parts.push(tokens.leaf());
      commaList(tokens, parts, plainTest);
      return 'AssertStatement';
    case 'del':
      parts.push(tokens.leaf());
      commaList(tokens, parts, plainOperand);
      return 'DeleteStatement';
    case 'global':
    case 'nonlocal':
      parts.push(tokens.leaf());
      commaList(tokens, parts, () => void parts.push(tokens.take('VariableName')));
      return 'ScopeStatement';
    case 'pass':
      parts.push(tokens.leaf());
      return 'PassStatement';
    case 'break':
      parts.push(tokens.leaf());
      return 'BreakStatement';
    case 'continue':
      parts.push(tokens.leaf());
      return 'ContinueStatement';
    default:
      return undefined;
  }
}

/** Adds the parts of an assignment or of a bare expression, and gives its name. */
function assignment(tokens: Tokens, parts: Node[]): string {
  commaList(tokens, parts, testOrSpread);
  if (tokens.keep('UpdateOp', parts)) {
    if (tokens.is('yield')) parts.push(yieldOf(tokens, 'YieldExpression'));
    else commaList(tokens, parts, plainTest);
    return 'UpdateStatement';
  }
  const targets = parts.length;
  if (tokens.is(':')) parts.push(annotation(tokens));
  while (tokens.keep('=', parts, 'AssignOp')) {
    if (tokens.is('yield')) parts.push(yieldOf(tokens, 'YieldExpression'));
    else commaList(tokens, parts, testOrSpread);
  }
  return parts.length > targets ? 'AssignStatement' : 'ExpressionStatement';
}

function importParts(tokens: Tokens, parts: Node[]): void {
  const hasModule = tokens.keep('from', parts);
  if (hasModule) {
    while (tokens.keep('.', parts) || tokens.keep('Ellipsis', parts));
    if (parts.length === 1 || !tokens.is('import')) dottedName(tokens, parts);
  }
  parts.push(tokens.take('import'));
  if (hasModule && tokens.keep('*', parts)) return;
  const isBracketed = tokens.is('(');
  if (isBracketed) tokens.next();
  commaList(tokens, parts, importedName);
  if (isBracketed) tokens.skip(')');
}

function importedName(tokens: Tokens, parts: Node[]): void {
  if (tokens.keep('as', dottedName(tokens, parts))) parts.push(tokens.take('VariableName'));
}

function dottedName(tokens: Tokens, parts: Node[]): Node[] {
  do parts.push(tokens.take('VariableName'));
  while (tokens.keep('.', parts));
  return parts;
}
