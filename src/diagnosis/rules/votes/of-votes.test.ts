import { describe, expect, test } from 'vitest';
import { design, file, findingsOf, open } from '../../../testing/helpers.ts';
import { setCeiling } from '../../../workspace/index.ts';
import { checkWorkspace } from '../../registry/model.ts';
import { bcm, CAPTURE, found, MAX, reading, RPMH, subjects, vote } from '../../../testing/rules.ts';

const WITH_MEMORY_BCM = {
  provider: {
    family: 'qcom-rpmh',
    bcms: [{ name: 'MC0', nodes: ['ddr'], keepalive: false, enableMask: 0, voteScale: 1000, unit: 1000, width: 8 }],
  },
};

test('errors come first, and a finding names its scenario only where there are several', () => {
  const ceilings = [{ on: 'node', name: 'ddr', capacityKBps: 100 }];
  const scenarios = [90, 200].map((avg) => ({ name: `at ${avg}`, votes: { p0: { avg, peak: 0 } } }));
  const all = checkWorkspace(design(['a>ddr', 'alone'], [vote('x', 0)], { ceilings, scenarios }));
  expect(all.slice(0, 2)).toMatchObject([
    { rule: 'saturated', scenario: 'at 200' },
    { rule: 'near-limit', severity: 'warning', scenario: 'at 90' },
  ]);
  expect(all.filter(({ rule }) => rule === 'isolated-node')).toHaveLength(1);
  expect(found('near-limit', [vote('x', 16e6)])[0].severity).toBe('note');
  expect(found('near-limit', [vote('x', 16e6)])[0]).not.toHaveProperty('scenario');
});

test('maximum-vote starts at 2147483647, in either figure', () => {
  expect(found('maximum-vote', [vote('x', MAX - 1), vote('y', 1, MAX)])).toMatchObject([
    { subjects: ['y', 'a', 'ddr'], message: expect.stringContaining(`${MAX}`) },
  ]);
});

test('in a design, a larger figure that is not "max" counts as it is', () => {
  const votes = [vote('huge', 3e9), vote('max', 0, 4294967295)];
  const askers = (more) => subjects('maximum-vote', votes, more).map(([device]) => device);
  expect([askers({ origin: { kind: 'design' } }), askers(CAPTURE)]).toEqual([['max'], ['huge', 'max']]);
});

test('a disabled vote for the maximum holds nothing', () => {
  const scenarios = [{ name: 'off', votes: { p0: { avg: 0, peak: MAX, enabled: false } } }];
  expect(found('maximum-vote', [vote('x', 0)], { scenarios })).toEqual([]);
});

describe('overflow', () => {
  test('starts past 32 bits, and names those who add', () => {
    expect(subjects('overflow', [vote('x', 4294967295)])).toEqual([]);
    expect(subjects('overflow', [vote('x', 4294967295), vote('y', 1), vote('z', 0, 5)])[0]).toEqual(['a', 'x', 'y']);
  });

  test('under a floor counts the floor in place of the newest average', () => {
    expect(found('overflow', [vote('x', MAX + 1), vote('y', 5)], { booting: true })).toEqual([]);
    expect(found('overflow', [vote('x', MAX + 2), vote('y', 5)], { booting: true })[0].message).toMatch(
      /4294967296.*wraps/,
    );
  });

  test('is a cap on MediaTek', () => {
    expect(
      found('overflow', [vote('x', 3e9), vote('y', 3e9)], { provider: { family: 'mediatek-emi' } })[0].message,
    ).toContain('caps');
  });

  test('of a BCM starts past 16383, and leaves out a pinned node and a mask', () => {
    const count = (peak, more) =>
      found('overflow', [vote('x', 0, peak)], {
        provider: { ...RPMH, bcms: [bcm('MC0', ['regs', 'ddr'], { unit: 1, width: 8, ...more })] },
      }).length;
    expect([count(16_383), count(16_384), count(MAX), count(1, { enableMask: 65_536 })]).toEqual([0, 1, 0, 0]);
  });
});

describe('sleep-vote', () => {
  const provider = { ...RPMH, bcms: [bcm('MC0', ['ddr', 'other']), bcm('CN0', ['regs'])] };

  test('has one finding for the memory and one for the rest, largest vote first', () => {
    const votes = [
      vote('small', 5),
      vote('large', 1, 9, 4),
      vote('awake', 9, 9, 3),
      vote('idle', 0),
      ['cfg', 'a', 'regs', 1, 0],
    ];
    expect(subjects('sleep-vote', votes, { provider })).toEqual([
      ['large', 'small', 'ddr', 'a', 'MC0'],
      ['cfg', 'regs', 'a', 'CN0'],
    ]);
  });

  test('warns on a device, and is silent without buckets, without tags and in a use case', () => {
    const severities = (more) =>
      found('sleep-vote', [vote('x', 5)], { provider, ...more }).map(({ severity }) => severity);
    const scenario = (more) => ({ scenarios: [{ name: 's', votes: { p0: { avg: 5, peak: 0 } }, ...more }] });
    expect([severities({}), severities(CAPTURE)]).toEqual([['note'], ['warning']]);
    for (const more of [
      { provider: {} },
      { origin: { kind: 'trace', untagged: true } },
      scenario({ builtIn: true }),
      scenario({ suspend: true }),
    ])
      expect(severities(more)).toEqual([]);
  });
});

describe('memory-clock', () => {
  const clock = (votes, more) => found('memory-clock', votes, more);

  test('goes to the peak in a tie, and otherwise to all who add', () => {
    expect(clock([vote('x', 800), vote('y', 0, 800)])[0].subjects).toEqual(['ddr', 'y']);
    const [{ subjects: names, message }] = clock([vote('x', 720), vote('y', 160), vote('z', 0, 800), vote('idle', 0)]);
    expect(names.toSorted()).toEqual(['ddr', 'x', 'y']);
    expect(message).toMatch(
      /110 kHz.* by the summed average of x \(720 kB\/s\) and y \(160 kB\/s\)\. Hidden.* z \(800 kB\/s\)\.$/,
    );
  });

  test('is silent about a memory that "max" holds, though other votes overload it', () => {
    const ceilings = [{ on: 'node', name: 'ddr', capacityKBps: 1000 }];
    const overload = vote('y', 2000);
    expect(clock([overload], { ceilings })).toHaveLength(1);
    for (const maximum of [vote('x', 0, MAX), vote('x', MAX), vote('x', 0, 4294967295)]) {
      expect(subjects('saturated', [maximum, overload], { ceilings })).toEqual([['ddr']]);
      expect(clock([maximum, overload], { ceilings })).toEqual([]);
    }
  });

  test('on i.MX is set by both figures', () => {
    const imx = { provider: { family: 'imx' }, node: { bwMul: 1, bwDiv: 1 } };
    for (const [avg, peak] of [
      [5, 9],
      [9, 5],
    ])
      expect(clock([vote('x', avg), vote('y', 0, peak)], imx)[0].message).toMatch(
        /14 kHz.*peak of y.* plus .*average of x \(\d kB\/s\)\.$/,
      );
    expect(clock([vote('x', 5)], imx)[0].message).not.toContain('peak');
    expect(clock([vote('x', 0, 5)], imx)[0].message).not.toContain('average');
  });

  test('is silent where votes do not decide it', () => {
    expect(clock([vote('x', MAX)])).toEqual([]);
    expect(clock([vote('x', 80)], { provider: { dram: 'DDR4' } })).toEqual([]);
    expect(clock([vote('x', 80)], { captured: [reading('ddr', [90, 0], [80, 0])] })).toEqual([]);
  });
});

test('short-path starts at 1 MB/s, and warns past the capacity', () => {
  const more = { provider: { family: 'imx' }, ceilings: [{ on: 'node', name: 'ddr', capacityKBps: 2000 }] };
  const at = (peak) =>
    findingsOf(
      design(
        ['a>b>ddr'],
        [
          ['x', 'a', 'b', 0, peak],
          ['idle', 'a', 'b', 0, 0],
        ],
        more,
      ),
      'short-path',
    );
  expect(at(999)).toEqual([]);
  expect(at(1000)).toMatchObject([{ subjects: ['x'], message: expect.stringContaining('50%') }]);
  expect([2000, 2001].map((peak) => at(peak)[0].severity)).toEqual(['note', 'warning']);
});

test.each([
  ['qcom-rpmh', 7, 0],
  ['qcom-rpmh', 8, 1],
  ['qcom-rpm', 4, 1],
  ['qcom-rpmh-vendor', 256 | 31, 0],
  ['qcom-rpmh-vendor', 32, 1],
  ['generic', 8, 0],
])('on %s the tag %i gives %i tag-mismatch', (family, tag, count) => {
  expect(found('tag-mismatch', [vote('x', 0, 0, tag)], { provider: { family } })).toHaveLength(count);
});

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

test('sleep-vote finds the smallest vote, and leaves an active-only one alone', () => {
  const found = findingsOf(
    design(
      ['a>ddr'],
      [
        ['uart', 'a', 'ddr', 0, 1],
        ['cpu', 'a', 'ddr', 9, 9, 3],
      ],
      WITH_MEMORY_BCM,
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
      (peak) => findingsOf(design(['a>ddr'], [['x', 'a', 'ddr', 0, peak]], WITH_MEMORY_BCM), 'overflow').length,
    ),
  ).toEqual([0, 1]);
});

test('memory-clock names no cause for an average that needs no clock', () => {
  expect(findingsOf(design(['a>ddr'], [['gpu', 'a', 'ddr', 1, 0]]), 'memory-clock')).toEqual([]);
});

test('saturated shows as many digits as tell the load from the limit', () => {
  const ceilings = [{ on: 'node', name: 'ddr', capacityKBps: 1_000_000 }];
  expect(found('saturated', [vote('x', 1_000_100)], { ceilings })[0].message).toContain('= 1.0001 GB/s of 1 GB/s');
});

test('over-margin starts where less than the margin is left', () => {
  const more = { margin: 0.1, ceilings: [{ on: 'node', name: 'ddr', capacityKBps: 1000 }] };
  expect([900, 901].map((avg) => subjects('over-margin', [vote('x', avg)], more))).toEqual([[], [['ddr']]]);
});

test('real-time is an error for a flow that asks more than a known limit', () => {
  const more = {
    consumers: [{ device: 'x', realTime: true }],
    ceilings: [{ on: 'node', name: 'ddr', capacityKBps: 1000 }],
  };
  expect(found('real-time', [vote('x', 1000)], more)).toEqual([]);
  expect(found('real-time', [vote('x', 2000)], more)).toMatchObject([{ severity: 'error', subjects: ['x'] }]);
});
