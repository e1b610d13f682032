import { parser } from '@lezer/python';
import type { SqlText } from '../../../foundation/text/sql-text';
import type { Node, ParsedPython, Range } from '../syntax';

/** The nodes that tell nothing which their place and their parent do not. */
const LEFT_OUT = new Set(['(', ')', '[', ']', '{', '}', 'Escape']);

type Tree = ReturnType<typeof parser.parse>;

/** How many characters the trees that are kept may stand for. */
const MOST_RECENT_LENGTH = 1_000_000;
const recentTrees = new Map<string, Tree>();
let recentLength = 0;

/** Parses any text with Lezer, which goes on after a mistake. */
export function parseTolerantly(text: string, code: SqlText): ParsedPython {
  const top = { parts: [] as Node[] };
  const open = [top];
  const comments: Range[] = [];
  let error: Node | undefined;
  treeOf(text).iterate({
    enter({ type, name, from, to }) {
      if (LEFT_OUT.has(name)) return false;
      const node = { name, from, to, parts: [], code };
      if (type.isError) error ??= node;
      if (name === 'Comment') comments.push({ from, to });
      if (type.isError || name === 'Comment') return false;
      open[open.length - 1].parts.push(node);
      if (name === 'ArithOp') return false;
      open.push(node);
      return true;
    },
    leave: () => void open.pop(),
  });
  return { root: top.parts[0] ?? { name: '', from: 0, to: 0, parts: [], code }, comments, error };
}

/** An edit leaves a notebook's other cells as they were, and many notebooks run the same one. */
function treeOf(text: string): Tree {
  const known = recentTrees.get(text);
  if (known) return known;
  if (recentLength > MOST_RECENT_LENGTH) {
    recentTrees.clear();
    recentLength = 0;
  }
  const tree = parser.parse(text);
  recentTrees.set(text, tree);
  recentLength += text.length;
  return tree;
}
