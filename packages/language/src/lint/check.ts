import { startTogether } from '../foundation/text/anchors';
import { revealHoles } from '../foundation/text/holes';
import type { Span } from '../foundation/text/span';
import { CATALOGUE } from '../model/functions/catalogue';
import type { Statement } from '../model/plan/statement';
import { VolatileRefusal } from '../semantics/analysis/refusal';
import { readLinked, type LinkedScript } from '../workspace/project/links/read-linked';
import { mentionsAny } from '../workspace/script/mentions';
import type { Script, ScriptStatement } from '../workspace/script/script';
import { atCaller } from './at-caller';
import type { Finding, Problem, Related } from './finding';
import type { Trace } from './lineage/trace';
import { traceFile } from './lineage/trace-file';
import type { LintOptions } from './lint';
import type { LintedFile, Rule } from './rule';
import { RULES } from './rules';

/** The functions that the rules on data flow start from. */
const FOLLOWED_NAMES = CATALOGUE.filter(({ dependsOn, orderUse }) => dependsOn ?? orderUse).flatMap(
  ({ name, aliases = [] }) => [name, ...aliases],
);
const FOLLOWED = new Set(FOLLOWED_NAMES);
const MAY_CALL_FOLLOWED = new RegExp(
  String.raw`(?:${FOLLOWED_NAMES.join('|')}|immediate|identifier)\b`,
  'i',
);

/** Where the values of a script come from. */
interface Traces {
  /** As far as the file alone shows. */
  readonly alone: () => Trace;
  /** With what other files define and store. */
  readonly linked: Trace;
}

// A script that waits for its own turn may have been traced for a notebook that it runs.
const tracesByScript = new WeakMap<Script, Traces>();

async function tracesOf(script: Script, options: LintOptions): Promise<Traces> {
  const { sequence, extraction } = script;
  const follows = extraction.selfJoins !== undefined || sequence.some(callsFollowed);
  // Most files have nothing to follow, but a view of the catalog may bring it in.
  const traced = follows || options.catalog ? sequence : [];
  let trace: Trace | undefined;
  const alone = (): Trace => (trace ??= traceOf({ earlier: [], sequence: traced }));
  const linked = await readLinked(script, follows, options);
  return { alone, linked: linked ? traceOf(linked) : alone() };
}

/** Few statements hold such a word, and so few trees are walked. IDENTIFIER may spell one in parts. */
function callsFollowed({ parsed: { ast, sql } }: ScriptStatement): boolean {
  return ast !== undefined && MAY_CALL_FOLLOWED.test(sql.text) && mentionsAny(ast, FOLLOWED);
}

/**
 * Applies the rules to a script, whatever its comments silence.
 * @param subject The file whose findings are wanted: the script's own, or one that it runs.
 */
export async function checkScript(
  script: Script,
  options: LintOptions,
  subject = script.source,
): Promise<{ findings: Finding[]; trace: () => Trace }> {
  const { sequence, anchors } = script;
  const traces = tracesByScript.get(script) ?? (await tracesOf(script, options));
  tracesByScript.set(script, traces);
  const file: LintedFile = {
    source: subject.name,
    statements: subject === script.source ? script.statements : [],
    actions: sequence.filter(({ isAction }) => isAction),
    randomUdfs: script.extraction.randomUdfs,
    trace: traces.linked,
    textOf(span) {
      const { start, end } = anchors.resolve(span);
      return span.source === subject.name ? subject.text.slice(start, end) : '';
    },
  };
  const findings: Finding[] = [];
  for (const rule of RULES) {
    if (options.levels?.[rule.name] === 'off') continue;
    for (const found of rule.check?.(file) ?? []) {
      const problem = atCaller(found);
      // What is wrong within a view of another file is reported there.
      if (problem.span.source !== subject.name) continue;
      const finding = await findingOf(problem, rule, script, options);
      if (finding) findings.push(finding);
    }
  }
  return { findings, trace: traces.alone };
}

function traceOf({ earlier, sequence }: LinkedScript): Trace {
  const refusals = [...earlier.flatMap(({ statements }) => statements), ...sequence].flatMap(
    ({ problems }) => problems.filter((problem) => problem instanceof VolatileRefusal),
  );
  return traceFile(
    analyzedOf(sequence),
    (call) => !refusals.some((refusal) => startTogether(refusal.call.span, call.span)),
    earlier.map(({ statements, fills }) => ({
      // What another file only displays need not agree with anything.
      statements: analyzedOf(statements).filter(({ kind }) => kind !== 'query'),
      fills,
    })),
  );
}

function analyzedOf(statements: readonly ScriptStatement[]): Statement[] {
  return statements.flatMap(({ analyzed }) => analyzed ?? []);
}

/** With offsets in the file, holes as they were written, and the other files that it links to. */
export async function findingOf(
  problem: Problem,
  rule: Rule,
  { anchors, source, others }: Script,
  { levels, project }: LintOptions,
): Promise<Finding | undefined> {
  const severity = levels?.[rule.name] ?? rule.severity;
  if (severity === 'off') return undefined;
  const { written, ...span } = anchors.resolve(problem.span);
  const links = problem.related.flatMap((link): Related[] => {
    const { written: original, ...use } = anchors.resolve(link.span);
    const message = revealHoles(link.message);
    if (!original) return [{ span: use, message }];
    // A comment at a macro's call silences as well as one in the macro.
    const isWithin = use.source === span.source && use.start >= span.start && use.end <= span.end;
    const brought = isWithin ? [] : [{ span: use, message: 'that text is used here' }];
    return [{ span: original, message }, ...brought];
  });
  if (written && !links.some((link) => isSamePlace(link.span, written)))
    links.unshift({ span: written, message: 'its text is written here' });
  const related: Related[] = [];
  for (const link of links) {
    const isOwn = link.span.source === span.source;
    // In a notebook that the script runs, the script too is known by its absolute path.
    const path = (link.span.source === source.name && others?.path) || link.span.source;
    const file = isOwn ? undefined : await project?.sourceAt(path);
    if (file) related.push({ ...link, span: { ...link.span, source: path }, file });
    else if (isOwn) related.push(link);
  }
  // A fix changes only the file that is linted.
  const fix = written ? undefined : problem.fix;
  return {
    ...problem,
    rule: rule.name,
    severity,
    span,
    fix: fix && { ...fix, span: anchors.resolve(fix.span) },
    message: revealHoles(problem.message),
    help: revealHoles(problem.help),
    related,
  };
}

function isSamePlace(one: Span, other: Span): boolean {
  return one.source === other.source && one.start === other.start && one.end === other.end;
}
