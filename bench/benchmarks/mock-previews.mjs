// From an edit to its mock preview, after the pause in typing, against one cold start of the command.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startEditor } from '../../test/lsp/client.mjs';
import { measureSparkish } from '../measure.mjs';
import { printTarget, times } from '../report.mjs';

const MOST_FILES = 41;
/** The server's own. */
const TYPING_PAUSE_MS = 400;
const PATIENCE_MS = 5000;
const POLL_MS = 5;

export async function mockPreviews(project) {
  const editor = await startEditor();
  cpSync(project, editor.folder, { recursive: true });
  const read = (name) => readFileSync(join(editor.folder, name), 'utf8');
  const names = readdirSync(editor.folder, { recursive: true })
    .filter((name) => /\.[sh]ql$/.test(name) && /\bselect\b/i.test(read(name)))
    .sort();
  const step = Math.ceil(names.length / MOST_FILES);
  const sample = names.filter((_, at) => at % step === 0);

  const previews = [];
  const starts = [];
  for (const name of sample) {
    const file = await editor.open(name, read(name));
    const milliseconds = await editToPreview(file);
    await file.close();
    if (milliseconds === undefined) continue;
    previews.push(milliseconds);
    starts.push((await measureSparkish(['run', '-e', 'SELECT 1'])).seconds * 1000);
  }
  await editor.stop();
  if (previews.length === 0) throw new Error(`No file in ${project} got a mock preview.`);

  const [preview, start] = [quantile(previews, 0.5), quantile(starts, 0.5)];
  console.log(
    `mock preview after an edit, in ${previews.length} of ${sample.length} files: ` +
      `median ${preview.toFixed(0)} ms, slowest ${quantile(previews, 1).toFixed(0)} ms; ` +
      `a cold run: ${start.toFixed(0)} ms`,
  );
  console.log();
  printTarget(
    `a mock preview in less than a cold run (${times(preview / start)})`,
    preview < start,
  );
}

/** Adds a space to the first statement that has a mock preview. Nothing if none has. */
async function editToPreview(file) {
  const first = await mockHint(file, PATIENCE_MS);
  if (!first) return undefined;
  const { line, character } = first.position;
  const lines = file.text.split('\n');
  const before = [...lines.slice(0, line), lines[line].slice(0, character)].join('\n');
  const at = before.search(/\s[^\s;]+[\s;]*$/);
  const started = performance.now();
  await file.change(`${file.text.slice(0, at)} ${file.text.slice(at)}`);
  // A preview that stays was not touched by the edit, and would count as instant.
  if (await mockHint(file, 0, line)) return undefined;
  const isBack = await mockHint(file, PATIENCE_MS, line);
  return isBack ? performance.now() - started - TYPING_PAUSE_MS : Infinity;
}

async function mockHint(file, patience, line) {
  const deadline = performance.now() + patience;
  for (;;) {
    const hint = (await file.ask('inlayHint')).find(
      ({ label, position }) =>
        /^→ \d+ mock/.test(label) && position.line === (line ?? position.line),
    );
    if (hint || performance.now() >= deadline) return hint;
    await pause(POLL_MS);
  }
}

function quantile(values, share) {
  return values.toSorted((left, right) => left - right)[Math.floor((values.length - 1) * share)];
}
