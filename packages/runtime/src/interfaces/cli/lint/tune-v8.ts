import { setFlagsFromString } from 'node:v8';

/** Each with V8's own setting. */
const FLAGS = [
  // Lint spreads its time over thousands of functions. Inlining them into one another takes the
  // optimizer more time than it saves, on cores that the main thread needs.
  ['--no-turbo-inlining', '--turbo-inlining'],
  // For the same reason a function must run twice as long before it is optimized.
  ['--interrupt-budget=135168', '--interrupt-budget=67584'],
  // The long patterns would otherwise be compiled twice.
  ['--no-regexp-tier-up', '--regexp-tier-up'],
  // The young space reaches its usual size at once, and not after several collections.
  ['--semi-space-growth-factor=16', '--semi-space-growth-factor=2'],
];

/** Suits Node 20's V8 to a run of lint. Later ones have another compiler, and other flags. */
export function tuneV8(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  for (const [tuned] of FLAGS) setFlagsFromString(tuned);
  // The code cache is saved at the end, and is of use only under the flags that it was saved with.
  process.prependListener('exit', () => {
    for (const [, usual] of FLAGS) setFlagsFromString(usual);
  });
}
