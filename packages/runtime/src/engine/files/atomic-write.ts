// The calls here are synchronous, so that none is still under way when a signal removes a draft.
import { SparkishError } from '@sparkish/language/foundation';
import * as fs from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { describeSystemError, isSystemError } from './errors';
import { tableAround } from './listing/table-folders';
import { deliverSignals, discard, withDraft } from './write/drafts';

export type Content = Uint8Array | AsyncIterable<Uint8Array | string>;

/** What `chown` answers when the user or the disk may not give a file away. */
const OWNER_REFUSALS = ['EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS'];

/** Replaces a file in one step, so that a failed or interrupted write leaves the old one whole. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  const existing = replaceableFile(path);
  // Renaming would put a plain file in the place of a pipe or a device.
  if (existing && !existing.isFile()) {
    return writeFile(path, content).catch((failure: unknown) => {
      throw writeFailure(failure, path);
    });
  }
  await replaceThroughDraft(path, async (draft, target) => {
    await writeNewFile(draft, content, existing);
    fs.renameSync(draft, target);
  });
}

/**
 * What is at the path now, if anything.
 * @throws SparkishError if it is a folder or is read-only.
 */
export function replaceableFile(path: string): fs.Stats | undefined {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw unwritable(path, 'it is a folder');
    if (existing && isReadOnly(existing)) throw unwritable(path, 'it is read-only', READ_ONLY_HELP);
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    return existing;
  } catch (failure) {
    throw writeFailure(failure, path);
  }
}

/** A table's log counts on its files, so rows written among them would break it or go unseen. */
export function checkOutsideTables(path: string): void {
  try {
    const table = tableAround(targetOf(path));
    if (!table) return;
    const reason = `it is inside the ${table.kind} table ${table.folder}`;
    throw unwritable(path, reason, "Write outside the table's folder.");
  } catch (failure) {
    throw writeFailure(failure, path);
  }
}

export const READ_ONLY_HELP = 'To replace it, make it writable first.';

/** The system would let root write it, and anyone rename over it, so the mode is asked. */
export function isReadOnly({ mode }: fs.Stats): boolean {
  return (mode & 0o222) === 0;
}

/** Calls `replace` with a hidden draft path beside the target, after following the path's links. */
export async function replaceThroughDraft(
  path: string,
  replace: (draft: string, target: string) => Promise<void>,
): Promise<void> {
  try {
    const target = targetOf(path);
    const { randomBytes } = process.getBuiltinModule('node:crypto');
    const name = `${draftPrefix(target, process.pid)}${randomBytes(6).toString('hex')}.tmp`;
    const draft = join(dirname(target), name);
    await withDraft(draft, () => replace(draft, target));
  } catch (failure) {
    throw writeFailure(failure, path);
  }
}

/** Cleans up after a process that was killed while it wrote to the path. */
export function discardDraftsOf(path: string, processId: number): void {
  try {
    const target = targetOf(path);
    for (const name of fs.readdirSync(dirname(target))) {
      if (name.startsWith(draftPrefix(target, processId))) discard(join(dirname(target), name));
    }
  } catch (failure) {
    // There is no draft to find in a folder that cannot be read.
    if (!isSystemError(failure)) throw failure;
  }
}

function draftPrefix(target: string, processId: number): string {
  return `.${[...basename(target)].slice(0, 40).join('')}.${processId}-`;
}

/** Where a path leads. A link may name a file that is yet to be written. */
export function targetOf(path: string): string {
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync.native(path);
  const whole = resolve(path);
  if (!fs.lstatSync(whole, { throwIfNoEntry: false })?.isSymbolicLink()) return whole;
  return targetOf(resolve(fs.realpathSync.native(dirname(whole)), fs.readlinkSync(whole)));
}

/** @param replaced The file whose owner and mode the new one takes. */
export async function writeNewFile(
  path: string,
  content: Content,
  replaced?: fs.Stats,
): Promise<void> {
  const descriptor = fs.openSync(path, 'wx', replaced ? 0o600 : 0o666);
  try {
    if (replaced) copyOwnerAndMode(replaced, path);
    for await (const piece of content instanceof Uint8Array ? [content] : content)
      fs.writeFileSync(descriptor, piece);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
  // A signal that came meanwhile stops the write before anything is replaced.
  await deliverSignals();
}

/** Only root can give a file away. Anyone else keeps at least its group, if they are in it. */
export function copyOwnerAndMode({ uid, gid, mode }: fs.Stats, path: string): void {
  const made = fs.statSync(path);
  if (made.uid !== uid || made.gid !== gid) {
    try {
      fs.chownSync(path, process.geteuid?.() === 0 ? uid : made.uid, gid);
    } catch (failure) {
      if (!isSystemError(failure) || !OWNER_REFUSALS.includes(failure.code ?? '')) throw failure;
    }
  }
  if (made.mode !== mode) fs.chmodSync(path, mode);
}

export function unwritable(path: string, reason: string, help?: string): SparkishError {
  return new SparkishError('UNWRITABLE_FILE', `Cannot write ${path}: ${reason}.`, { help });
}

/** Names the file in a failure of the disk, and passes any other on. */
export function writeFailure(failure: unknown, path: string): unknown {
  return isSystemError(failure) ? unwritable(path, describeSystemError(failure)) : failure;
}
