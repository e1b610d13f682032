// V8 makes `{ ...a, b }` by cloning `a`, and in Node 20 adding `b` to a clone makes a new hidden
// class each time. That takes ten times as long, and slows all the code that later reads the object.
// A literal that starts with an empty spread means the same, and is built in the ordinary way.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

const rewritten = new Map();

/** The esbuild plugin. Plans, scopes and Python's values are made this way all the time. */
export const spreadsWithoutClones = {
  name: 'spreads-without-clones',
  setup(build) {
    build.onLoad({ filter: /packages[\\/]language[\\/]src[\\/].*\.ts$/ }, ({ path }) => {
      if (!rewritten.has(path)) rewritten.set(path, rewrite(path, readFileSync(path, 'utf8')));
      return { contents: rewritten.get(path), loader: 'ts' };
    });
  },
};

function rewrite(path, text) {
  if (!/\{\s*\.\.\./.test(text)) return text;
  const starts = [];
  const visit = (node) => {
    const [first, second] = ts.isObjectLiteralExpression(node) ? node.properties : [];
    if (second && ts.isSpreadAssignment(first)) starts.push(first.pos);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  return [0, ...starts].map((start, at) => text.slice(start, starts[at])).join('...undefined,');
}
