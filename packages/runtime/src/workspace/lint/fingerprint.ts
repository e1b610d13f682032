import type { Finding } from '@sparkish/language/lint';
import type { Source } from '@sparkish/language/workspace';
import type { FileReport } from './report';

const MOST_CHARACTERS = 400;

/** The code around an offset, up to the ends of its line. */
type LineReader = (source: Source, offset: number) => string;

/**
 * Names each finding of a file by its rule and the code on its line, so that it is known again
 * after lines move or are indented. Equal findings are told apart by their order.
 */
export function fingerprints(
  { findings, source }: FileReport,
  path: string,
  lineAt: LineReader = source.kind === 'jupyter' ? lineOfCell : lineOfFile,
): Map<Finding, string> {
  // Most runs need no fingerprint, so they do not load it.
  const { createHash } = process.getBuiltinModule('node:crypto');
  const counts = new Map<string, number>();
  return new Map(
    findings.map((finding) => {
      const text = lineAt(source, finding.span.start);
      const identity = `${path}\n${finding.rule}\n${text.replace(/\\[nr]|[\s,;]/g, '')}`;
      const occurrence = (counts.get(identity) ?? 0) + 1;
      counts.set(identity, occurrence);
      return [
        finding,
        createHash('sha256').update(`${identity}\n${occurrence}`).digest('hex').slice(0, 32),
      ];
    }),
  );
}

export function lineOfFile({ lines }: Source, offset: number): string {
  const { line, column } = lines.positionOf(offset);
  return around(lines.lineText(line), column);
}

/** The line of a cell in JSON, spelled as Jupyter saves it, whichever way this file does. */
function lineOfCell({ text }: Source, offset: number): string {
  const isEscaped = (at: number): boolean => {
    let start = at;
    while (text[start - 1] === '\\') start--;
    return (at - start) % 2 === 1;
  };
  const isQuote = (at: number): boolean => text[at] === '"' && !isEscaped(at);
  const isBreak = (at: number): boolean => (text[at] === 'n' || text[at] === 'r') && isEscaped(at);
  let [start, end] = [offset, offset];
  while (start > 0 && !isQuote(start - 1) && !isBreak(start - 1)) start--;
  while (end < text.length && !isQuote(end) && !isBreak(end + 1)) end++;
  const decoded = (to: number): string => JSON.parse(`"${text.slice(start, to)}"`) as string;
  return JSON.stringify(around(decoded(end), decoded(offset).length));
}

function around(line: string, column: number): string {
  return line.slice(Math.max(0, column - MOST_CHARACTERS), column + MOST_CHARACTERS);
}
