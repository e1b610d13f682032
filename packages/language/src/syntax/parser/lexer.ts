import { KEYWORDS } from '../generated/parser';
import { stringValue, unquoteName } from './literals';
import { Scanner, type Lexeme } from './scanner';
import { Terminal, type Token } from './token';
import { grantWordRoles } from './word-roles';

/** Tokens reuse the parser's own keyword strings, because V8 compares those by address. */
const KNOWN_KEYWORDS = new Map(KEYWORDS.map((keyword) => [keyword, keyword]));

const ORDINARY = Terminal.ANY_TOKEN | Terminal.INNER_TOKEN;
const COMPLEX_TYPES = new Set(['ARRAY', 'MAP', 'STRUCT']);
const NAME_PARTS = /\s*(`(?:[^`]|``)*`|[\p{L}\d_]+)\s*(\.(?!\s*$)|$)/guy;

/** The keyword of the token for a comment that is never closed. No rule accepts it. */
export const OPEN_COMMENT = '/*';

/** The tokens of a text, followed by an empty one for its end. */
export function tokenize(text: string): Token[] {
  const scanner = new Scanner(text);
  const tokens: Token[] = [];
  let openTypes = 0;
  for (let kind; (kind = scanner.next());) {
    if (kind === 'space' || kind === 'comment') continue;
    // The `>>` that closes ARRAY<ARRAY<INT>> is two tokens. Spark splits it after any ARRAY, MAP or
    // STRUCT that no `>` has closed, even a call of one.
    if (openTypes > 0 && text.startsWith('>>', scanner.start)) scanner.end = scanner.start + 1;
    const token = tokenOf(kind, scanner);
    if (COMPLEX_TYPES.has(token.keyword)) openTypes++;
    if (token.keyword === '>' && openTypes > 0) openTypes--;
    tokens.push(token);
    if (token.keyword === ')') spellOutIdentifier(tokens);
  }
  tokens.push({ keyword: '', value: '', terminals: 0, start: text.length, end: text.length });
  grantWordRoles(tokens);
  return tokens;
}

function newToken(
  { start, end }: Scanner,
  keyword: string,
  value: string,
  terminals: number,
): Token {
  return { keyword: KNOWN_KEYWORDS.get(keyword) ?? keyword, value, terminals, start, end };
}

function tokenOf(kind: Lexeme, scanner: Scanner): Token {
  const { lexeme } = scanner;
  switch (kind) {
    case 'word':
      // A name with other letters than ASCII needs backticks.
      if (/\W/.test(lexeme)) return newToken(scanner, '', lexeme, ORDINARY);
      return newToken(scanner, lexeme.toUpperCase(), lexeme, ORDINARY | Terminal.WORD);
    case 'quoted-name':
      return newToken(scanner, '', unquoteName(lexeme), ORDINARY | Terminal.WORD);
    case 'number':
      return newToken(scanner, '', lexeme, ORDINARY | Terminal.NUMBER);
    case 'string':
      return newToken(scanner, '', stringValue(lexeme), ORDINARY | Terminal.STRING);
    case 'code':
      return newToken(scanner, '', lexeme, ORDINARY | Terminal.CODE);
    case 'open-comment':
      return newToken(scanner, OPEN_COMMENT, lexeme, 0);
    default:
      if (lexeme === '(' || lexeme === ')')
        return newToken(scanner, lexeme, lexeme, Terminal.ANY_TOKEN);
      return newToken(scanner, lexeme, lexeme, lexeme === ';' ? 0 : ORDINARY);
  }
}

/** `IDENTIFIER('a.b')` can stand wherever a name can, so its tokens become those of `a.b`. */
function spellOutIdentifier(tokens: Token[]): void {
  const close = tokens.length - 1;
  let open = close - 1;
  while (open > 0 && tokens[open].terminals & Terminal.STRING) open--;
  if (open < 1 || tokens[open].keyword !== '(' || tokens[open - 1].keyword !== 'IDENTIFIER') return;

  const strings = tokens.slice(open + 1, close).map((token) => token.value);
  const parts = [...strings.join('').matchAll(NAME_PARTS)];
  if (parts.at(-1)?.[2] !== '') return;

  const place = { start: tokens[open - 1].start, end: tokens[close].end };
  tokens.length = open - 1;
  for (const [, name, dot] of parts) {
    const terminals = ORDINARY | Terminal.WORD;
    tokens.push({ keyword: '', value: unquoteName(name), terminals, ...place });
    if (dot) tokens.push({ keyword: '.', value: '.', terminals: ORDINARY, ...place });
  }
}
