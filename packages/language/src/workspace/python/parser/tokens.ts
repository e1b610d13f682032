import { interned } from '../../../foundation/text/interned';
import type { SqlText } from '../../../foundation/text/sql-text';
import type { Node, Range } from '../syntax';

/** Thrown at anything but plain, valid Python. It has no stack, which would be slow to make. */
export const NOT_PLAIN: unknown = Symbol('not plain Python');

const KEYWORDS = new Map<string, string>([
  ...(
    'and as assert async await break class continue def del elif else except finally for from ' +
    'global if import in is lambda nonlocal not or pass raise return try while with yield None'
  )
    .split(' ')
    .map((word): [string, string] => [word, interned(word)]),
  ['True', 'Boolean'],
  ['False', 'Boolean'],
]);
const LONGEST_KEYWORD = 8;

/** The kinds of the tokens of several characters that are no words. */
const LONG_SYMBOLS = new Map<string, string>([
  ...['**', '//', '<<', '>>', '->', ':='].map((text): [string, string] => [text, text]),
  ...['<=', '>=', '==', '!=', '<>'].map((text): [string, string] => [text, 'CompareOp']),
  ['...', 'Ellipsis'],
]);
const SYMBOL = /(?:\*\*|\/\/|<<|>>)=?|->|<>|\.\.\.|[-+*/%@&|^<>=!:]=|[^]/y;
const NUMBER =
  /0b[_01]+|0o[_0-7]+|0x[_\da-f]+|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?j?/iy;
const STRING_PREFIX = /^(?:[ubrf]|r[bf]|[bf]r)$/i;
const COMMENT = /[^\r\n]*/y;
/** What may follow a backslash that continues a line. */
const CONTINUATION = /\\(?:\r\n?|\n)(?=[ \t]*[^\s#\\])/y;

const NO_PARTS: readonly Node[] = [];
const TAB_WIDTH = 8;

const [TAB, LINE_FEED, RETURN, SPACE, DOUBLE_QUOTE, HASH, QUOTE, DOT, BACKSLASH] = [
  ...'\t\n\r "#\'.\\',
].map((character) => character.charCodeAt(0));

function isDigit(char: number): boolean {
  return char >= 48 && char <= 57;
}

function startsWord(char: number): boolean {
  return (char >= 97 && char <= 122) || char === 95 || (char >= 65 && char <= 90) || char > 160;
}

/** Steps through Python one token at a time, and makes the nodes of its tree. */
export class Tokens {
  /**
   * That of the current token: a keyword, a symbol, the name of its node, `newline` or `end`. A
   * string's token is only its opening, and is of the kind `quote`.
   */
  kind = 'newline';
  from = 0;
  to = 0;
  /** Where the token before it ends. */
  passed = 0;
  /** That of the current line, in columns. */
  indent = 0;
  /** Within brackets a line break is only white space. */
  openBrackets = 0;
  readonly comments: Range[] = [];

  /** @param text That of the code, or a spelling of it in which each character keeps its place. */
  constructor(
    readonly text: string,
    private readonly code: SqlText,
  ) {}

  /** A node that ends with the last token that was passed. */
  node(name: string, from: number, parts = NO_PARTS, to = this.passed): Node {
    return { name, from, to, parts, code: this.code };
  }

  /** Passes the current token, and gives its node. */
  leaf(name = this.kind): Node {
    const node = this.node(name, this.from, NO_PARTS, this.to);
    this.next();
    return node;
  }

  is(kind: string): boolean {
    return this.kind === kind;
  }

  take(kind: string): Node {
    if (this.kind !== kind) throw NOT_PLAIN;
    return this.leaf();
  }

  /** Passes a token that has no node, such as a bracket. */
  skip(kind: string): void {
    if (this.kind !== kind) throw NOT_PLAIN;
    this.next();
  }

  /** Adds the current token to `parts` if it is of some kind. */
  keep(kind: string, parts: Node[], name = kind): boolean {
    if (this.kind !== kind) return false;
    parts.push(this.leaf(name));
    return true;
  }

  /** Passes the end of a line, and the blank lines and comments after it. */
  nextLine(): void {
    if (this.kind === 'end') return;
    if (this.kind !== 'newline') throw NOT_PLAIN;
    const { text } = this;
    let indent = 0;
    let at = this.to;
    for (; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (char === SPACE) indent++;
      else if (char === LINE_FEED || char === RETURN) indent = 0;
      else if (char === TAB) indent += TAB_WIDTH - (indent % TAB_WIDTH);
      else if (char === HASH) {
        at = this.comment(at) - 1;
        indent = 0;
      } else if (char === BACKSLASH) throw NOT_PLAIN;
      else break;
    }
    this.indent = indent;
    this.passed = this.to;
    this.read(at);
  }

  next(): void {
    const { text } = this;
    let at = (this.passed = this.to);
    for (; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (char === SPACE || char === TAB) continue;
      if (char === HASH) at = this.comment(at) - 1;
      else if (char === BACKSLASH) at = this.endOf(CONTINUATION, at) - 1;
      else if (this.openBrackets === 0 || (char !== LINE_FEED && char !== RETURN)) break;
    }
    this.read(at);
  }

  /** Where a sticky pattern that must match ends. */
  endOf(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    if (!pattern.test(this.text)) throw NOT_PLAIN;
    return pattern.lastIndex;
  }

  private comment(from: number): number {
    const to = this.endOf(COMMENT, from);
    this.comments.push({ from, to });
    return to;
  }

  private read(from: number): void {
    const { text } = this;
    this.from = from;
    if (from >= text.length) {
      this.to = from;
      this.kind = 'end';
      return;
    }
    this.to = from + 1;
    const char = text.charCodeAt(from);
    this.kind = startsWord(char) ? this.word() : this.symbol(char);
  }

  private word(): string {
    const { text, from } = this;
    let to = from + 1;
    let char = 0;
    for (; to < text.length; to++) {
      char = text.charCodeAt(to);
      if (!startsWord(char) && !isDigit(char)) break;
    }
    this.to = to;
    if (to - from > LONGEST_KEYWORD) return 'VariableName';
    const word = text.slice(from, to);
    if ((char === QUOTE || char === DOUBLE_QUOTE) && STRING_PREFIX.test(word)) {
      this.to++;
      return 'quote';
    }
    return KEYWORDS.get(word) ?? 'VariableName';
  }

  private symbol(char: number): string {
    const { text, from } = this;
    const character = text[from];
    switch (character) {
      case '(':
      case '[':
      case '{':
        this.openBrackets++;
        return character;
      case ')':
      case ']':
      case '}':
        this.openBrackets--;
        return character;
      case ',':
        return character;
      case '\n':
      case '\r':
        return 'newline';
      case '"':
      case "'":
        return 'quote';
    }
    const following = from + 1 < text.length ? text.charCodeAt(from + 1) : 0;
    if (isDigit(char) || (char === DOT && isDigit(following))) {
      this.to = this.endOf(NUMBER, from);
      return 'Number';
    }
    const isAlone = following === SPACE || startsWord(following);
    if (!isAlone) this.to = this.endOf(SYMBOL, from);
    if (this.to > from + 1) return LONG_SYMBOLS.get(text.slice(from, this.to)) ?? 'UpdateOp';
    return character === '<' || character === '>' ? 'CompareOp' : character;
  }
}
