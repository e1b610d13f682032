import type { Span } from '../../foundation/text/span';
import { sliceText } from '../../foundation/text/sql-text';
import type { OtherFiles } from '../project/other-files';
import type { Source } from '../source';
import type { Cell } from './extraction';

// Databricks lets the path stand on the next line. Options such as `-i` may come before it.
const RUN = /^[ \t]*%run(?:[ \t]+-\w+)*\s+(?:"([^"\r\n]+)"|'([^'\r\n]+)'|(\S+))/dgm;
const ENDINGS = ['.py', '.sql', '.ipynb', ''];

/** Notebooks that each run the next one twice would otherwise double the work at every step. */
const MOST_RUNS = 64;

/** A cell, and the file that it is written in. */
export interface RunningCell extends Cell {
  readonly source: Source;
}

/** A `%run` whose notebook is in the project. */
export interface Run {
  /** The path, as it is written. */
  readonly span: Span;
  /** Its name is its absolute path, unless it is the file that is being read. */
  readonly notebook: Source;
}

/** The cells of a source, with those of each notebook that `%run` names in its place. */
export async function cellsAsRun(root: Source, others?: OtherFiles): Promise<RunningCell[]> {
  const cells: RunningCell[] = [];
  let runs = 0;
  const add = async (source: Source, callers: readonly Source[]): Promise<void> => {
    for (const cell of source.cells.flatMap(cutAfterRuns)) {
      cells.push({ source, ...cell });
      for (const { notebook } of others && mayRun(cell) ? await runsIn(cell, source, others) : []) {
        if (!callers.includes(notebook) && runs++ < MOST_RUNS)
          await add(notebook, [...callers, notebook]);
      }
    }
  };
  await add(root, [root]);
  return cells;
}

export async function runsIn(cell: Cell, caller: Source, others: OtherFiles): Promise<Run[]> {
  const runs: Run[] = [];
  for (const match of mayRun(cell) ? cell.code.text.matchAll(RUN) : []) {
    const group = [1, 2, 3].find((at) => match[at] !== undefined) ?? 0;
    const [from, to] = match.indices?.[group] ?? [0, 0];
    const notebook = await notebookAt(match[group], caller, others);
    if (notebook) runs.push({ span: cell.code.locate(from, to), notebook });
  }
  return runs;
}

/** Not if another magic, such as `%md` or `%skip`, comes first and takes the whole cell. */
function mayRun({ language, code }: Cell): boolean {
  if (language === 'other') return /^[ \t]*%+([\w-]+)/m.exec(code.text)?.[1] === 'run';
  return language === 'python' && code.text.includes('%run');
}

/** In Jupyter `%run` is one line among others, and the Python after it sees what it made. */
function cutAfterRuns(cell: Cell): Cell[] {
  const { language, code } = cell;
  if (language !== 'python' || !mayRun(cell)) return [cell];
  const ends = [...code.text.matchAll(/^%run\b.*/gm)].map(
    ({ index, 0: line }) => index + line.length,
  );
  return [0, ...ends].map((from, at) => ({
    ...cell,
    code: sliceText(code, from, ends.at(at) ?? code.text.length),
  }));
}

async function notebookAt(
  path: string,
  caller: Source,
  others: OtherFiles,
): Promise<Source | undefined> {
  const folder = path.startsWith('/') ? others.project.config.folder : others.folderOf(caller);
  for (const candidate of candidatesFor(path)) {
    const source = await others.sourceAt(folder, candidate);
    if (source) return source;
  }
  return path.startsWith('.') ? undefined : notebookNamed(path, others);
}

function candidatesFor(path: string): string[] {
  const parts = path.split('/');
  // A path in the workspace starts with wherever the project is checked out.
  const stems = path.startsWith('/') ? parts.slice(1).map((_, at) => parts.slice(at + 1)) : [parts];
  return [
    ...stems.flatMap((stem) => ENDINGS.map((ending) => stem.join('/') + ending)),
    // Fabric runs a notebook by its name, and saves each in a folder of its own.
    ...(parts.length === 1 ? ['py', 'sql'] : []).map(
      (ending) => `../${path}.Notebook/notebook-content.${ending}`,
    ),
  ];
}

/**
 * The one notebook of a name, anywhere in the project. Fabric and Synapse know a notebook by its
 * name alone. Elsewhere its folder must match too, since a workspace holds more than the project.
 */
async function notebookNamed(path: string, others: OtherFiles): Promise<Source | undefined> {
  const { links, config, files } = others.project;
  const [name, folder = ''] = path.split('/').reverse();
  const matches = (await links.index())
    .named(name)
    .map((found) => files.paths.relative(config.folder, found))
    .filter((found) => /\.Notebook\/|\.json$/.test(found) || found.split('/').at(-2) === folder);
  return matches.length === 1 ? others.sourceAt(config.folder, matches[0]) : undefined;
}
