import { expect, test } from 'vitest';
import { catalog, design, file, findingsOf, fixture, fixtureFile, open } from '../testing/helpers.ts';
import { setCeiling } from '../workspace/index.ts';
import { compareForDisplay, compareModels, Model } from '../analysis/index.ts';
import { checkWorkspace } from './registry/model.ts';

const RPMH = {
  provider: {
    family: 'qcom-rpmh',
    bcms: [{ name: 'MC0', nodes: ['ddr'], keepalive: false, enableMask: 0, voteScale: 1000, unit: 1000, width: 8 }],
  },
};

test('saturation is an error only against a ceiling that is not assumed, and is found in every scenario', () => {
  const workspace = design(['a>b'], [['dev', 'a', 'b', 5e6, 0]]);
  workspace.scenarios.unshift({ name: 'idle', votes: {} });
  const found = findingsOf(setCeiling(workspace, 'node', 'b', { kHz: 1000 }), 'saturated');
  expect(found.map(({ severity, subjects, scenario }) => [severity, subjects[0], scenario])).toEqual([
    ['error', 'b', 'default'],
    ['warning', 'a', 'default'],
  ]);
  expect(findingsOf(design(['a>b'], [['dev', 'a', 'b', 4e6, 0]]), 'near-limit')).toHaveLength(2);
});

test('boot-floor names the blocker, and previews what would fall to zero', async () => {
  const log =
    '[ 35.8] qnoc-sm8550 interconnect-1: sync_state() pending due to 3d00000.gpu\n[ 35.9] gcc-sm8550 100000.clock-controller: sync_state() pending due to 3d6a000.gmu';
  const [finding] = findingsOf(await open(fixtureFile('sm8550/interconnect_summary.boot'), file(log)), 'boot-floor');
  expect(finding.subjects.slice(0, 2)).toEqual(['3d00000.gpu', 'ebi']);
  expect(finding.message).toMatch(
    /It waits for 3d00000\.gpu\. After it, ebi would drop to avg 1\.89 GB\/s.*xm_pcie3_0.*would fall to zero/,
  );
});

test('a floor shows on a family that had one only in older kernels', async () => {
  const workspace = await open(
    file(
      'NOC    2147483647   2147483647\n  32e00000.lcd   0   0   5000\nDRAM    2147483647   2147483647\n  32e00000.lcd   0   0   5000\n',
    ),
  );
  expect(findingsOf(workspace, 'boot-floor')[0].message).toMatch(
    /2 nodes are pinned at maximum \(DRAM and NOC\).*excerpt/,
  );
  expect(new Model({ ...workspace, booting: false }).loads.counts[3]).toBe(0);
});

test('sleep-vote finds the smallest vote, and leaves an active-only one alone', () => {
  const found = findingsOf(
    design(
      ['a>ddr'],
      [
        ['uart', 'a', 'ddr', 0, 1],
        ['cpu', 'a', 'ddr', 9, 9, 3],
      ],
      RPMH,
    ),
    'sleep-vote',
  );
  expect(found.map(({ subjects }) => subjects)).toEqual([['uart', 'ddr', 'a', 'MC0']]);
});

test('a trace has no tags, so it blames nobody for sleep', async () => {
  const event = (node) =>
    `x-1 [000] 1.0: icc_set_bw: path=llcc_mc-ebi dev=pmu node=${node} avg_bw=1 peak_bw=1 agg_avg=1 agg_peak=1\n`;
  const workspace = await open(file(event('llcc_mc') + event('ebi')));
  expect(workspace.providers[0].family).toBe('qcom-rpmh');
  expect(findingsOf(workspace, 'sleep-vote')).toEqual([]);
});

test('memory-clock says who sets it and who is hidden', () => {
  const [{ message }] = findingsOf(
    design(
      ['a>ddr'],
      [
        ['gpu', 'a', 'ddr', 0, 8e6],
        ['usb', 'a', 'ddr', 1000, 2e6],
      ],
    ),
    'memory-clock',
  );
  expect(message).toBe(
    'The memory clock at ddr, 1000 MHz, is set by the peak of gpu (8 GB/s). Hidden under it: the peak of usb (2 GB/s).',
  );
});

test('memory-clock speaks of hidden votes only when there are some', () => {
  const [{ advice }] = findingsOf(design(['a>ddr'], [['gpu', 'a', 'ddr', 0, 8e6]]), 'memory-clock');
  expect(advice).toBe('Lower these votes to lower the clock.');
});

test('overflow: a sum that wraps, and a BCM vote that is capped', () => {
  expect(
    findingsOf(
      design(
        ['a>b'],
        [
          ['x', 'a', 'b', 3e9, 0],
          ['y', 'a', 'b', 2e9, 0],
        ],
      ),
      'overflow',
    )[0],
  ).toMatchObject({ severity: 'error', message: expect.stringContaining('reads 705032704') });
  expect(
    [16_383, 16_384].map(
      (peak) => findingsOf(design(['a>ddr'], [['x', 'a', 'ddr', 0, peak]], RPMH), 'overflow').length,
    ),
  ).toEqual([0, 1]);
});

test('rules about single paths and nodes', () => {
  const workspace = design(
    ['a>b', 'alone'],
    [
      ['lost', 'b', 'a', 0, 0],
      ['slow', 'a', 'b', 0, 4294967295, 8],
    ],
    { ...RPMH, node: { latencyNs: 30 } },
  );
  workspace.paths[1].latencyBudgetNs = 50;
  workspace.providers[0].nodes[0].links.push(77);
  expect(checkWorkspace(workspace).map(({ rule, subjects }) => `${rule} ${subjects[0]}`)).toEqual([
    'no-route lost',
    'maximum-vote slow',
    'tag-mismatch slow',
    'dangling-link a',
    'latency-budget slow',
    'isolated-node alone',
  ]);
});

test('stale-capture, and an error of dmesg tied to its device', async () => {
  const summary = fixture('exynos4412/interconnect_summary').replace('832558', '999999');
  const workspace = await open(
    file(summary),
    file('[ 9.5] exynos-mixer 12c10000.mixer: of_icc_get_by_index: invalid path=-517\n[ 9.6] usb usb2: hello'),
  );
  expect(findingsOf(workspace, 'stale-capture')[0].message).toContain(
    'bus-dmc reads 999999 / 1018844 kB/s, but its requests add up to 832558',
  );
  expect(findingsOf(workspace, 'kernel-log')).toMatchObject([{ subjects: ['12c10000.mixer'], line: 1 }]);
});

test('the only error in all of Linux 6.12 is the SD controller of SDX75', async () => {
  const { socs, boards } = await catalog.index();
  const errors = [];
  for (const name of [...socs.map(({ id }) => `soc:${id}`), ...boards.map(({ id }) => `board:${id}`)]) {
    for (const { severity, rule, subjects } of checkWorkspace(await open(name)))
      if (severity === 'error') errors.push([name, rule, subjects[0]]);
  }
  expect(errors).toEqual([['board:sdx75-idp', 'bad-interconnects', '8804000.mmc']]);
});

test('a comparison lists what changed, and draws the old link without using it', () => {
  const before = new Model(design(['a>c', 'old>c'], [['dev', 'a', 'c', 5, 5]]));
  const after = new Model(design(['a@noc>b>c@noc'], [['dev', 'a@noc', 'c@noc', 5, 5]]));
  expect(compareModels(before, after).map(({ change, what, name }) => `${change} ${what} ${name}`)).toEqual([
    'added node b',
    'removed node old',
    'added link a@noc → b',
    'added link b → c@noc',
    'removed link a@noc → c@noc',
    'removed link old → c@noc',
    'changed route dev a → c',
  ]);
  const { combined, marks } = compareForDisplay(before, after, 'old');
  expect(combined.graph.routes[0].map((node) => combined.graph.nodeNames[node])).toEqual(['a@noc', 'b', 'c@noc']);
  expect([...marks.links].sort()).toEqual([2, 2, 3, 3]);
});

test('memory-clock names no cause for an average that needs no clock', () => {
  expect(findingsOf(design(['a>ddr'], [['gpu', 'a', 'ddr', 1, 0]]), 'memory-clock')).toEqual([]);
});
