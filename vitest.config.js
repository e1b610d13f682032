import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    // These need Java or a browser, and have commands of their own.
    exclude: ['**/node_modules/**', 'test/spark/**', 'test/editor/**'],
    // Loading the parser once for each worker, not each file, saves most of the run.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
