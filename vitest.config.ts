import { defineConfig } from 'vitest/config';

const PAGE_TESTS = 'src/page/**/*.test.ts';

export default defineConfig({
  test: {
    testTimeout: 60_000,
    tags: [{ name: 'slow', description: 'Opens the whole catalog, makes many random runs, or starts processes' }],
    projects: [
      // Loading the source costs more than most files' tests, so those that replace no module share one copy of it.
      { extends: true, test: { name: 'logic', include: ['src/**/*.test.ts'], exclude: [PAGE_TESTS], isolate: false } },
      { extends: true, test: { name: 'page', include: [PAGE_TESTS] } },
    ],
  },
});
