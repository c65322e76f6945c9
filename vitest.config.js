import { defineConfig } from 'vitest/config';

// `npm run test:slow` passes --mode slow, for the published cases that take long.
const SLOW = 'test/**/*.slow.test.js';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'slow' ? SLOW : 'test/**/*.test.js'],
    exclude: ['test/runtimes/**', ...(mode === 'slow' ? [] : [SLOW])],
    setupFiles: ['test/support/setup.js'],
    testTimeout: 120_000,
    isolate: false,
    maxWorkers: '100%',
  },
}));
