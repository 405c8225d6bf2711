/** npm run mutate -- [--sample SIZE] [--seed SEED] [FILES...]. See "Mutation testing" in CONTRIBUTING.md. */
import { parseArgs } from 'node:util';
import { Stryker } from '@stryker-mutator/core';

const GOAL = 0.8;
const REPORT = 'reports/mutation.html';
const SOURCES = ['src/{core,analysis,diagnosis}/**/*.ts', 'src/designs/sizing/**/*.ts'];

/** These change words, or empty a whole block or literal. The rest change arithmetic and logic. */
const LEFT_OUT = [
  'StringLiteral',
  'Regex',
  'BlockStatement',
  'ArrowFunction',
  'ObjectLiteral',
  'ArrayDeclaration',
  'OptionalChaining',
];

/** Wilson's interval, at 95%. */
function interval(share: number, size: number): number[] {
  const z = 1.96;
  const centre = share + z ** 2 / (2 * size);
  const spread = z * Math.sqrt((share * (1 - share)) / size + z ** 2 / (4 * size ** 2));
  return [centre - spread, centre + spread].map((end) => end / (1 + z ** 2 / size));
}

const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;

const { values, positionals } = parseArgs({
  options: { sample: { type: 'string' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const size = values.sample === undefined ? undefined : Number(values.sample);
if (size !== undefined && !(Number.isInteger(size) && size > 0)) throw new Error('--sample takes a number of mutants.');

const results = await new Stryker({
  mutate: [...(positionals.length ? positionals : SOURCES), '!**/*.test.ts'],
  mutator: { excludedMutations: LEFT_OUT },
  plugins: ['@stryker-mutator/vitest-runner', './scripts/mutate/sample.js'],
  testRunner: 'vitest',
  vitest: { configFile: 'scripts/mutate/vitest.config.ts', related: false },
  ...(size && { checkers: ['sample'], sample: { size, seed: values.seed } }),
  concurrency: 1,
  // A timeout counts as caught, so a busy machine must not cause one.
  timeoutMS: 30_000,
  dryRunTimeoutMinutes: 15,
  ignorePatterns: ['/dist', '/docs/*.png', '/e2e', '/reports'],
  disableTypeChecks: false,
  cleanTempDir: 'always',
  reporters: ['progress', 'html', 'json'],
  htmlReporter: { fileName: REPORT },
  jsonReporter: { fileName: 'reports/mutation.json' },
  warnings: { unknownOptions: false, slow: false },
}).runMutationTest();

const count = (status: string): number => results.filter((result) => result.status === status).length;
const [killed, hung, survived, unreached] = ['Killed', 'Timeout', 'Survived', 'NoCoverage'].map(count);
const tried = killed + hung + survived + unreached;
const share = (killed + hung) / tried;

console.log(
  `Tried ${tried} of ${results.length - count('Ignored')} mutants; ${count('RuntimeError')} could not be run.`,
);
console.log(`${killed} failed a test, ${hung} hung, ${survived} survived, and no test reached ${unreached}.`);
console.log(
  `Caught: ${percent(share)}${size ? ` (95% interval: ${interval(share, tried).map(percent).join(' to ')})` : ''}`,
);
console.log(`Each mutant is in ${REPORT}.`);
process.exitCode = share >= GOAL ? 0 : 1;
