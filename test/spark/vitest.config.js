import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/spark/**/*.test.ts'],
    // Each file starts JVMs of its own.
    fileParallelism: false,
    testTimeout: 1_800_000,
    hookTimeout: 900_000,
  },
});
