import { lastIndexAtMost } from '../../foundation/text/span';
import type { SqlText } from '../../foundation/text/sql-text';

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A node of Python's tree, under the name that Lezer's grammar gives it. */
export interface Node extends Range {
  readonly name: string;
  /** Without brackets and comments. */
  readonly parts: readonly Node[];
  /** The file or cell that `from` and `to` count in. */
  readonly code: SqlText;
}

export interface ParsedPython {
  readonly root: Node;
  readonly comments: readonly Range[];
  /** Where the parser first lost its way. It goes on at the next statement. */
  readonly error?: Node;
}

const STRINGS = new Set(['String', 'FormatString', 'ContinuedString']);

/**
 * The strings that hold one of some offsets, other than docstrings and the parts of a longer one.
 * @param offsets In ascending order.
 */
export function stringsAt(root: Node, offsets: readonly number[]): Node[] {
  const holdsOne = ({ from, to }: Node): boolean =>
    offsets[0] < to && offsets[lastIndexAtMost(offsets, to - 1)] >= from;
  const found: Node[] = [];
  const waiting = [root];
  for (let node; (node = waiting.pop());) {
    const showsStrings = node.name !== 'ContinuedString' && node.name !== 'ExpressionStatement';
    for (const part of node.parts.filter(holdsOne)) {
      if (showsStrings && STRINGS.has(part.name)) found.push(part);
      waiting.push(part);
    }
  }
  return found.sort((left, right) => left.from - right.from);
}

/** The outermost of the first nodes that start at or after an offset. */
export function nodeFrom(root: Node, offset: number): Node | undefined {
  let found: Node | undefined;
  for (let node: Node | undefined = root; node;) {
    const earlier = countBefore(node.parts, offset);
    found = node.parts.at(earlier) ?? found;
    node = earlier > 0 && offset < node.parts[earlier - 1].to ? node.parts[earlier - 1] : undefined;
  }
  return found;
}

/** How many of some nodes start before an offset. */
function countBefore(nodes: readonly Node[], offset: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle].from < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function textOf({ code, from, to }: Node): string {
  return code.text.slice(from, to);
}

/** The runs of nodes between those of one name, such as the items between commas. */
export function splitAt(nodes: readonly Node[], separator = ','): Node[][] {
  const runs: Node[][] = [];
  let start = 0;
  for (let at = 0; at <= nodes.length; at++) {
    if (at < nodes.length && nodes[at].name !== separator) continue;
    if (at > start) runs.push(nodes.slice(start, at));
    start = at + 1;
  }
  return runs;
}

export function partNamed({ parts }: Node, name: string): Node | undefined {
  return parts.find((part) => part.name === name);
}
