import type { Node } from '../syntax';
import { commaList, starredTest, yieldOf } from './expressions';
import { NOT_PLAIN, type Tokens } from './tokens';

const FORMAT_SPEC = /[^{}]*/y;
const CONVERSION = /![sra]/y;

/** By the closing quote and the prefix. */
const contentPatterns = new Map<string, RegExp>();

/** What a string holds up to its end, or up to the next field of an f-string. */
function contentPattern(quote: string, prefix: string): RegExp {
  const known = contentPatterns.get(quote + prefix);
  if (known) return known;
  const [isLong, isFormat] = [quote.length > 1, prefix.includes('f')];
  const plain = `[^${quote[0]}\\\\${isLong ? '' : '\\n'}${isFormat ? '{' : ''}]*`;
  const others = [
    ...(prefix.includes('r') ? [] : [String.raw`\\N\{[^}'"\n]*\}?`]),
    String.raw`\\[^]`,
    ...(isFormat ? [String.raw`\{\{`] : []),
    ...(isLong ? [`${quote[0]}(?!${quote.slice(1)})`] : []),
  ];
  const pattern = new RegExp(`${plain}(?:(?:${others.join('|')})${plain})*`, 'y');
  contentPatterns.set(quote + prefix, pattern);
  return pattern;
}

/** A string, or several in a row. */
export function strings(tokens: Tokens): Node {
  const first = string(tokens);
  if (!tokens.is('quote')) return first;
  const parts = [first];
  while (tokens.is('quote')) parts.push(string(tokens));
  return tokens.node('ContinuedString', first.from, parts);
}

function string(tokens: Tokens): Node {
  const { text, from, to } = tokens;
  const prefix = to - from > 1 ? text.slice(from, to - 1).toLowerCase() : '';
  const mark = text[to - 1];
  const isLong = text[to] === mark && text[to + 1] === mark;
  const quote = isLong ? mark.repeat(3) : mark;
  const content = contentPattern(quote, prefix);
  const fields: Node[] | undefined = prefix.includes('f') ? [] : undefined;
  let at = tokens.endOf(content, to - 1 + quote.length);
  while (fields && text[at] === '{') {
    fields.push(field(tokens, at));
    at = tokens.endOf(content, tokens.to);
  }
  if (text[at] !== mark) throw NOT_PLAIN;
  tokens.to = at + quote.length;
  tokens.next();
  return tokens.node(fields ? 'FormatString' : 'String', from, fields);
}

/** It leaves `tokens.to` just after the closing brace, since what follows is no token. */
function field(tokens: Tokens, from: number): Node {
  const { text, openBrackets } = tokens;
  const parts: Node[] = [];
  tokens.openBrackets++;
  tokens.to = from + 1;
  tokens.next();
  if (tokens.is('yield')) parts.push(yieldOf(tokens, 'YieldExpression'));
  else commaList(tokens, parts, starredTest);
  tokens.keep('=', parts, 'FormatSelfDoc');
  if (tokens.is('!')) {
    tokens.to = tokens.endOf(CONVERSION, tokens.from);
    parts.push(tokens.leaf('FormatConversion'));
  }
  if (tokens.is(':')) parts.push(formatSpec(tokens));
  else if (!tokens.is('}')) throw NOT_PLAIN;
  if (text[tokens.to - 1] !== '}') throw NOT_PLAIN;
  tokens.openBrackets = openBrackets;
  return tokens.node('FormatReplacement', from, parts, tokens.to);
}

function formatSpec(tokens: Tokens): Node {
  const { text, from } = tokens;
  const parts = [tokens.node(':', from, undefined, from + 1)];
  let at = tokens.endOf(FORMAT_SPEC, from + 1);
  while (text[at] === '{') {
    parts.push(field(tokens, at));
    at = tokens.endOf(FORMAT_SPEC, tokens.to);
  }
  tokens.to = at + 1;
  return tokens.node('FormatSpec', from, parts, at);
}
