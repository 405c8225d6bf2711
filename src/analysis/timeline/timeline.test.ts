import { describe, expect, test } from 'vitest';
import { design } from '../../testing/helpers.ts';
import { curvesOf } from './curves.ts';
import { Model } from '../loads/model.ts';
import { callInfo, timelineOverview } from './timeline.ts';

const MAX = 2147483647;

/** From rows of [call, avg, peak]. */
const series = (names, ...rows) => ({
  ...names,
  calls: Uint32Array.from(rows, ([call]) => call),
  avg: Uint32Array.from(rows, ([, avg]) => avg),
  peak: Uint32Array.from(rows, ([, , peak = 0]) => peak),
});
const node = (name, ...rows) => series({ name }, ...rows);
const path = (id, ...rows) => series({ id, device: 'dev' }, ...rows);
const gauge = (kind, on, times, values) => ({ kind, on, source: 'pmu', times, values });

/** Twelve seconds, so that a second is 100 slices. */
const trace = (more) => ({
  times: [10, 13, 16, 19, 22],
  callPath: [0, 1, 0, 9, 0],
  callResult: [0, -22, 0, 0, 0],
  nodes: [],
  paths: [],
  ...more,
});

const model = (more) =>
  new Model(
    design(['a>b>ddr'], [], {
      node: { buswidth: 0 },
      ceilings: [{ on: 'node', name: 'b', capacityKBps: 1000 }],
      ...more,
    }),
  );
const overview = (more, withStatistics) => timelineOverview(model(), trace(more), withStatistics);

describe('statistics', () => {
  test('are weighted by time, and leave out what is pinned', () => {
    const [row] = overview({ nodes: [node('b', [0, 1200, 30], [1, 0, 0], [2, 0, MAX], [3, 0, 60])] }).statistics;
    expect(row).toEqual({
      kind: 'node',
      name: 'b',
      meanAvg: 400,
      maxAvg: 1200,
      meanPeak: 30,
      maxPeak: 60,
      active: 0.75,
      pinned: 0.25,
      saturated: 0.25,
    });
  });

  test('start at the first event, and leave out gaps', () => {
    // From 16 s, less a gap of 2 s: 1 s at 2000 and 3 s at 400.
    const marks = [{ from: 16, to: 18 }];
    const { statistics, marks: shown } = overview({ nodes: [node('b', [2, 2000], [3, 400])], marks });
    expect(statistics[0]).toMatchObject({ meanAvg: 800, saturated: 0.25, active: 1 });
    expect(shown).toEqual(marks);
  });

  test('have no mean where all is pinned, and no saturation where no limit is known', () => {
    const { statistics } = overview({ nodes: [node('a', [0, MAX]), node('stranger', [0, 5])] });
    expect(statistics[0]).toMatchObject({ meanAvg: 0, meanPeak: 0, pinned: 1, saturated: undefined });
    expect(statistics[1]).toMatchObject({ meanAvg: 5, saturated: undefined });
  });

  test('of a consumer add the averages of its paths, and take the highest peak', () => {
    // 100 / 50 for 3 s, 300 / 50 for 3 s, then 200 / 10 for 6 s.
    const paths = [path('p0', [0, 100, 50], [2, 0, 0]), path('p1', [1, 200, 10])];
    expect(overview({ paths }).statistics).toMatchObject([
      { name: 'dev', meanAvg: 200, maxAvg: 300, meanPeak: 30, maxPeak: 50 },
    ]);
    expect(overview({ paths, nodes: [node('b', [0, 1])] }, false).statistics).toEqual([]);
  });
});

describe('the overview', () => {
  test('marks the slices in which a node is over its limit, and not at it', () => {
    const { saturatedSlices: slices } = overview({ nodes: [node('b', [0, 1000], [1, 1001], [2, 0])] });
    expect([slices.indexOf(1), slices.lastIndexOf(1)]).toEqual([300, 600]);
    expect(overview({ nodes: [node('b', [4, 2000])] }).saturatedSlices.indexOf(1)).toBe(1199);
  });

  test('takes as worst the first highest share, else the highest load, else the last call', () => {
    const unlimited = node('a', [0, 50, 0], [3, 1, 9e8], [4, 60, 0]);
    expect(overview({ nodes: [unlimited, node('b', [0, 1], [1, 2], [2, 2])] }).worst).toEqual({ call: 1, node: 'b' });
    expect(overview({ nodes: [unlimited] }).worst).toEqual({ call: 3, node: 'a' });
    expect(overview({ nodes: [node('b', [0, MAX])] }).worst).toEqual({ call: 4, node: 'b' });
  });

  test('leads with measured traffic, the memory first; and with the worst node if nothing was measured', () => {
    const lead = (gauges) => overview({ nodes: [node('b', [0, 5])], gauges }).lead;
    const [atA, atMemory] = ['a', 'ddr'].map((on) => gauge('traffic', on, [10], [1]));
    const leads = [[atA, atMemory], [atA], [{ ...atA, kind: 'clock' }], undefined].map(lead);
    expect(leads).toEqual(['ddr', 'a', 'ddr', 'b']);
    expect(overview({}).lead).toBe('ddr');
  });
});

test('a call is found by its number or by a time, within the trace', () => {
  const recorded = trace({ paths: [path('p0', [0, 100, 50]), path('p1', [1, 200, 10])] });
  expect(callInfo(recorded, { time: 15 })).toEqual({
    call: 1,
    time: 13,
    pathId: 'p1',
    device: 'dev',
    avg: 200,
    peak: 10,
    ret: -22,
  });
  expect([{ time: 0 }, { call: 99 }].map((at) => callInfo(recorded, at).call)).toEqual([0, 4]);
  expect(callInfo(recorded, { call: 3 })).toMatchObject({ pathId: undefined, avg: 0, peak: 0 });
});

describe('curves', () => {
  const at = (curve, ...slices) => slices.map((slice) => curve[slice]);

  test('keep the highest value of a slice, and are blank while pinned or unknown', () => {
    const nodes = [node('a', [0, 1]), node('b', [1, 700, 20], [2, 10, 30], [3, MAX])];
    const { asked, ...others } = curvesOf(model(), trace({ nodes }), 'b');
    expect(at(asked, 299, 300, 600, 601, 900, 901)).toEqual([NaN, 700, 700, 30, 30, NaN]);
    expect(others).toEqual({});
  });

  test('are blank within a gap, but not at a marker', () => {
    const marks = [{ from: 11 }, { from: 13, to: 16 }, { from: 19, to: 22 }];
    const { asked } = curvesOf(model(), trace({ paths: [path('p0', [0, 1]), path('p1', [0, 5])], marks }), 'p1');
    expect(at(asked, 101, 300, 301, 599, 600, 900, 1199)).toEqual([5, 5, NaN, NaN, 5, 5, NaN]);
  });

  test('hold each reading until the next, and turn a clock into what it carries', () => {
    const gauges = [gauge('traffic', 'b', [13, 16], [40, 20]), gauge('clock', 'b', [10], [100])];
    const { measured, granted } = curvesOf(model({ node: { buswidth: 8 } }), trace({ gauges }), 'b');
    expect(at(measured, 299, 300, 601, 1199)).toEqual([NaN, 40, 20, 20]);
    expect(at(granted, 0, 1199)).toEqual([800, 800]);
  });

  test("draw a capture's vote and clock as level lines, and a design's vote not at all", () => {
    const measurements = [{ kind: 'clock', on: 'b', source: 'clk', value: 100 }];
    const curves = (kind, peak, nodes = []) =>
      curvesOf(
        new Model(design(['a>b'], [['dev', 'a', 'b', 5, peak]], { origin: { kind }, measurements })),
        trace({ nodes }),
        'b',
      );
    expect([curves('capture', 70).asked[0], curves('capture', 70).granted[0]]).toEqual([70, 800]);
    expect(curves('capture', MAX).asked).toBeUndefined();
    expect(curves('design', 70).asked).toBeUndefined();
    expect(curves('capture', 70, [node('a', [0, 1])]).asked).toBeUndefined();
  });
});
