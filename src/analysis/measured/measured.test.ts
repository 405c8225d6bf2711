import { describe, expect, test } from 'vitest';
import { design, findingsOf } from '../../testing/helpers.ts';
import { Model } from '../loads/model.ts';
import { figuresOf, measuredBadges, measuredOf } from './figures.ts';
import { findSpells } from './spells.ts';
import { decodeWord, isWordFor, wordKBps, wordsSent } from './words.ts';

const MAX = 2147483647;
const traffic = (value, more) => ({ kind: 'traffic', on: 'ddr', source: 'pmu', value, ...more });
const clock = (value, on = 'ddr') => ({ kind: 'clock', on, source: 'clk', value });
const capture = (avg, peak, measurements, more) =>
  design(['a>ddr'], [['x', 'a', 'ddr', avg, peak]], { origin: { kind: 'capture' }, measurements, ...more });

describe('spells in a snapshot', () => {
  const kinds = (...args) => findSpells(capture(...args)).map(({ kind }) => kind);

  test('traffic must be over 1.5 times the vote, and 50 MB/s more', () => {
    expect([300_000, 300_001].map((kBps) => kinds(200_000, 0, [traffic(kBps)]))).toEqual([[], ['above']]);
    expect([60_000, 60_001].map((kBps) => kinds(0, 10_000, [traffic(kBps)]))).toEqual([[], ['above']]);
  });

  test('monitors add up', () => {
    expect(findSpells(capture(0, 0, [traffic(30_000), traffic(40_000, { source: 'other' })]))).toMatchObject([
      { measured: 70_000, needed: 0 },
    ]);
  });

  test('the votes must need over 2% more than the clock', () => {
    expect([1020, 1021].map((kHz) => kinds(kHz * 8, 0, [clock(1000)]))).toEqual([[], ['slow']]);
  });

  test('nothing is said of a pinned vote, an unknown vote, an unknown node, a plan, or too high a vote', () => {
    const excerpt = { origin: { kind: 'capture', excerpt: true } };
    expect(kinds(0, MAX, [clock(1000)])).toEqual([]);
    expect(kinds(0, 0, [traffic(1e6)], excerpt)).toEqual([]);
    expect([kinds(1, 0, [traffic(1e6)], excerpt), kinds(0, 1, [traffic(1e6)], excerpt)]).toEqual([
      ['above'],
      ['above'],
    ]);
    expect(kinds(0, 0, [traffic(1e6, { on: 'z' })])).toEqual([]);
    expect(kinds(0, 0, [traffic(1e6)], { origin: { kind: 'board' } })).toEqual([]);
    expect(kinds(9e6, 0, [traffic(0)])).toEqual([]);
  });
});

describe('spells in a trace', () => {
  /** Votes and readings are each a list of [time, value]. The trace ends with the last of them. */
  function spells(votes, readings, { meter = traffic(0), ongoing = false, ...more } = {}) {
    const { kind, on, source, partial } = meter;
    const trace = {
      times: votes.map(([time]) => time),
      nodes: [
        {
          name: 'ddr',
          calls: votes.map((_, call) => call),
          avg: votes.map(([, avg]) => avg),
          peak: votes.map(() => 0),
        },
      ],
      paths: [],
      gauges: [
        {
          kind,
          on,
          source,
          partial,
          times: readings.map(([time]) => time),
          values: readings.map(([, value]) => value),
        },
      ],
      ...more,
    };
    return findSpells(capture(0, 0, [], { origin: { kind: 'trace' } }), trace, ongoing);
  }

  test('traffic above the vote must last a quarter of a second', () => {
    expect(
      spells(
        [[1, 0]],
        [
          [2, 1e6],
          [2.125, 0],
        ],
      ),
    ).toEqual([]);
    expect(
      spells(
        [[1, 0]],
        [
          [2, 1e6],
          [2.25, 0],
        ],
      ),
    ).toMatchObject([{ kind: 'above', from: 2, seconds: 0.25 }]);
  });

  test('the longest counts, with the figures of its highest traffic, and a vote can end it', () => {
    const readings = [
      [1, 9e6],
      [2, 0],
      [3, 1e6],
      [4, 2e6],
      [5, 1e6],
      [8, 9e6],
      [9, 0],
    ];
    const votes = [
      [0, 10],
      [4, 20],
      [5, 30],
      [6, 1e6],
    ];
    expect(spells(votes, readings)).toMatchObject([{ from: 3, seconds: 3, measured: 2e6, needed: 20 }]);
  });

  test('one that still lasts runs to the end of the trace', () => {
    const votes = [
      [0, 0],
      [9, 0],
    ];
    expect(
      spells(
        votes,
        [
          [1, 1e6],
          [7, 0],
          [8, 1e6],
        ],
        { ongoing: true },
      ),
    ).toMatchObject([{ from: 8, seconds: 1 }]);
    expect(
      spells(
        votes,
        [
          [1, 1e6],
          [7, 0],
        ],
        { ongoing: true },
      ),
    ).toEqual([]);
  });

  test('a vote must be over 4 times the traffic and 500 MB/s more, for 5 s, by a counter that sees all', () => {
    const count = (vote, kBps, seconds = 5, meter = undefined) =>
      spells(
        [
          [0, vote],
          [seconds, 0],
        ],
        [[0, kBps]],
        { meter },
      ).filter(({ kind }) => kind === 'below').length;
    expect([count(800_000, 200_000), count(800_001, 200_000)]).toEqual([0, 1]);
    expect([count(600_000, 100_000), count(600_001, 100_000)]).toEqual([0, 1]);
    expect([count(9e6, 0, 4.9), count(9e6, 0, 5, traffic(0, { partial: true }))]).toEqual([0, 0]);
  });

  test('before the first event the vote is known only from a summary', () => {
    const readings = [
      [0, 1e6],
      [1, 0],
    ];
    expect(spells([[2, 0]], readings)).toEqual([]);
    expect(spells([[2, 0]], readings, { before: { nodes: [['ddr', { avg: 7, peak: 0 }]] } })).toMatchObject([
      { needed: 7 },
    ]);
  });

  test('a slow clock needs two samples in a row', () => {
    const slow = (readings) =>
      spells(
        [
          [0, 8000],
          [9, 0],
        ],
        readings,
        { meter: clock(0) },
      );
    expect(
      slow([
        [1, 500],
        [2, 1000],
      ]),
    ).toEqual([]);
    expect(
      slow([
        [1, 500],
        [2, 500],
        [3, 1000],
      ]),
    ).toMatchObject([{ kind: 'slow', seconds: 1, needed: 1000 }]);
  });
});

test('of the spells of one kind and source, the one that needs most is the finding', () => {
  const spell = (kind, node, needed, more) => ({ kind, node, source: 's', measured: 1, needed, ...more });
  const workspace = capture(0, 0, [], {
    spells: [
      spell('slow', 'a', 5),
      spell('slow', 'ddr', 9),
      spell('above', 'a', 0, { from: 2, seconds: 3 }),
      spell('below', 'a', 9),
    ],
  });
  expect(findingsOf(workspace, 'clock-below-demand')).toMatchObject([
    { subjects: ['ddr'], message: expect.stringContaining('same instant') },
  ]);
  expect(findingsOf(workspace, 'traffic-above-vote')[0].message).toMatch(/up to 1 kB\/s.*for 3 s.*\(s\)\.$/);
  expect(findingsOf(workspace, 'vote-above-traffic')).toMatchObject([{ severity: 'note' }]);
});

describe('words', () => {
  /** With these figures, and nodes of 8 B, a vote is the bandwidth in kB/s. */
  const BCM = { name: 'MC0', nodes: ['ddr'], address: 0x50000, enableMask: 0, voteScale: 1, unit: 1, width: 8 };
  const valid = (x, y) => 0x60000000 + x * 2 ** 14 + y;
  const word = (value, state = 'active', source = 'apps_rsc') => ({
    kind: 'word',
    on: '0x50000',
    source,
    state,
    value,
  });
  const sentTo = (avg, peak, words, more) =>
    capture(avg, peak, words, { provider: { family: 'qcom-rpmh', bcms: [BCM] }, ...more });

  test('hold a valid bit and two votes of 14 bits', () => {
    expect(decodeWord(0x6fffc002)).toMatchObject({ valid: true, x: 16_383, y: 2 });
    expect(decodeWord(0x40000000).valid).toBe(false);
  });

  test("belong to a BCM by its address and its voter's controller", () => {
    const display = { ...BCM, voter: 'disp_0' };
    expect([isWordFor(BCM, word(0)), isWordFor(display, word(0, 'active', 'disp_rsc'))]).toEqual([true, true]);
    expect([
      isWordFor(display, word(0)),
      isWordFor({ ...BCM, address: 4 }, word(0)),
      isWordFor(BCM, { ...word(0), kind: 'clock' }),
    ]).toEqual([false, false, false]);
  });

  test('stand for the larger of the average over all channels and the peak', () => {
    // 30 × 2 channels × 1000 × 4 B ÷ (10 × 8 B)
    const [bcm, node] = [
      { ...BCM, unit: 1000, voteScale: 10 },
      { buswidth: 4, channels: 2 },
    ];
    expect([valid(30, 50), valid(30, 70), 0x40000005].map((each) => wordKBps(each, bcm, node))).toEqual([
      3000, 3500, 0,
    ]);
    for (const lacking of [{ enableMask: 1 }, { unit: 0 }, { width: 0 }])
      expect(wordKBps(valid(1, 1), { ...bcm, ...lacking }, node)).toBeNaN();
  });

  test('differ if either vote does, after the cap', () => {
    const differs = (avg, peak, value) => wordsSent(new Model(sentTo(avg, peak, [word(value)])), BCM)[0].differs;
    expect([differs(3, 5, valid(3, 5)), differs(2e4, 2e4, valid(16_383, 16_383)), differs(0, 0, 0x40000005)]).toEqual([
      false,
      false,
      false,
    ]);
    expect([differs(3, 5, valid(4, 5)), differs(3, 5, valid(3, 4))]).toEqual([true, true]);
  });

  test('come in the order of the states', () => {
    const words = [word(0, 'sleep'), word(0, null), word(0, 'active'), word(0, 'wake')];
    expect(
      wordsSent(new Model(sentTo(0, 0, words)), BCM)
        .map(({ state }) => state)
        .slice(0, 3),
    ).toEqual(['active', 'wake', 'sleep']);
  });

  test("give a finding only for the active state, against the device's own whole votes", () => {
    const count = (sent, more) => findingsOf(sentTo(3, 5, [sent], more), 'sent-differs').length;
    expect([count(word(valid(9, 9))), count(word(valid(3, 5))), count(word(valid(9, 9), 'sleep'))]).toEqual([1, 0, 0]);
    for (const origin of [{ kind: 'board' }, { kind: 'trace', untagged: true }, { kind: 'capture', excerpt: true }])
      expect(count(word(valid(9, 9)), { origin })).toBe(0);
  });

  test('tell what the nodes of their BCM were granted, by the active one', () => {
    const model = new Model(sentTo(3, 5, [word(valid(1, 1), 'sleep'), word(valid(3, 5))]));
    expect(figuresOf(model, 1).granted).toMatchObject({ text: '5 kB/s', basis: expect.stringContaining('x 3, y 5') });
    expect(figuresOf(model, 0)).toBeUndefined();
  });
});

describe('figures', () => {
  test('keep apart what was asked, granted and measured', () => {
    const model = new Model(
      capture(80, 160, [traffic(30), traffic(40, { source: 'other', partial: true }), clock(50), clock(7, 'a')]),
    );
    expect(figuresOf(model, 1)).toMatchObject({
      asked: { text: '160 kB/s', basis: expect.stringContaining('20 kHz') },
      granted: { text: '400 kB/s' },
      measured: { text: '≥ 70 kB/s', basis: 'pmu 30 kB/s + other 40 kB/s' },
    });
    expect([measuredOf(model, 1), measuredOf(model, 0)]).toEqual([
      { kBps: 70, kHz: 50 },
      { kBps: undefined, kHz: 7 },
    ]);
  });

  test('ask for the sum on i.MX, and for the maximum where pinned', () => {
    expect(figuresOf(new Model(capture(80, 160, [traffic(1)], { provider: { family: 'imx' } })), 1).asked.text).toBe(
      '240 kB/s',
    );
    expect(figuresOf(new Model(capture(0, MAX, [traffic(1)])), 1)).toMatchObject({
      asked: { text: 'maximum', basis: expect.not.stringContaining('Hz') },
      measured: { text: '1 kB/s', basis: 'pmu' },
    });
  });

  test('give a clock as it is where no width turns it into a bandwidth', () => {
    expect(figuresOf(new Model(capture(0, 0, [clock(50)], { node: { buswidth: 0 } })), 1).granted.text).toBe('50 kHz');
  });

  test("a bus's clock is written once, on its memory", () => {
    expect([...measuredBadges(new Model(capture(0, 0, [clock(50, 'a'), clock(50)])))]).toEqual([
      [1, expect.stringContaining('50 kHz')],
    ]);
  });
});
