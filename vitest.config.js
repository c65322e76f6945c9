import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const SLOW = 'test/**/*.slow.test.js';

/** What each `--mode` runs. `slow` holds the published cases that take long. */
const FILES = {
  test: ['test/**/*.test.js'],
  slow: [SLOW],
  debug: ['test/robustness/**/*.test.js', 'test/wasm/*.test.js'],
  'debug-all': ['test/**/*.test.js'],
};

/** The debug build: every kernel wrapper gets the arena with guard bytes. */
const guardedArena = {
  name: 'guarded-arena',
  enforce: 'pre',
  resolveId: (id, importer) =>
    id === './arena.js' && importer?.includes('/bindings/wasm/')
      ? fileURLToPath(new URL('test/support/guarded-arena.js', import.meta.url))
      : null,
};

export default defineConfig(({ mode }) => ({
  plugins: mode.startsWith('debug') ? [guardedArena] : [],
  test: {
    include: FILES[mode],
    exclude: ['test/runtimes/**', ...(mode === 'slow' ? [] : [SLOW])],
    setupFiles: ['test/support/setup.js'],
    testTimeout: 120_000,
    isolate: false,
    maxWorkers: '100%',
  },
}));
