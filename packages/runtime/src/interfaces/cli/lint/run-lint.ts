import {
  counted,
  SparkishError,
  suggestName,
  LEVELS,
  SEVERITIES,
  type Level,
} from '@sparkish/language/foundation';
import { findRule, RULES } from '@sparkish/language/lint';
import { Source } from '@sparkish/language/workspace';
import { checkBaselinePath, readBaseline, writeBaseline } from '../../../workspace/lint/baseline';
import { lintPaths } from '../../../workspace/lint/lint-paths';
import { allFindings, type LintReport } from '../../../workspace/lint/report';
import { STANDARD_INPUT } from '../../../workspace/script-file';
import { printError, printNote } from '../diagnostics';
import type { Pairs } from '../input-flags';
import { expandPatterns } from '../path-patterns';
import { EXIT_FAILED, EXIT_USAGE, paletteFor, print } from '../terminal';
import type { LintFlags } from './command';
import { githubReport } from './formats/github';
import { gitlabReport } from './formats/gitlab';
import { jsonReport } from './formats/json';
import { prettyReport } from './formats/pretty';
import { sarifReport } from './formats/sarif';
import { skippedNotes, summaryOf } from './summary';
import { tuneV8 } from './tune-v8';

const FORMATTERS: Record<LintFlags['format'], (report: LintReport) => string> = {
  pretty: (report) => prettyReport(report, paletteFor(process.stdout)),
  json: jsonReport,
  github: githubReport,
  gitlab: gitlabReport,
  sarif: sarifReport,
};

/** @returns The exit status. */
export async function runLint(paths: readonly string[], flags: LintFlags): Promise<number> {
  if (flags.fix && paths.includes(STANDARD_INPUT)) {
    throw new SparkishError('WRONG_USAGE', '--fix cannot change standard input.', {
      help: 'Name the file instead.',
    });
  }
  tuneV8();
  if (flags.writeBaseline !== undefined) await checkBaselinePath(flags.writeBaseline);
  const report = await lintPaths(paths.length > 0 ? await expandPatterns(paths) : ['.'], {
    levels: levelsFrom(flags.rule ?? []),
    hints: flags.hints ?? false,
    fix: flags.fix ?? false,
    baseline: flags.baseline === undefined ? undefined : await readBaseline(flags.baseline),
    inputName: flags.stdinName ?? '<stdin>',
    onFailure: printFailure,
  });

  if (flags.writeBaseline !== undefined) return saveBaseline(flags.writeBaseline, report);
  await print(FORMATTERS[flags.format](report));
  if (flags.showSkipped) skippedNotes(report).forEach((note) => printNote(note));
  if (flags.format !== 'json') process.stderr.write(summaryOf(report, flags));
  if (report.failures.length > 0) return EXIT_USAGE;
  return reachesThreshold(report, flags.failOn) ? EXIT_FAILED : 0;
}

function levelsFrom(pairs: Pairs): Record<string, Level> {
  return Object.fromEntries(
    pairs.map(([name, given]) => {
      if (!findRule(name)) {
        const names = RULES.map((rule) => rule.name);
        const help = suggestName(name, names) ?? `The rules are ${names.join(', ')}.`;
        throw new SparkishError('WRONG_USAGE', `There is no rule named \`${name}\`.`, { help });
      }
      const level = LEVELS.find((level) => level === given.toLowerCase());
      if (level) return [name, level];
      throw new SparkishError('WRONG_USAGE', `\`${given}\` is not a level.`, {
        help: `The levels are ${LEVELS.join(', ')}.`,
      });
    }),
  );
}

function printFailure(name: string, error: SparkishError, text = ''): void {
  if (!error.span) error.message = `${name}: ${error.message}`;
  printError(error, [new Source(name, text)]);
}

/** A baseline of only some of the files would replace one of them all. */
async function saveBaseline(path: string, report: LintReport): Promise<number> {
  if (report.failures.length > 0) {
    printNote(`${path} was not written, since not every file could be read.`);
    return EXIT_USAGE;
  }
  printNote(`Wrote ${counted(await writeBaseline(path, report), 'finding')} to ${path}.`);
  return 0;
}

function reachesThreshold(report: LintReport, threshold: LintFlags['failOn']): boolean {
  if (threshold === 'never') return false;
  const lowest = SEVERITIES.indexOf(threshold);
  return allFindings(report).some(({ finding }) => SEVERITIES.indexOf(finding.severity) <= lowest);
}
