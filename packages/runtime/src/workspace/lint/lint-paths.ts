import { classify, type SparkishError, type Level } from '@sparkish/language/foundation';
import { lintOptionsOf, lintSource } from '@sparkish/language/lint';
import { isForeignFile, Projects, sourceFiles, sourceOf } from '@sparkish/language/workspace';
import { dirname, resolve } from 'node:path';
import { DISK } from '../disk';
import { STANDARD_INPUT } from '../script-file';
import { withoutKnown, type Baseline } from './baseline';
import { fileReport, type FileReport, type LintReport } from './report';
import { fixSource, isText, readSource } from './source-file';
import { triage, unparsedPython, unreadPointer, type UnreadCode } from './unread';

interface LintRequest {
  /** They win over those of sparkish.json. */
  readonly levels: Readonly<Record<string, Level>>;
  readonly hints: boolean;
  readonly fix: boolean;
  readonly baseline?: Baseline;
  /** The name of standard input, which gives its kind and where its configuration is. */
  readonly inputName: string;
  /** Told of a file that cannot be read or written. The others are still linted. */
  onFailure(file: string, error: SparkishError, text?: string): void;
}

/** Lints files and folders, each file under its nearest sparkish.json. */
export async function lintPaths(
  paths: readonly string[],
  request: LintRequest,
): Promise<LintReport> {
  const found = await distinctFiles(paths);
  const names = new Map([...found].map(([absolute, { path }]) => [absolute, path]));
  names.delete(resolve(STANDARD_INPUT));
  const projects = new Projects(DISK, names);
  const files: FileReport[] = [];
  const failures: { file: string; message: string }[] = [];
  const unread: UnreadCode[] = [];
  const counts = { excluded: 0, fixed: 0, known: 0 };

  for (const [absolute, { path, named }] of found) {
    const name = path === STANDARD_INPUT ? request.inputName : path;
    const project = await projects.of(dirname(name), named);
    const configured = await lintOptionsOf(project);
    const options = { ...configured, levels: { ...configured.levels, ...request.levels } };
    if (project.excludes(name)) {
      if (!isForeignFile(name)) counts.excluded++;
      continue;
    }
    let savedText: string | undefined;
    try {
      const shared =
        names.has(absolute) && !request.fix ? await project.namedSourceAt(absolute) : undefined;
      // Reading it anew tells why the project could not.
      const saved = shared && isText(shared.text) ? undefined : await readSource(path);
      const text = (savedText = (saved ?? shared)?.text ?? '');
      const pointer = unreadPointer(name, text);
      if (pointer) {
        unread.push(pointer);
        continue;
      }
      const source = shared ?? (await sourceOf(name, text));
      if (!(await triage(source, project, unread))) continue;
      const { result, fixed } =
        request.fix && saved
          ? await fixSource(path, saved, options)
          : { result: await lintSource(source, options), fixed: 0 };
      unread.push(...unparsedPython(result));
      const report = fileReport(result, request.hints);
      const shown = request.baseline ? withoutKnown(report, request.baseline) : report;
      files.push(shown);
      counts.fixed += fixed;
      counts.known += report.findings.length - shown.findings.length;
    } catch (failure) {
      // It was only to be looked over, and the user did not name it.
      if (named !== undefined && isForeignFile(name)) continue;
      const error = classify(failure);
      failures.push({ file: name, message: error.message });
      request.onFailure(name, error, savedText);
    }
  }
  return { files, failures, unread, ...counts };
}

/** Each file once, by its absolute path, with the named folder that it was found under, if any. */
async function distinctFiles(
  paths: readonly string[],
): Promise<Map<string, { path: string; named?: string }>> {
  const files = new Map<string, { path: string; named?: string }>();
  for (const named of paths) {
    for (const path of named === STANDARD_INPUT ? [named] : await sourceFiles(named, DISK, true)) {
      files.set(resolve(path), { path, named: path === named ? undefined : named });
    }
  }
  return files;
}
