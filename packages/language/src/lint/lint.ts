import type { Level } from '../foundation/levels';
import type { Project } from '../workspace/project/project';
import { readScript, type ReadOptions } from '../workspace/script/read-script';
import type { Script } from '../workspace/script/script';
import { sourceOf, type Source } from '../workspace/source';
import { checkScript, findingOf } from './check';
import {
  findingsFromCallers,
  findingsInRuns,
  findingsThatLinkTo,
  isSilencedElsewhere,
} from './dependents';
import type { Finding, Problem } from './finding';
import type { Trace } from './lineage/trace';
import { unusedSuppression } from './rules/unused-suppression';
import { Suppressions } from './suppressions';

export interface LintOptions extends ReadOptions {
  /** The levels that differ from the rules' own, by rule. */
  readonly levels?: Readonly<Record<string, Level>>;
}

export interface LintResult extends Script {
  /** In the order of the file, and with offsets in it. Hints are among them. */
  readonly findings: readonly Finding[];
  /** Where each value of its `statements` comes from, as far as the file alone shows. */
  readonly trace: Trace;
  /**
   * The absolute paths of the other files that were looked at for it. After an edit to one, call
   * `Project.forget` and lint again. Any other file matters once it defines or reads a name of this one.
   */
  readonly dependencies: ReadonlySet<string>;
}

/** What a project's configuration means for lint. */
export async function lintOptionsOf(project: Project): Promise<LintOptions> {
  const { rules: levels, conf } = project.config;
  return { project, levels, conf, catalog: await project.catalog() };
}

/**
 * Lints the text of a file, whose kind is known by the end of its name.
 * @throws SparkishError if a notebook is not valid.
 */
export async function lintText(
  name: string,
  text: string,
  options?: LintOptions,
): Promise<LintResult> {
  return lintSource(await sourceOf(name, text), options);
}

/** Lints one source. Nothing is run. */
export async function lintSource(source: Source, options: LintOptions = {}): Promise<LintResult> {
  const script = (await sharedScript(source, options)) ?? (await readScript(source, options));
  const { findings: own, trace } = await checkScript(script, options);
  const suppressions = new Suppressions(script);
  // A template's loop, or the copies that Spark makes of an operand, can show one fault twice.
  const findings = new Map<string, Finding>();
  const add = async (finding: Finding): Promise<void> => {
    const { rule, span, related } = finding;
    const { expectedFailures = [] } = script.extraction;
    if (expectedFailures.some(({ start, end }) => start <= span.start && span.end <= end)) return;
    // One line of a Python helper may be the use of many calls.
    const key = `${rule} ${span.start} ${span.end} ${span.language && related.at(0)?.span.start}`;
    if (findings.has(key) || suppressions.silence(finding)) return;
    if (!(await isSilencedElsewhere(finding, options.project))) findings.set(key, finding);
  };
  for (const finding of [...own, ...(await findingsFromCallers(script, options))])
    await add(finding);

  for (const problem of await unusedAmong(suppressions, script, options)) {
    const finding = await findingOf(problem, unusedSuppression, script, options);
    if (finding) await add(finding);
  }
  return {
    ...script,
    get trace() {
      return trace();
    },
    dependencies: script.others?.paths ?? new Set(),
    findings: [...findings.values()].sort((left, right) => left.span.start - right.span.start),
  };
}

/**
 * The script of one of a run's files, which the others use too. Nothing if the source is not the
 * project's own, or is to be read in another way than they would read it.
 */
async function sharedScript(source: Source, options: LintOptions): Promise<Script | undefined> {
  const { project, conf, catalog, parse, analyze, onStatement } = options;
  if (!project || conf !== project.config.conf || (parse ?? analyze ?? onStatement))
    return undefined;
  const path = project.files.paths.resolve(options.path ?? source.name);
  if (!project.names.has(path) || source !== (await project.namedSourceAt(path))) return undefined;
  const script = await project.links.readings.take(path, catalog);
  if (!script) return undefined;
  if (!catalog) await project.links.learn(path, script);
  if (project.names.size > 1)
    await findingsInRuns(path, () => Promise.resolve(script), project, options);
  return script;
}

/** A comment at a call may silence only the findings of other files, which are then linted too. */
async function unusedAmong(
  suppressions: Suppressions,
  script: Script,
  options: LintOptions,
): Promise<Problem[]> {
  const isOn = (name: string): boolean => options.levels?.[name] !== 'off';
  const unused = (): Problem[] => [...suppressions.unused(isOn)];
  if (!isOn(unusedSuppression.name) || unused().length === 0) return [];
  for await (const finding of findingsThatLinkTo(script, options)) {
    if (finding === 'unknown') return [];
    if (suppressions.silence(finding) && unused().length === 0) break;
  }
  return unused();
}
