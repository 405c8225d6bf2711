import { describe, expect, test } from 'vitest';
import { design, findingsOf } from '../../../testing/helpers.ts';
import { diagnose } from '../../diagnose.ts';
import { Model } from '../../../analysis/index.ts';
import { checkWorkspace } from '../../registry/model.ts';
import { keepaliveAt } from '../../../analysis/explaining/keepalive.ts';

const MAX = 2147483647;
const CAPTURE = { origin: { kind: 'capture' } };
const RPMH = { family: 'qcom-rpmh' };
const bcm = (name, nodes, more) => ({ name, nodes, keepalive: false, enableMask: 0, voteScale: 1, ...more });
const vote = (device, avg, peak = 0, tag = 0) => [device, 'a', 'ddr', avg, peak, tag];
const found = (rule, votes, more) => findingsOf(design(['a>ddr', 'a>regs'], votes, more), rule);
const subjects = (...args) => found(...args).map((finding) => finding.subjects);
const reading = (name, [avg, peak], [requestedAvg, requestedPeak]) => ({
  name,
  avg,
  peak,
  requestedAvg,
  requestedPeak,
});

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

describe('boot-floor', () => {
  const floor = (votes, more) => found('boot-floor', votes, { booting: true, ...more });
  const deferred = (device) => ({ kind: 'deferred', device, detail: '' });

  test('lists the pinned nodes, the memory first, and what they would read', () => {
    const [{ subjects: names, message }] = floor([vote('x', 0, 7), ['y', 'a', 'regs', 0, 0]]);
    expect(names).toEqual(['ddr', 'a', 'regs']);
    expect(message).toMatch(/3 nodes are pinned.*ddr would drop to avg 0, peak 7 kB\/s.*regs would fall to zero/);
    expect(floor([vote('x', 5)])[0].message).toContain('no node would fall');
    expect(floor([vote('x', 0)])[0].message).not.toContain('would drop');
    expect(floor([vote('x', 5)], { origin: { kind: 'capture', excerpt: true } })[0].message).not.toContain(
      'would drop',
    );
  });

  test('needs a pinned node or a blocker, during boot', () => {
    const log = [{ kind: 'sync-pending', device: 'noc', detail: 'gpu' }];
    expect(floor([])).toEqual([]);
    expect(floor([], { log })).toMatchObject([
      { subjects: ['gpu'], message: expect.not.stringMatching(/pinned|After/) },
    ]);
    expect(floor([], { log, booting: false })).toEqual([]);
  });

  test('blames deferred consumers, and other deferred devices only where there is no device tree', () => {
    const blamed = (log, board) => floor([vote('x', 5)], { log, board })[0].subjects.slice(0, -2);
    expect(blamed([deferred('x'), deferred('y')])).toEqual(['x']);
    expect(blamed([deferred('y'), { kind: 'error', device: 'x', detail: '' }])).toEqual(['y']);
    expect(blamed([deferred('y')], { compatibles: [] })).toEqual([]);
  });

  test('blames no consumer where the driver has no callback', () => {
    expect(floor([vote('x', 5)], { log: [deferred('x')], provider: { noSyncState: true } })[0].subjects).toEqual([
      'ddr',
      'a',
    ]);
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

describe('suspend-holders', () => {
  const suspends = (...votes) => [
    { name: 'awake', votes: {} },
    ...votes.map((each, i) => ({ name: `s${i}`, suspend: true, votes: each })),
  ];
  const peak = (kBps) => ({ avg: 0, peak: kBps });

  test('counts the suspends in which each device held the memory or another bus', () => {
    const paths = [vote('rare', 0), vote('always', 0), ['cfg', 'a', 'regs', 0, 0], vote('awake', 0, 0, 3)];
    const scenarios = suspends({ p0: peak(1), p1: peak(9), p3: peak(1) }, { p1: peak(5), p2: peak(2) });
    const [finding] = found('suspend-holders', paths, { scenarios });
    expect(finding).toMatchObject({ severity: 'warning', subjects: ['rare', 'always', 'cfg'] });
    expect(finding.message).toMatch(
      /always \(each time, 5 kB\/s to 9 kB\/s\) and rare \(1 of 2, 1 kB\/s\) held the memory.*cfg.*other buses/,
    );
  });

  test("goes by the family's own sleep bit, and is a note if nobody held anything", () => {
    const severity = (family) =>
      found('suspend-holders', [vote('x', 0, 0, 2)], { scenarios: suspends({ p0: peak(1) }), provider: { family } })[0]
        .severity;
    expect(['qcom-rpm', 'qcom-rpmh'].map(severity)).toEqual(['warning', 'note']);
    expect(found('suspend-holders', [vote('x', 5)])).toEqual([]);
  });
});

describe('keepalive', () => {
  const provider = {
    ...RPMH,
    bcms: [bcm('KEPT', ['ddr'], { keepalive: true }), bcm('OFF', ['regs']), bcm('EMPTY', [], { keepalive: true })],
  };

  test('names the BCMs with no active vote, and during boot those that will switch off', () => {
    const named = (votes, more) => subjects('keepalive', votes, { provider, ...CAPTURE, ...more });
    expect(named([vote('asleep', 5, 5, 4), vote('idle', 0)])).toEqual([['KEPT']]);
    expect(named([vote('x', 0, 5), vote('idle', 0)])).toEqual([]);
    expect(named([vote('x', 5)], { booting: true })).toEqual([['OFF']]);
    expect(named([vote('x', 5), ['y', 'a', 'regs', 5, 0]], { booting: true })).toEqual([]);
  });

  test('needs a whole capture with tags', () => {
    for (const origin of [{ kind: 'board' }, { kind: 'capture', excerpt: true }, { kind: 'trace', untagged: true }])
      expect(found('keepalive', [], { provider, origin })).toEqual([]);
  });

  test("is told at a BCM's node while nothing votes there", () => {
    const at = (node, votes, more) =>
      keepaliveAt(new Model(design(['a>ddr', 'a>regs'], votes, { provider, ...more })), node);
    expect([at(0, []), at(1, []), at(2, [])]).toEqual([
      undefined,
      expect.stringContaining('KEPT'),
      expect.stringContaining('no keepalive'),
    ]);
    expect(at(1, [vote('x', 5)])).toBeUndefined();
    expect(at(1, [], { origin: { kind: 'trace', untagged: true } })).toBeUndefined();
    expect(at(1, [], CAPTURE)).toBeDefined();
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

describe('readings that differ from their requests', () => {
  const withReading = (rule, origin, figures, name = 'ddr') =>
    found(rule, [vote('x', 50, 50)], {
      origin,
      captured: [reading(name, figures, name === 'ddr' ? [50, 50] : [0, 0])],
    });

  test('are stale in a capture, on a node that has rows', () => {
    expect(withReading('stale-capture', { kind: 'capture' }, [60, 50])).toMatchObject([{ subjects: ['ddr'] }]);
    expect(withReading('stale-capture', { kind: 'capture' }, [60, 50], 'regs')).toEqual([]);
    expect(withReading('stale-capture', { kind: 'trace' }, [60, 50])).toEqual([]);
  });

  test('in an excerpt are stale only if the rows are too much', () => {
    const count = (figures) => withReading('stale-capture', { kind: 'capture', excerpt: true }, figures).length;
    expect(
      [
        [60, 50],
        [50, 60],
        [49, 60],
        [60, 49],
      ].map(count),
    ).toEqual([0, 0, 1, 1]);
  });

  test('in a trace are load from before it began', () => {
    const message = (figures, kind = 'trace') => withReading('unexplained-load', { kind }, figures)[0]?.message;
    expect(message([80, 50])).toMatch(/carries 30 kB\/s of average that/);
    expect(message([50, 70])).toMatch(/carries a peak of 70 kB\/s that/);
    expect([message([50, 40]), message([80, 50], 'capture')]).toEqual([undefined, undefined]);
  });

  test('are listed with the memory first, then the largest', () => {
    const captured = [reading('a', [5, 0], [0, 0]), reading('ddr', [1, 0], [0, 0]), reading('regs', [9, 0], [0, 0])];
    expect(subjects('unexplained-load', [], { origin: { kind: 'trace' }, captured })).toEqual([['ddr', 'regs', 'a']]);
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

test("a device's diagnosis has two votes for the maximum and counts the rest, and a design has none", () => {
  const messages = (devices, more) =>
    diagnose(
      new Model(
        design(
          ['a>ddr'],
          [...devices].map((device) => vote(device, 0, MAX)),
          more,
        ),
      ),
    ).map(({ message }) => /\d+ more/.exec(message)?.[0]);
  expect(messages('vwxyz', CAPTURE)).toEqual([undefined, '3 more']);
  expect(messages('xy', CAPTURE)).toEqual([undefined, undefined]);
  expect(messages('xy')).toEqual([]);
});
