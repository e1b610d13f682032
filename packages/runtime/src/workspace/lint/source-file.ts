import { limitExceeded, SparkishError } from '@sparkish/language/foundation';
import { applyFixes, lintText, type LintOptions, type LintResult } from '@sparkish/language/lint';
import { resolve } from 'node:path';
import { writeAtomically } from '../../engine/files/atomic-write';
import { encodeText } from '../../engine/files/encoding';
import { readScriptFile, type ReadFailures, type ScriptFile } from '../script-file';

// A fix can bring another finding to light, but never for long.
const MOST_FIX_PASSES = 5;

const FAILURES: ReadFailures = {
  unreadable: ({ code, message }) =>
    code === 'ENOENT'
      ? new SparkishError('PATH_NOT_FOUND', 'There is no such file or folder.')
      : new SparkishError('UNREADABLE_FILE', `It cannot be read: ${message}`),
  tooLarge: (limit) =>
    limitExceeded(
      `It is larger than ${limit}.`,
      'Split it, or list it under `exclude` in sparkish.json.',
    ),
};

export function isText(content: string): boolean {
  return !content.includes('\0');
}

export async function readSource(path: string): Promise<ScriptFile> {
  const file = await readScriptFile(path, FAILURES);
  if (!isText(file.text)) throw new SparkishError('UNREADABLE_FILE', 'It is not a text file.');
  return file;
}

/** Makes the certain fixes and saves the file, changing no other byte of it. */
export async function fixSource(
  path: string,
  source: ScriptFile,
  options: LintOptions,
): Promise<{ result: LintResult; fixed: number }> {
  let { text } = source;
  let result = await lintText(path, text, options);
  let fixed = 0;
  for (let pass = 0; pass < MOST_FIX_PASSES; pass++) {
    const changed = applyFixes(
      text,
      result.findings.flatMap(({ fix }) => fix ?? []),
    );
    if (changed.applied === 0) break;
    const next = await lintText(path, changed.text, options);
    if (analyzedCount(next) < analyzedCount(result)) break;
    [text, result, fixed] = [changed.text, next, fixed + changed.applied];
  }
  if (fixed === 0) return { result, fixed };

  if (Buffer.compare(await encodeText(source.text, source.encoding), source.bytes) !== 0) {
    throw new SparkishError(
      'UNWRITABLE_FILE',
      'It was not fixed, as saving it would change other bytes.',
      {
        help: 'Save it as UTF-8, or make the fixes by hand.',
      },
    );
  }
  await writeAtomically(path, await encodeText(text, source.encoding));
  options.project?.forget(resolve(path));
  return { result, fixed };
}

function analyzedCount({ statements }: LintResult): number {
  return statements.filter(({ analyzed }) => analyzed).length;
}
