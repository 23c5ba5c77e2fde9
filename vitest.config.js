import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'long' ? 'test/long/*.test.js' : 'test/{,browser/}*.test.js'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
