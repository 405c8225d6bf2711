import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { forEach, runRules } from '../rule.ts';
import { RULES } from './index.ts';

/** The checks of one rule differ in nothing else. */
const distinctRules = [...new Map(RULES.map((rule) => [JSON.stringify(rule), rule])).values()];

test('no two rules have one id', () => {
  const ids = distinctRules.map(({ id }) => id);
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([]);
});

test('the manual lists exactly the rules, with their severities', () => {
  const rows = readFileSync('docs/findings.md', 'utf8').matchAll(/^\| `([a-z-]+)` +\| ([^|]+?) +\|/gm);
  const expected = distinctRules.map(
    ({ id, severity, otherSeverities = [] }) => `${id}: ${[severity, ...otherSeverities].join(', ')}`,
  );
  expect([...rows].map(([, id, severities]) => `${id}: ${severities}`).sort()).toEqual(expected.sort());
});

test("a report gets its rule's id and severity, and the findings about one part stay together", () => {
  const rule = (id, severity) => ({ id, severity: 'warning', check: (part) => [{ severity, message: part }] });
  const list = [forEach((whole) => [...whole], [rule('usual'), rule('mild', 'note')])];
  expect(runRules(list, 'ab').map((finding) => Object.values(finding).join(' '))).toEqual([
    'usual warning a',
    'mild note a',
    'usual warning b',
    'mild note b',
  ]);
});
