import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'long' ? 'test/long/*.test.js' : 'test/**/*.test.js'],
    exclude: mode === 'long' ? [] : ['test/long/**'],
    // Vitest leaves a core free, which on two cores doubles the run.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
