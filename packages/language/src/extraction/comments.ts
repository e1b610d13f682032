import type { SqlText } from '../source/sql-text';
import type { Comment } from './extraction';

/** Strings, quoted names and comments, within which nothing is code. */
export const SQL_NON_CODE = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`|--.*|\/\*[^]*?\*\//g;

const BLANKS_AND_COMMENTS = /(?:\s+|--.*|\/\*(?!\+)[^]*?\*\/)*/y;

/** The offset of the first code at or after a position. */
export function skipComments(sql: string, position: number): number {
  BLANKS_AND_COMMENTS.lastIndex = position;
  return position + (BLANKS_AND_COMMENTS.exec(sql)?.[0].length ?? 0);
}

/** The comments of SQL that contain a word. */
export function sqlCommentsWith(word: string, sql: SqlText): Comment[] {
  if (!sql.text.includes(word)) return [];
  return [...sql.text.matchAll(SQL_NON_CODE)]
    .filter(([token]) => /^[-/]/.test(token) && token.includes(word))
    .map(({ index, 0: token }) => {
      const from = skipComments(sql.text, index);
      return commentAt(sql, index, index + token.length, { from, to: lineEnd(sql.text, from) });
    });
}

/** @param following The code that the comment is about if it has its line to itself. */
export function commentAt(
  code: SqlText,
  from: number,
  to: number,
  following = { from: to, to },
): Comment {
  const { text } = code;
  let lineStart = from;
  while (lineStart > 0 && !'\r\n'.includes(text[lineStart - 1])) lineStart--;
  const ownLine = text.slice(lineStart, from).trim() === '';
  return {
    text: text
      .slice(from, to)
      .replace(/^(?:--+|#+|\/\*+)|\*\/$/g, '')
      .trim(),
    span: code.locate(from, to),
    subject: ownLine
      ? code.locate(following.from, following.to)
      : code.locate(lineStart, lineEnd(text, to)),
    ownLine,
  };
}

function lineEnd(text: string, position: number): number {
  const rest = /.*/y;
  rest.lastIndex = position;
  return position + (rest.exec(text)?.[0].length ?? 0);
}
