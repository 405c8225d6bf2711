import { expect, test } from 'vitest';
import { design } from '../../testing/helpers.ts';
import { allHold } from './conditions.ts';

const workspace = design(
  ['a>b>c'],
  [
    ['cpu', 'a', 'b', 100, 0],
    ['gpu', 'a', 'b', 0, 500],
    ['idle', 'a', 'b', 0, 0],
    ['lost', 'c', 'a', 0, 0],
    ['asleep', 'a', 'b', 9, 9, 4],
  ],
  { provider: { family: 'qcom-rpmh', efficiency: 0.5 }, ceilings: [{ on: 'node', name: 'b', capacityKBps: 400 }] },
);
workspace.scenarios[0].votes.p0.workload = { kind: 'display', values: { width: 1920, rate: 60 } };

test.each([
  { node: 'b', figure: 'avg', atLeast: 100, atMost: 100 },
  { node: 'b', figure: 'utilisation', atLeast: 1.25 },
  { node: 'b', peakSetBy: 'p1' },
  { node: 'b', heldBy: ['p1', 'p0'] },
  { saturated: 1 },
  { provider: 'noc' },
  { provider: 'noc', efficiency: 0.5 },
  { from: 'a', to: 'c', route: ['a', 'b', 'c'] },
  { from: 'c', to: 'a', route: null },
  { pathFrom: 'c', to: 'a' },
  { path: 'p0', resolves: true },
  { path: 'p3', resolves: false },
  { path: 'p0', avgAtLeast: 100, avgAtMost: 100 },
  { path: 'p0', workload: { rate: 60 } },
  { bucket: 'active' },
  { booting: false },
])('%j holds', (condition) => {
  expect(allHold(workspace, [condition])).toBe(true);
});

test.each([
  { node: 'nowhere', heldBy: [] },
  { node: 'b', figure: 'avg', atLeast: 101 },
  { node: 'b', figure: 'peak', atMost: 499 },
  { node: 'b', peakSetBy: 'p0' },
  { node: 'b', heldBy: ['p0'] },
  { saturated: 0 },
  { provider: 'other' },
  { provider: 'noc', efficiency: 0.6 },
  { from: 'a', to: 'c', route: null },
  { pathFrom: 'a', to: 'a' },
  { path: 'nothing', resolves: false },
  { path: 'p3', resolves: true },
  { path: 'p0', avgAtLeast: 101 },
  { path: 'p0', avgAtLeast: 0, avgAtMost: 99 },
  { path: 'p0', workload: { width: 1920, rate: 30 } },
  { bucket: 'sleep' },
  { booting: true },
])('%j does not hold, even beside one that does', (condition) => {
  expect(allHold(workspace, [{ provider: 'noc' }, condition])).toBe(false);
});

test('a supposed vote is cast first, and a node over an assumed limit counts as saturated', () => {
  expect(allHold(workspace, [{ saturated: 2 }], { votes: { p0: { avg: 9e6, peak: 0 } } })).toBe(true);
});
