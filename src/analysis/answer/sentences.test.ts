import { describe, expect, test } from 'vitest';
import { design } from '../../testing/helpers.ts';
import { Model } from '../loads/model.ts';
import { findFix } from './fix.ts';
import { answerFor } from './index.ts';
import { changedPaths, takeMoment } from './moment.ts';

const MAX = 2147483647;
const capacities = (limits) =>
  Object.entries(limits).map(([name, capacityKBps]) => ({ on: 'node', name, capacityKBps }));
const clock = (kHz) => [{ on: 'provider', name: 'noc', kHz }];

/** Votes, as [avg, peak, tag] by device, on a > ddr. Unless told otherwise, only ddr has a limit, of 1 GB/s. */
const modelOf = (votes, more) =>
  new Model(
    design(
      ['a>ddr'],
      Object.entries(votes).map(([device, [avg, peak = 0, tag]]) => [device, 'a', 'ddr', avg, peak, tag]),
      {
        node: { buswidth: 0 },
        ceilings: capacities({ ddr: 1e6 }),
        ...more,
      },
    ),
  );
const ask = (model, more) => answerFor(model, { kernelNames: true, ...more });
const UNLIMITED = { ceilings: [] };
/** ddr is assumed to carry 2133 MHz × 1 B. */
const ASSUMED = { ceilings: capacities({ a: 9e6 }), node: { buswidth: 1 } };
const RPMH = { provider: { family: 'qcom-rpmh' } };
const IMX = { provider: { family: 'imx' }, node: { bwMul: 1, bwDiv: 1 }, ceilings: clock(1e6) };

/** The answer after the first path's vote changes. */
function afterVote(model, avg, peak = 0) {
  const before = takeMoment(model);
  model.vote(0, { avg, peak });
  return ask(model, { before });
}

describe('at rest', () => {
  test.each([
    [{}, {}, 'No request is known', 'idle'],
    [{}, { booting: true }, 'Start-up has not ended', 'pinned'],
    [{ X: [0] }, {}, 'Nothing is in use', 'idle'],
    [{ X: [5e5] }, {}, 'ddr is at 50%', 'loaded'],
    [{ X: [MAX] }, {}, 'ddr is held at maximum', 'pinned'],
    [{ X: [5, 5] }, UNLIMITED, 'ddr carries 5 kB/s', 'loaded'],
    [{ X: [5, 6] }, UNLIMITED, 'ddr carries a peak of 6 kB/s', 'loaded'],
    [{ X: [3e6] }, ASSUMED, 'ddr carries 3 GB/s, probably too much', 'assumed'],
  ])('%j with %j reads "%s"', (votes, more, headline, tone) => {
    expect(ask(modelOf(votes, more))).toMatchObject({ headline, tone });
  });

  test.each([
    [{ X: [5, 5], Y: [0] }, {}, 'X alone asks for 5 kB/s, against a limit of 1 GB/s'],
    [{ X: [5] }, ASSUMED, 'against an assumed limit of 2.13 GB/s'],
    [{ X: [5], Y: [7] }, UNLIMITED, /Y 7 kB\/s \+ X 5 kB\/s$/],
    [{ X: [5], Y: [7], Z: [1], W: [9, 0, 4] }, RPMH, 'Y 7 kB/s + 2 others 6 kB/s'],
    [{ X: [5, 6], Y: [0, 9] }, {}, 'the peak of Y (9 kB/s) is above the sum of the averages, 5 kB/s'],
    [{ X: [0, 9] }, {}, 'is all that is asked'],
    [{ X: [5, 2e6] }, {}, 'is too much by itself, against a limit of 1 GB/s'],
    [{ X: [0, 80] }, { node: { channels: 4 }, ceilings: clock(1000) }, '80 kB/s on each of 4 channels, so 320 kB/s'],
    [
      { X: [0, 100, 1], Y: [0, 300] },
      { provider: { family: 'tegra30' } },
      'X (100 kB/s, which counts as 400 kB/s here)',
    ],
    [{ X: [5, 6] }, IMX, 'the averages (5 kB/s) and the highest peak (6 kB/s) add up'],
    [{ X: [5] }, IMX, 'X alone'],
    [{ X: [0, MAX], Y: [5] }, {}, /^X asks for all there is/],
    [{ X: [5] }, { booting: true }, 'until every driver has started'],
    [
      { X: [5] },
      { captured: [{ name: 'ddr', avg: 9, peak: 0, requestedAvg: 5, requestedPeak: 0 }] },
      /reads 9 kB\/s.*add up to 5 kB\/s/,
    ],
  ])('%j with %j has its reason', (votes, more, reason) => {
    expect(ask(modelOf(votes, more)).reason).toMatch(reason);
  });

  test('where ports share a clock, the sum or the peak of the whole bus is the reason', () => {
    const reason = (avg, peak) => {
      const votes = [
        ['X', 'a', 'ddr', 80, 0],
        ['Y', 'b', 'c', avg, peak],
      ];
      return ask(
        new Model(design(['a>ddr', 'b>c'], votes, { provider: { family: 'qcom-msm8974' }, ceilings: clock(1000) })),
      ).reason;
    };
    // Each vote counts at both nodes of its path.
    expect(reason(40, 0)).toContain('add up to 240 kB/s');
    expect(reason(0, 800)).toContain('another has a peak of 800 kB/s');
  });

  test('a fuller node near its limit is named, unless the memory is near its own', () => {
    const advice = (limits) => ask(modelOf({ X: [900] }, { ceilings: capacities(limits) })).advice;
    expect(advice({ a: 1000, ddr: 9000 })).toBe('a is fuller, at 90%.');
    expect(advice({ a: 1000, ddr: 1100 })).toBeUndefined();
    expect(advice({ a: 2000, ddr: 9000 })).toBeUndefined();
  });

  test('paths that stop short of memory give an estimate, from 1 MB/s on and unless something is saturated', () => {
    const short = (avg, limits = { ddr: 2000 }) =>
      new Model(
        design(['a>b>ddr'], [['X', 'a', 'b', avg, 0]], { provider: { family: 'imx' }, ceilings: capacities(limits) }),
      );
    expect([999, 1000].map((avg) => ask(short(avg)).headline)).toEqual(['a carries 999 kB/s', 'ddr is at about 50%']);
    expect([2000, 2001].map((avg) => ask(short(avg)).tone)).toEqual(['idle', 'assumed']);
    expect(ask(short(1000, { a: 500 })).headline).toBe('a is at 200%');
    expect(afterVote(short(1000), 1500).headline).toBe('ddr went from about 50% to 75%');
    expect(afterVote(short(0, { a: 500 }), 1500).headline).toBe('a went from 0% to 300%');
  });
});

describe('after a change', () => {
  test('only paths with another vote have changed', () => {
    const model = modelOf({ X: [1, 1], Y: [1, 1], Z: [1, 1] });
    const before = takeMoment(model);
    model.vote(0, { avg: 2, peak: 1 });
    model.vote(2, { avg: 1, peak: 2 });
    expect(changedPaths(before, model)).toEqual([0, 2]);
  });

  test('the device that moved comes first, from 2% of the sum', () => {
    expect(afterVote(modelOf({ X: [0], Y: [490_000] }), 10_000)).toMatchObject({
      headline: 'ddr went from 49% to 50%',
      reason: expect.stringContaining(': X 10 MB/s + Y'),
    });
    expect(afterVote(modelOf({ X: [0], Y: [490_000] }), 9000).reason).toContain(': Y 490 MB/s + X');
  });

  test('a node that was relieved is the news, and not the memory', () => {
    expect(afterVote(modelOf({ X: [200] }, { ceilings: capacities({ a: 100, ddr: 1000 }) }), 50).headline).toBe(
      'a went from 200% to 50%',
    );
  });

  test('a vote for the maximum goes to "maximum"', () => {
    expect(afterVote(modelOf({ X: [5e5] }), MAX).headline).toBe('ddr went from 50% to maximum');
  });

  test.each([
    ['does not count in the power state', { X: [1, 1, 4], Y: [5e5] }, [2, 2], RPMH],
    ['asks for all there is', { X: [1], Y: [0, MAX] }, [2], {}],
    ['peaks do not add up', { X: [0, 1], Y: [0, 5e5] }, [0, 2], {}],
    ['about level', { X: [499_999], Y: [0, 5e5] }, [500_001], {}],
    ['too small to show', { X: [5e5] }, [500_001], {}],
    ['too small to show', { X: [0, 5e5] }, [0, 500_001], {}],
    ['too small to show', { X: [1], Y: [0, 5e5] }, [2], IMX],
    ['is still above the sum', { X: [1], Y: [0, 5e5] }, [2], {}],
    ['a peak does not add to the averages', { X: [5e5, 1] }, [5e5, 2], {}],
  ])('a figure that stays is explained with "%s": %j, then %j', (reason, votes, [avg, peak], more) => {
    expect(afterVote(modelOf(votes, more), avg, peak)).toMatchObject({
      headline: expect.stringContaining('ddr stays at'),
      reason: expect.stringContaining(reason),
    });
  });
});

describe('a selection', () => {
  const about = (selection, votes = { X: [5, 7] }, more = {}) => ask(modelOf(votes, more), { selection });
  const LINK = { kind: 'link', from: 'a', to: 'ddr' };
  const PATH = { kind: 'path', id: 'p0' };

  test.each([
    [{ kind: 'node', name: 'a' }, [0], 'a is idle'],
    [{ kind: 'provider', device: 'noc' }, [0], 'noc is idle'],
    [{ kind: 'provider', device: 'noc' }, [5e5], 'ddr is at 50%'],
    [LINK, [0], 'This link is idle'],
    [LINK, [5, 7], 'This link carries avg 5 kB/s and peak 7 kB/s'],
    [LINK, [MAX], 'This link is held at maximum'],
    [PATH, [0], 'X is idle'],
    [PATH, [5], 'X asks for avg 5 kB/s and peak 0'],
    [PATH, [0, 7], 'X asks for avg 0 and peak 7 kB/s'],
  ])('%j with the vote %j reads "%s"', (selection, vote, headline) => {
    expect(about(selection, { X: vote }).headline).toBe(headline);
  });

  test('of something that is gone is passed over', () => {
    for (const gone of [
      { kind: 'node', name: 'z' },
      { kind: 'provider', device: 'z' },
      { ...LINK, to: 'z' },
      { ...PATH, id: 'z' },
    ])
      expect(about(gone).headline).toBe('ddr is at <1%');
  });

  test('of a path with no route says why', () => {
    const answer = ask(new Model(design(['a>b'], [['X', 'b', 'a', 5, 5]])), { selection: PATH });
    expect(answer).toMatchObject({ headline: 'X carries nothing', reason: expect.stringContaining('No links lead') });
  });

  test('of a flow adds up its paths', () => {
    const workspace = design(
      ['a>b', 'a>c'],
      [
        ['X', 'a', 'b', 30, 7],
        ['X', 'a', 'c', 10, 9],
      ],
    );
    for (const path of workspace.paths) path.part = { of: 'X/flow', avg: 0.5, peak: 1 };
    expect(ask(new Model(workspace), { selection: PATH }).headline).toContain('avg 40 kB/s and peak 9 kB/s');
  });
});

describe('a fix', () => {
  const fixOf = (votes, more, moved) => findFix(modelOf(votes, more), 1, moved);

  test('lowers the heaviest vote to three digits, and leaves the model as it was', () => {
    const model = modelOf({ X: [123_456, 5], Y: [900_000, 1234] });
    const before = model.loads.cells.slice();
    // 1,000,000 − 123,456 = 876,544
    expect(findFix(model, 1)).toMatchObject({
      pathId: 'p1',
      avg: 876_000,
      peak: 1234,
      text: 'Y at 876 MB/s',
      isDrastic: false,
    });
    expect(model.loads.cells).toEqual(before);
  });

  test('lowers the peak, or both figures, where they are too much', () => {
    expect(fixOf({ X: [5, 2e6] }).text).toBe('X at a peak of 1 GB/s');
    expect(fixOf({ X: [3e6, 2e6] }).text).toBe('X at 1 GB/s with a peak of 1 GB/s');
  });

  test('takes the vote that moved, as long as that keeps 1 MB/s', () => {
    expect(fixOf({ X: [5000], Y: [999_000] }, {}, 0)).toMatchObject({ pathId: 'p0', avg: 1000 });
    expect(fixOf({ X: [5000], Y: [999_001] }, {}, 0)).toMatchObject({ pathId: 'p1', avg: 995_000 });
    expect(fixOf({ X: [900] }, { ceilings: capacities({ ddr: 500 }) })).toMatchObject({ avg: 500, isDrastic: true });
  });

  test('names the path where a device votes on two', () => {
    const text = (avg) =>
      findFix(
        new Model(
          design(
            ['a>ddr', 'b>ddr'],
            [
              ['X', 'a', 'ddr', 9000, 0],
              ['X', 'b', 'ddr', avg, 0],
              ['Y', 'b', 'ddr', 0, 1],
            ],
            { ceilings: capacities({ ddr: 5000 }) },
          ),
        ),
        1,
      ).text;
    expect([text(1000), text(0)]).toEqual([expect.stringMatching(/^X's path from .* at 4 MB\/s$/), 'X at 5 MB/s']);
  });

  test('says what it leaves in doubt, or saturated', () => {
    const advice = (votes, more) => ask(modelOf(votes, more)).advice;
    expect(advice({ X: [2e6] })).toBe('It fits with X at 1 GB/s.');
    expect(advice({ X: [2e6], Y: [2e6] })).toMatch(/more than one/);
    expect(advice({ X: [3e6] }, ASSUMED)).toBe('It fits with X at 2.13 GB/s.');
    expect(advice({ X: [10e6] }, ASSUMED)).toBe('It fits the known limits with X at 9 GB/s.');
    expect(afterVote(modelOf({ X: [0] }, ASSUMED), 3e6).advice).toMatch(/^It is probably too much for ddr/);
    const elsewhere = (limits) =>
      ask(
        new Model(
          design(
            ['a>ddr', 'b>c'],
            [
              ['X', 'a', 'ddr', 9000, 0],
              ['Y', 'b', 'c', 9000, 0],
            ],
            { ceilings: capacities({ ddr: 5000, ...limits }) },
          ),
        ),
      ).advice;
    expect(elsewhere({ b: 10 })).toMatch(/another port stays saturated/);
    expect(elsewhere({ b: 10, c: 10 })).toMatch(/2 other ports stay saturated/);
  });
});
