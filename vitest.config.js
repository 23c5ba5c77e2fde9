import { defineConfig } from 'vitest/config';

const project = (name, options) => ({ extends: true, test: { name, ...options } });

const PROJECTS = [
  // The core keeps no state but caches, so the files of one worker can share its modules and load them once.
  project('core', { include: ['test/**/*.test.js'], exclude: ['test/{browser,long}/**'], isolate: false }),
  // fixture.js declares its hooks when it is imported, so each of these files must import it anew.
  project('browser', { include: ['test/browser/*.test.js'] }),
];

/** These run without projects, because a project does not inherit `--mode`. */
const MODES = {
  long: { include: ['test/long/*.test.js'] },
  package: { include: ['test/end-to-end/package.test.js'] },
};

export default defineConfig(({ mode }) => ({
  test: {
    ...(MODES[mode] ?? { projects: PROJECTS }),
    // Vitest leaves a core free, which on two cores doubles the run.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
