import { expect, test } from 'vitest';
import { design, nodesOf } from '../../testing/helpers.ts';
import { FAMILIES } from './index.ts';
import { rpmBusClock } from './qcom-rpm.ts';
import { bcmCommand, bcmVote } from './qcom-rpmh.ts';

test.each([
  ['generic', { buswidth: 8, channels: 2 }, 1600, 400, 100],
  ['generic', { buswidth: 8, channels: 2 }, 1600, 1000, 125],
  ['generic', {}, 1600, 1000, undefined],
  ['qcom-rpm', { buswidth: 4, channels: 2, abCoeff: 150, ibCoeff: 50 }, 1000, 100, 187],
  ['qcom-rpm', { buswidth: 4, ibCoeff: 50 }, 0, 100, 50],
  ['qcom-l3', { buswidth: 16 }, 99_999, 160, 10],
  ['imx', { bwMul: 1, bwDiv: 4 }, 100, 300, 100],
  ['exynos', {}, 800, 1600, 200],
  ['clock', {}, 5, 19_200, 19_200],
])('%s with %o needs the right clock for %i / %i', (family, spec, avg, peak, kHz) => {
  expect(FAMILIES[family].demand(spec, avg, peak)).toBe(kHz);
});

const sink = (family, votes, node) =>
  nodesOf(
    design(
      ['a>b'],
      votes.map((vote) => ['dev', 'a', 'b', ...vote]),
      { provider: { family }, node },
    ),
  ).b;

test('MediaTek stops at 32 bits where others wrap', () => {
  const votes = [
    [3e9, 0],
    [3e9, 0],
  ];
  expect([sink('mediatek-emi', votes).avg, sink('generic', votes).avg]).toEqual([4294967295, 1705032704]);
});

test('Tegra scales the peak of isochronous clients, and of CPU clusters', () => {
  expect(
    sink('tegra20', [
      [10, 100, 1],
      [10, 250],
    ]),
  ).toMatchObject({ avg: 20, peak: 300 });
  expect(sink('tegra30', [[10, 100, 1]]).peak).toBe(400);
  expect(sink('tegra186', [[10, 100]], { peakScale: 16 }).peak).toBe(1600);
});

test('the nodes of an MSM8974 provider share one demand', () => {
  expect(sink('qcom-msm8974', [[2_132_000, 0]]).utilisation).toBe(1);
});

const loaded = (bucketAvg, bucketPeak) => ({ spec: { buswidth: 4, channels: 2 }, bucketAvg, bucketPeak });
const BCM = { keepalive: false, enableMask: 0, voteScale: 1000, unit: 1_000_000, width: 8 };

test('a BCM divides the average by the channels but not the peak, and never rounds a vote to off', () => {
  expect(bcmVote(BCM, [loaded([1_000_000, 1, 0], [1_000_000, 0, 0])])).toEqual({ x: [1000, 1, 0], y: [2000, 0, 0] });
});

test('keepalive and the enable mask', () => {
  const idle = [loaded([0, 0, 0], [0, 0, 0])];
  expect(bcmVote({ ...BCM, keepalive: true }, idle)).toEqual({ x: [1, 1, 0], y: [1, 1, 0] });
  expect(bcmVote({ ...BCM, enableMask: 8 }, [loaded([0, 0, 5], [0, 0, 0])])).toEqual({ x: [0, 0, 0], y: [0, 0, 8] });
  expect(bcmVote({ ...BCM, unit: undefined }, idle)).toBeUndefined();
});

test('the command word caps its votes', () => {
  expect([bcmCommand(0, 0), bcmCommand(1, 2), bcmCommand(99_999, 0)]).toEqual([0x40000000, 0x60004002, 0x6fffc000]);
});

test('an RPM bus that is kept alive runs at 19.2 MHz while active', () => {
  expect(rpmBusClock([loaded([800, 80], [0, 0])], true)).toEqual([19_200, 10]);
});
