import { defineConfig } from 'vitest/config';

const PAGE_TESTS = 'src/page/**/*.test.ts';

export default defineConfig({
  test: {
    testTimeout: 60_000,
    projects: [
      // Loading the source costs more than most files' tests, so those that replace no module share one copy of it.
      { extends: true, test: { name: 'logic', include: ['src/**/*.test.ts'], exclude: [PAGE_TESTS], isolate: false } },
      { extends: true, test: { name: 'page', include: [PAGE_TESTS] } },
    ],
  },
});
