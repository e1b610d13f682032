import { offsetIn } from '../../foundation/text/sql-text';
import type { Finding, Fix } from '../../lint/finding';
import type { Cell } from '../../workspace/extraction/extraction';
import type { Node } from '../../workspace/python/syntax';
import type { SqlScript } from '../document/script';

/** A line's indent, with the mark by which an exported notebook keeps a cell in comments. */
const MARGIN = /^(?:(?:--|#|\/\/) MAGIC ?)?[ \t]*/;

/** The comment that silences a finding, in the language of the code around it. */
export async function suppressionOf(script: SqlScript, finding: Finding): Promise<Fix | undefined> {
  const { rule, span } = finding;
  const cell = script.cellAt(span.start);
  if (!cell) return undefined;
  const statement = cell.language === 'python' ? await pythonAround(cell, finding) : undefined;
  const comment = `${statement === undefined ? '--' : '#'} sparkish-ignore ${rule}`;
  const title = `Ignore ${rule} ${statement === undefined ? 'on this line' : 'in this statement'}`;
  const at = (start: number, text: string): Fix => ({
    title,
    span: { ...span, start, end: start },
    text,
  });

  const { document } = script;
  const start = { line: document.positionAt(statement ?? span.start).line, character: 0 };
  const line = document.getText({ start, end: { ...start, line: start.line + 1 } });
  const margin = MARGIN.exec(line)?.[0] ?? '';
  const lineStart = document.offsetAt(start);
  // Nothing can stand above a statement that shares its line with the cell's magic.
  if (/^%%?(?:spark)?sql\b/.test(line.slice(margin.length)))
    return at(lineStart + line.trimEnd().length, ` ${comment}`);
  return at(lineStart, margin + comment + (line.endsWith('\r\n') ? '\r\n' : '\n'));
}

/** Where the Python statement around a finding starts. Nothing if its line is all SQL, within a long string. */
async function pythonAround({ code }: Cell, { span }: Finding): Promise<number | undefined> {
  const { parsePython } = await import('../../workspace/python/parser/parse');
  const offset = offsetIn(code, span.start);
  const lineStart = code.text.lastIndexOf('\n', offset) + 1;
  const followsBackslash = /\\\r?\n$/.test(code.text.slice(0, lineStart));
  let start = lineStart;
  for (let node: Node | undefined = parsePython(code).root; node;) {
    const isString = node.name === 'String' || node.name === 'FormatString';
    if (isString && node.from < lineStart && !span.language && !followsBackslash) return undefined;
    if (/(?:Statement|Definition)$/.test(node.name)) start = node.from;
    node = node.parts.find(({ from, to }) => from <= offset && offset < to);
  }
  return code.locate(start, start + 1).start;
}
