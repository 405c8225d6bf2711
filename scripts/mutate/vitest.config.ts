import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** These open whole boards or try random calls, and take seconds. */
const SLOWER = /\/(?:framework|model|answer|findings)\.test\.ts$/;

/** A mutant's run ends at the first test that fails. */
class FastestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return files.toSorted((a, b) => Number(SLOWER.test(a.moduleId)) - Number(SLOWER.test(b.moduleId)));
  }
}

/** A mutant that survives costs every test that reaches it, so the rest of the suite takes no part. */
export default defineConfig({
  test: {
    include: ['src/{core,analysis,diagnosis}/**/*.test.ts', 'src/designs/sizing/needs.test.ts'],
    tags: [{ name: 'slow', skip: true }],
    sequence: { sequencer: FastestFirst },
    isolate: false,
    testTimeout: 60_000,
  },
});
