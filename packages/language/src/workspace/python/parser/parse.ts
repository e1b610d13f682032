// Lezer's parser recovers from mistakes, but takes longer than all the rest of lint. So plain, valid
// Python goes to a parser of our own, which gives the same tree, and Lezer gets what that refuses.
import type { SqlText } from '../../../foundation/text/sql-text';
import type { ParsedPython } from '../syntax';
import { script } from './statements';
import { NOT_PLAIN, Tokens } from './tokens';
import { parseTolerantly } from './tolerant';

const WITH_IN_BRACKETS =
  /(?<!\w)(with ?)\(((?:(?!\):)[^]){1,2000}?(?:\bas \w+|,)\s{0,200})\)(?=:)/g;

export function parsePython(code: SqlText): ParsedPython {
  const text = respelled(code.text);
  return parsePlain(text, code) ?? parseTolerantly(text, code);
}

/** Nothing if the text has a mistake, or a form as rare as `match`. */
export function parsePlain(text: string, code: SqlText): ParsedPython | undefined {
  const tokens = new Tokens(text, code);
  try {
    return { root: script(tokens), comments: tokens.comments };
  } catch (failure) {
    // The stack runs out on deep nesting.
    if (failure === NOT_PLAIN || failure instanceof RangeError) return undefined;
    throw failure;
  }
}

/** Respells the valid Python that Lezer's grammar lacks. Every character keeps its place. */
export function respelled(text: string): string {
  return text
    .replace(
      WITH_IN_BRACKETS,
      (_all, head: string, items: string) => `${head} ${onOneLine(items)} `,
    )
    .replace(/\\(?=\r?\n[ \t]*(?:\r?\n|$)|$)/g, ' ')
    .replace(/\.(?![\w.])(?<=(?<![\w.])\d+\.)/g, '0')
    .replace(/\byield(?=[ \t]*(?:[\r\n)#]|$))/g, 'None ')
    .replace(/\bas (?:\([\w ,]+\)|\w+\.[\w.]+)(?=:)/g, ({ length }) => 'as '.padEnd(length, '_'));
}

function onOneLine(items: string): string {
  const blank = (part: string): string => ' '.repeat(part.length);
  return items.replace(/\s#.*|\s/g, blank).replace(/, *$/, blank);
}
