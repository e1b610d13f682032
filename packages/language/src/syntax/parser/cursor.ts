import { LIMITS } from '../../foundation/limits';
import { isEnd, type Token } from './token';

/** The tokens that a point of the grammar accepts. */
export interface Expectation {
  readonly keywords: ReadonlySet<string>;
  readonly terminals: number;
}

/** @public Only the generated parser calls it. */
export function expectation(keywords: readonly string[], terminals: number): Expectation {
  return { keywords: new Set(keywords), terminals };
}

/** Where a node of the syntax tree is in its statement's text. */
export interface Extent {
  $start: number;
  $end: number;
  /** For a node in parentheses, the extent that includes them. */
  $enclosed?: Extent;
}

export class NestedTooDeeply extends Error {
  constructor(readonly token: Token) {
    super();
  }
}

interface Remembered {
  readonly node: unknown;
  readonly end: number;
}

/** Holds the state of one parse. The generated parser reads tokens only through these methods. */
export class Cursor {
  position = 0;
  /** Whether the forms that the grammar marks as tolerated match. */
  tolerant = false;
  private lastFinished?: Extent;
  private lastStart = 0;
  private readonly depths: number[] = [];
  private readonly memories: Map<number, Remembered>[] = [];

  /** @param onMiss Is called for each failed match, so that errors and completion know what could come next. */
  constructor(
    readonly text: string,
    readonly tokens: readonly Token[],
    private readonly onMiss?: (position: number, expected: Expectation | string) => void,
  ) {}

  is(keyword: string): boolean {
    if (this.tokens[this.position].keyword === keyword) return true;
    this.onMiss?.(this.position, keyword);
    return false;
  }

  at(expected: Expectation): boolean {
    const token = this.tokens[this.position];
    if (token.terminals & expected.terminals || expected.keywords.has(token.keyword)) return true;
    this.onMiss?.(this.position, expected);
    return false;
  }

  atStatementEnd(): boolean {
    return isEnd(this.tokens[this.position]) || this.is(';');
  }

  take(keyword: string): boolean {
    if (!this.is(keyword)) return false;
    this.position++;
    return true;
  }

  read(expected: Expectation): string | undefined {
    return this.at(expected) ? this.tokens[this.position++].value : undefined;
  }

  /** Records where a node is. A node from an inner rule keeps its extent, so `(a)` still points at `a`. */
  finish(node: Extent, start: number): Extent {
    // An operand passes unchanged through the rule of each operator.
    if (node === this.lastFinished && start === this.lastStart) return node;
    this.lastFinished = node;
    this.lastStart = start;
    const first = this.tokens[start];
    const end = this.position > start ? this.tokens[this.position - 1].end : first.start;
    if (node.$end < 0) {
      node.$start = first.start;
      node.$end = end;
    } else if (first.start < (node.$enclosed ?? node).$start) {
      node.$enclosed = { $start: first.start, $end: end };
    }
    return node;
  }

  keywordsFrom(start: number): string {
    return this.tokensFrom(start)
      .map((token) => token.keyword)
      .join(' ');
  }

  valuesFrom(start: number): string {
    if (this.position === start + 1) return this.tokens[start].value;
    return this.tokensFrom(start)
      .map((token) => token.value)
      .join('');
  }

  sourceFrom(start: number): string {
    return this.text.slice(this.tokens[start].start, this.tokens[this.position - 1].end);
  }

  /** Runs a rule at most once at each position, so that backtracking does not repeat its work. */
  remember(rule: number, parse: (cursor: Cursor) => unknown): unknown {
    const memory = (this.memories[rule] ??= new Map());
    const start = this.position;
    const known = memory.get(start);
    if (known) {
      this.position = known.end;
      return known.node;
    }
    const node = parse(this);
    memory.set(start, { node, end: this.position });
    return node;
  }

  enter(rule: number): void {
    const depth = this.depths[rule] ?? 0;
    if (depth > LIMITS.nestingDepth) throw new NestedTooDeeply(this.tokens[this.position]);
    this.depths[rule] = depth + 1;
  }

  leave(rule: number, node: unknown): unknown {
    this.depths[rule]--;
    return node;
  }

  private tokensFrom(start: number): Token[] {
    return this.tokens.slice(start, this.position);
  }
}
