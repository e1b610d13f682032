import { truthOf } from './branches';
import { asList, boundedList } from './collections';
import { boundedColumn } from './pyspark/column-size';
import { columnOperation, fetchedOperation, negatedColumn } from './pyspark/operators';
import { interpolated, knownText, piecesOf, plain, textFrom } from './strings';
import { constant, drawIn, isNone, nameOf, numberOf, unknown, type At, type Value } from './values';

const ON_NUMBERS = new Map<string, (left: number, right: number) => number | boolean>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  ['/', (left, right) => left / right],
  ['//', (left, right) => Math.floor(left / right)],
  ['%', (left, right) => left - right * Math.floor(left / right)],
  ['**', (left, right) => left ** right],
  ['<<', (left, right) => left * 2 ** right],
  ['<', (left, right) => left < right],
  ['<=', (left, right) => left <= right],
  ['>', (left, right) => left > right],
  ['>=', (left, right) => left >= right],
]);

const TESTS = new Set(['==', '!=', 'is', 'is not', 'in', 'not in']);

/** A binary operator, other than `and` and `or`. */
export function operate(at: At, operator: string, left: Value, right: Value): Value {
  const operands = [left, right];
  const known =
    columnOperation(at, operator, left, right) ??
    (TESTS.has(operator) ? tested(operator, left, right) : computed(at, operator, left, right));
  if (known) return boundedColumn(at, known, operands);
  const { fetched, countsRows } = fetchedOperation(at, operator, left, right);
  return unknown(`${nameOf(left)} ${operator} ${nameOf(right)}`, {
    fetched,
    countsRows,
    tests:
      operator === '==' && isLiteral(right)
        ? { subject: nameOf(left), value: nameOf(right) }
        : undefined,
    drawn: drawIn(operands),
    library: libraryOf(left) ?? libraryOf(right),
  });
}

function libraryOf(value: Value): string | undefined {
  return (value.kind === 'unknown' && value.library) || undefined;
}

function computed(at: At, operator: string, left: Value, right: Value): Value | undefined {
  const { span } = at;
  const operands = [left, right];
  const [one, other] = operands.map(numberOf);
  if (one !== undefined && other !== undefined) {
    const value = ON_NUMBERS.get(operator)?.(one, other);
    if (typeof value === 'boolean') return operands.some(isUncertain) ? undefined : constant(value);
    return value !== undefined && Number.isFinite(value) ? constant(value) : undefined;
  }
  if (operator === '%' && left.kind === 'text') return interpolated(left, right);
  if (operator === '/' && right.kind === 'text') return joinPath(at, operands);
  if (operator !== '+') return undefined;
  if (operands.some(({ kind }) => kind === 'list')) {
    const lists = operands.map(asList);
    return boundedList([...lists[0].items, ...lists[1].items], lists[0].isOpen || lists[1].isOpen);
  }
  if (!operands.some(({ kind }) => kind === 'text')) return undefined;
  const head = left.kind === 'text' ? left.pieces : piecesOf(left, span);
  return textFrom([...head, ...piecesOf(right, span)], operands);
}

export function joinPath({ span }: At, parts: readonly Value[]): Value {
  const pieces = parts.flatMap((part, index) => [
    ...(index > 0 ? plain('/', span).pieces : []),
    ...piecesOf(part, span),
  ]);
  return textFrom(pieces, parts);
}

function tested(operator: string, left: Value, right: Value): Value | undefined {
  const isNegated = /!|not/.test(operator);
  const holds = operator.endsWith('in') ? contains(right, left) : areEqual(left, right);
  return holds === undefined ? undefined : constant(holds !== isNegated);
}

function contains(container: Value, sought: Value): boolean | undefined {
  const { items, isOpen } = asList(container);
  const matches = items.map((item) => areEqual(item, sought));
  if (matches.includes(true)) return true;
  return isOpen || items.length === 0 || matches.includes(undefined) ? undefined : false;
}

function areEqual(left: Value, right: Value): boolean | undefined {
  const operands = [left, right];
  if (operands.some(isUncertain)) return undefined;
  if (operands.some(isNone)) {
    // A frame or a list may have been merged with None after an `if`, but is then the one to follow.
    return operands.every(isNone);
  }
  const [one, other] = operands.map((each) =>
    each.kind === 'constant' ? each.value : knownText(each),
  );
  return one === undefined || other === undefined ? undefined : one === other;
}

function isLiteral(value: Value): boolean {
  return (value.kind === 'constant' || knownText(value) !== undefined) && !isUncertain(value);
}

function isUncertain(value: Value): boolean {
  if (value.kind === 'text') return Boolean(value.isSetting || value.guessed);
  return value.kind === 'unknown' || (value.kind === 'constant' && value.isSetting === true);
}

/** A unary operator. */
export function negate(at: At, operator: string, operand: Value): Value {
  if (operand.kind === 'column') return negatedColumn(at, operator, operand);
  const [number, truth] = [numberOf(operand), truthOf(operand)];
  if (operator === '-' && number !== undefined) return constant(-number);
  if (operator === 'not' && truth !== undefined) return constant(!truth);
  const tests = operator === 'not' ? { subject: `${nameOf(operand)}?`, value: 'false' } : undefined;
  const before = tests && operand.kind === 'unknown' ? operand.beforeTable : undefined;
  return unknown(`${operator} ${nameOf(operand)}`, {
    tests,
    beforeTable: before === undefined ? undefined : !before,
    drawn: drawIn([operand]),
  });
}
