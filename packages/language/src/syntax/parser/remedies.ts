import { distance } from 'fastest-levenshtein';
import { KEYWORDS } from '../generated/parser';
import type { Expected, Trace } from './expected';
import { isEnd, Terminal, type Token } from './token';

export interface Failure {
  readonly trace: Trace;
  readonly tokens: readonly Token[];
  /** The token at which parsing stopped. */
  readonly index: number;
}

export interface Remedy {
  readonly help: string;
  /** The token to blame, if it is an earlier one. */
  readonly index?: number;
}

const CLAUSE_ORDER = ['FROM', 'WHERE', 'GROUP', 'HAVING', 'QUALIFY', 'ORDER', 'LIMIT', 'OFFSET'];
const STATEMENT_STARTS = new Set(
  'SELECT WITH INSERT CREATE DROP ALTER UPDATE DELETE MERGE SET USE'.split(' '),
);

/** What other dialects write, and what Spark does instead. */
const OTHER_DIALECTS = new Map([
  ['TOP', 'Spark has no TOP. End the query with LIMIT n.'],
  ['FETCH', 'Spark has no FETCH FIRST. End the query with LIMIT n.'],
  ['RETURNING', 'Spark has no RETURNING. Query the table afterwards.'],
  ['APPLY', 'Spark has no APPLY. Use JOIN LATERAL.'],
  ['[', 'Spark quotes names with backticks, and builds an array with array(1, 2).'],
  ['#', 'A comment starts with -- in Spark.'],
  ['$', 'If this is a variable, give it a value with --define NAME=VALUE.'],
]);

export function remedyFor(failure: Failure): Remedy {
  return (
    otherDialect(failure) ??
    misspeltKeyword(failure) ??
    misplacedClause(failure) ?? { help: whatIsMissing(failure) }
  );
}

function otherDialect({ tokens, index }: Failure): Remedy | undefined {
  for (const blamed of [index, index - 1]) {
    const help = OTHER_DIALECTS.get(tokens[blamed]?.keyword);
    if (help && (blamed === index || tokens[blamed].terminals & Terminal.WORD)) {
      return { help, index: blamed };
    }
  }
  return undefined;
}

/** A slip such as FORM reads as an alias, so parsing stops one token after it. */
function misspeltKeyword({ trace, tokens, index }: Failure): Remedy | undefined {
  for (const blamed of [index, index - 1]) {
    const token = tokens[blamed];
    if (!token || token.keyword.length < 3) continue;
    const meant = KEYWORDS.find(
      (keyword) => isSlipOf(token.keyword, keyword) && trace.improvesWith(token, keyword),
    );
    if (meant) return { help: `Did you mean ${meant}?`, index: blamed };
  }
  return undefined;
}

/** One letter wrong, missing or added, or two letters swapped. */
function isSlipOf(word: string, keyword: string): boolean {
  if (keyword.length < 4 || Math.abs(word.length - keyword.length) > 1) return false;
  const edits = distance(word, keyword);
  const sorted = (text: string): string => [...text].sort().join('');
  return edits === 1 || (edits === 2 && sorted(word) === sorted(keyword));
}

function misplacedClause({ trace, tokens, index }: Failure): Remedy | undefined {
  if (!CLAUSE_ORDER.includes(tokens[index].keyword)) return undefined;
  if (!trace.expectedAt(index).keywords.has('|>')) return undefined;
  return {
    help: 'Each clause comes once, in this order: FROM, WHERE, GROUP BY, HAVING, ORDER BY, LIMIT.',
  };
}

function whatIsMissing({ trace, tokens, index }: Failure): string {
  const expected = trace.expectedAt(index);
  const token = tokens[index];
  if (index === 0 && expected.keywords.has('INSERT')) {
    return 'A statement starts with a word such as SELECT, WITH, INSERT or CREATE.';
  }
  if (token.keyword === ')' && openParentheses(tokens, index) <= 0) {
    return 'Nothing opens this parenthesis. Remove it, or add the ( that it closes.';
  }
  if (token.terminals & Terminal.STRING && expected.terminals & Terminal.WORD) {
    return 'Quotes make a string in Spark. Put a name in backticks.';
  }
  if (['GROUP', 'ORDER'].includes(tokens[index - 1]?.keyword)) return 'Expected BY before this.';
  if (token.keyword === '>' && tokens[index - 1]?.keyword === '>') {
    return 'After ARRAY, MAP or STRUCT, Spark does not read >> as a shift. Use shiftright().';
  }
  const thing = expectedThing(expected);
  if (thing) return `Expected ${thing} ${isEnd(token) ? 'next' : 'here'}.`;
  if (expected.keywords.has('END')) return 'Expected WHEN, ELSE, or the END that closes it.';
  if (expected.keywords.has('THEN')) return 'Expected THEN after the condition.';
  if (expected.keywords.has(')')) {
    if (isEnd(token) || !expected.keywords.has(',')) return 'Close the parenthesis with ).';
    return 'Expected a comma or a closing parenthesis before this.';
  }
  if (STATEMENT_STARTS.has(token.keyword) || STATEMENT_STARTS.has(tokens[index - 1]?.keyword)) {
    return 'If a new statement starts here, end the one before it with a semicolon.';
  }
  return 'Look for a missing comma, operator or keyword just before this.';
}

/** Names what must come next. A long list of choices would not help, so then it names nothing. */
function expectedThing({ keywords, terminals }: Expected): string | undefined {
  if (terminals & Terminal.COLUMN_WORD) return keywords.has('CASE') ? 'an expression' : 'a table';
  if (keywords.has('SELECT') && !keywords.has('UNION')) return 'a query';
  if (keywords.has('STRUCT') && keywords.has('ARRAY')) return 'a data type';
  if (terminals & (Terminal.WORD | Terminal.TABLE_ALIAS)) return 'a name';
  if (terminals & Terminal.STRING && keywords.size <= 2) return 'a string in quotes';
  return keywords.size > 0 && keywords.size <= 3 ? [...keywords].join(' or ') : undefined;
}

function openParentheses(tokens: readonly Token[], end: number): number {
  const count = (symbol: string): number =>
    tokens.slice(0, end).filter((token) => token.keyword === symbol).length;
  return count('(') - count(')');
}
