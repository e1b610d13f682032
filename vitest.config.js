import { defineConfig } from 'vitest/config';

// These need Java, a browser or the package registry, and so have commands of their own.
const HEAVY = ['spark', 'editor', 'install'];

const main = {
  name: 'main',
  include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
  exclude: ['**/node_modules/**', ...HEAVY.map((name) => `test/${name}/**`)],
  // Loading the sources once for each worker, not each file, saves most of the run.
  isolate: false,
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

const heavy = HEAVY.map((name) => ({
  name,
  include: [`test/${name}/**/*.test.ts`],
  fileParallelism: false,
  testTimeout: 1_800_000,
  hookTimeout: 1_800_000,
}));

export default defineConfig({ test: { projects: [main, ...heavy].map((test) => ({ test })) } });
