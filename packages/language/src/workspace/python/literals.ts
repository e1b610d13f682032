import { sliceText, type SqlText } from '../../foundation/text/sql-text';
import { replaceMatches } from '../extraction/rewrite';
import type { Pieces } from './pieces';
import { textOf, type Node } from './syntax';

const ESCAPE = /\\(?:\r\n|x\p{AHex}{2}|u\p{AHex}{4}|[0-7]{1,3}|[^])/gu;
const SIMPLE = /^(?:"[^"\\]*"|'[^'\\]*')$/;
const NAMED_ESCAPES = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', '\\': '\\', "'": "'", '"': '"' }),
);

/** The text of a string without a prefix or an escape, as most are. Nothing for any other. */
export function simpleLiteral(node: Node): SqlText | undefined {
  if (node.name !== 'String' || !SIMPLE.test(textOf(node))) return undefined;
  return sliceText(node.code, node.from + 1, node.to - 1);
}

/** The value of a string or f-string. `valueOf` gives the text of a field within it. */
export function literalValue(node: Node, valueOf: (field: Node) => Pieces): Pieces | undefined {
  const { code } = node;
  const written = textOf(node);
  const [opening = '', prefix = '', quote = ''] = /^(\w*)("""|'''|"|')/.exec(written) ?? [];
  if (written.length < opening.length + quote.length || !written.endsWith(quote)) return undefined;
  const isEscaped = /\\|\{\{|\}\}/.test(written);
  const plain = (from: number, to: number): SqlText => {
    const text = sliceText(code, from, to);
    if (!isEscaped) return text;
    const unbraced = /f/i.test(prefix)
      ? replaceMatches(text, /\{\{|\}\}/g, ([two]) => two[0])
      : text;
    return /r/i.test(prefix) ? unbraced : replaceMatches(unbraced, ESCAPE, unescaped);
  };

  const pieces: SqlText[] = [];
  let position = node.from + opening.length;
  for (const field of node.parts.filter(({ name }) => name === 'FormatReplacement')) {
    pieces.push(plain(position, field.from), ...valueOf(field));
    position = field.to;
  }
  return [...pieces, plain(position, node.to - quote.length)];
}

/** Python keeps the backslash of an escape that it does not know. */
function unescaped([escape]: RegExpExecArray): string | undefined {
  const body = escape.slice(1);
  if (/^[\r\n]/.test(body)) return '';
  if (/^[xu]./.test(body)) return String.fromCharCode(parseInt(body.slice(1), 16));
  if (/^[0-7]/.test(body)) return String.fromCharCode(parseInt(body, 8));
  return NAMED_ESCAPES.get(body);
}
