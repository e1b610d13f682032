// What the findings of one file have to do with the files that run it, read from it or link to it.
import type { Span } from '../foundation/text/span';
import { cached } from '../workspace/project/cached';
import type { Links } from '../workspace/project/links/links';
import { searchWordOf } from '../workspace/project/links/names';
import { summaryOf } from '../workspace/project/links/summary';
import { stemOf, wordOf } from '../workspace/project/links/text-index';
import type { OtherFiles } from '../workspace/project/other-files';
import type { Project } from '../workspace/project/project';
import type { Script } from '../workspace/script/script';
import type { Source } from '../workspace/source';
import { checkScript } from './check';
import type { Finding } from './finding';
import type { LintOptions } from './lint';
import { Suppressions } from './suppressions';

const MOST_CALLERS = 8;
const MOST_DEPENDENTS = 200;

type FindingsInRuns = ReadonlyMap<Source, readonly Finding[]>;

/** A project has new links once a file has changed. */
const findingsByCaller = new WeakMap<
  Links,
  WeakMap<object, Map<string, Promise<FindingsInRuns>>>
>();
const suppressionsByFile = new WeakMap<Source, Promise<Suppressions | undefined>>();

/** Whether a comment in another file that a finding links to silences it. */
export async function isSilencedElsewhere(finding: Finding, project?: Project): Promise<boolean> {
  for (const { file } of finding.related) {
    if (!file?.text.includes('sparkish-ignore')) continue;
    const suppressions = await cached(suppressionsByFile, file, async () => {
      const script = await project?.links.scriptAt(file.name);
      return script && new Suppressions(script);
    });
    if (suppressions?.silence(finding)) return true;
  }
  return false;
}

/** The findings that a notebook has only with the views of a notebook that names it in `%run`. */
export async function findingsFromCallers(
  script: Script,
  options: LintOptions,
): Promise<Finding[]> {
  const { source, others } = script;
  if (!others || script.statements.length === 0) return [];
  const { links } = others.project;
  const index = await links.index();
  const callers = index
    .runnersOf(others.path)
    .filter((path) => path !== others.path && index.mayCarry(path));
  const saved = callers.length > 0 ? await savedAs(source, others) : undefined;
  if (!saved) return [];
  const findings: Finding[] = [];
  for (const path of callers.slice(0, MOST_CALLERS)) {
    others.paths.add(path);
    const read = (): Promise<Script | undefined> => links.readings.at(path, options.catalog);
    const inRuns = await findingsInRuns(path, read, others.project, options);
    for (const finding of inRuns.get(saved) ?? []) findings.push(renamed(finding, saved, source));
  }
  return findings;
}

/** The findings that a notebook gives to each of those that it runs. They are found once for all. */
export function findingsInRuns(
  path: string,
  read: () => Promise<Script | undefined>,
  { links }: Project,
  options: LintOptions,
): Promise<FindingsInRuns> {
  const byCatalog = cached(findingsByCaller, links, () => new WeakMap());
  const known = cached(byCatalog, options.catalog ?? links, () => new Map());
  return cached(known, JSON.stringify([path, options.levels, options.conf]), async () => {
    const findings = new Map<Source, Finding[]>();
    const caller = await read();
    for (const notebook of caller?.others?.sources ?? []) {
      if (!caller || !(await links.index()).mayRun(path, notebook.name)) continue;
      const all = (await checkScript(caller, options, notebook)).findings;
      findings.set(
        notebook,
        all.filter(({ related }) => related.some(({ file }) => file)),
      );
    }
    return findings;
  });
}

/**
 * The findings of other files that may link into a script, the nearest files first. The last is
 * `unknown` if not every such file could be linted against this version of the script.
 */
export async function* findingsThatLinkTo(
  script: Script,
  options: LintOptions,
): AsyncIterable<Finding | 'unknown', void, void> {
  const { source, others } = script;
  if (!others) return;
  const { links } = others.project;
  const index = await links.index();
  const saved = await savedAs(source, others);
  const macros = [...source.text.matchAll(/\bmacro\s+(\w+)/g)].map(([, name]) => wordOf(name));
  const words = new Set([...wordsFor(script, others.path), ...macros]);
  // The second reader of a view links to the first.
  for (const key of summaryOf(script).reads) {
    const changes = await links.changesTo(key, await links.candidatesFor(key, others.path));
    if (changes.some(({ definition }) => definition?.kind === 'view')) words.add(searchWordOf(key));
  }
  const passed = new Set([others.path]);
  for (const word of words) {
    for (const path of word ? index.mentioning(word) : []) {
      if (passed.has(path)) continue;
      if (passed.add(path).size > MOST_DEPENDENTS) return yield 'unknown';
      others.paths.add(path);
      const dependent = await links.scriptAt(path, { catalog: options.catalog });
      if (!dependent) continue;
      const { findings } = await checkScript(dependent, options);
      if (!dependent.others?.paths.has(others.path)) continue;
      if (!saved) return yield 'unknown';
      for (const finding of findings) yield renamed(finding, saved, source);
      for (const next of wordsFor(dependent, path)) words.add(next);
    }
  }
}

/** The words by which other files can name a file, or what it defines and stores. */
function wordsFor(script: Script, path: string): string[] {
  return [wordOf(stemOf(path)), ...[...summaryOf(script).changes.keys()].map(searchWordOf)];
}

/** The source as other files see it, unless it has been edited since. */
async function savedAs(source: Source, { project, path }: OtherFiles): Promise<Source | undefined> {
  const saved = await project.sourceAt(path);
  return saved?.text === source.text ? saved : undefined;
}

/** Other files know a file by its absolute path, and its own findings by the name that the user gave. */
function renamed(finding: Finding, saved: Source, own: Source): Finding {
  const rename = <Item extends { readonly span: Span }>(item: Item): Item =>
    item.span.source === saved.name ? { ...item, span: { ...item.span, source: own.name } } : item;
  const { related, fix } = finding;
  return { ...rename(finding), related: related.map(rename), fix: fix && rename(fix) };
}
