import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureSparkish } from './measure.mjs';
import { queryFolder } from './peers.mjs';

/** A linter exits with 1 when it has findings. */
export const LINT_STATUSES = [0, 1];

export async function inScratchFolder(use) {
  const folder = mkdtempSync(join(tmpdir(), 'sparkish-bench-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Gives `use` a folder with so many copies of the 99 TPC-DS queries. */
export function withTpcdsCopies(count, use) {
  const queries = queryFolder('tpcds');
  return inScratchFolder((folder) => {
    for (let copy = 1; copy <= count; copy++) {
      cpSync(queries, join(folder, `copy-${copy}`), { recursive: true });
    }
    return use(folder);
  });
}

export function lintWithSparkish(cwd) {
  return measureSparkish(['lint', '--format', 'json', '.'], { cwd, statuses: LINT_STATUSES });
}
