import { describe, expect, test } from 'vitest';
import { design } from '../../testing/helpers.ts';
import { planFlows } from './flows.ts';
import { findSidePaths, focusOf, memoriesOf } from './focus.ts';
import { Model } from '../loads/model.ts';

const MAX = 2147483647;
const capacity = (name, capacityKBps) => ({ on: 'node', name, capacityKBps });
const numbered = (prefix, count) => Array.from({ length: count }, (_, i) => `${prefix}${i}`);

/** Each vote, as [avg, peak], comes from a port of its own into the memory. */
function star(votes, { spare = 0, ...more } = {}) {
  const ports = numbered('m', votes.length);
  const chains = [...ports.map((port) => `${port}>ddr`), ...numbered('spare', spare)];
  return design(
    chains,
    ports.map((port, i) => [port, port, 'ddr', votes[i][0], votes[i][1] ?? 0, votes[i][2]]),
    more,
  );
}

/** Providers from their nodes, each with the nodes that it links to. */
const providers = (buses, facts = {}) =>
  Object.entries(buses).map(([device, nodes]) => ({
    device,
    nodes: Object.entries(nodes).map(([name, links]) => ({ name, links, buswidth: 8 })),
    ...facts[device],
  }));

describe('the focus', () => {
  function focus(workspace, marks) {
    const model = new Model(workspace);
    const { routes, ...rest } = focusOf(model, marks);
    return { ...rest, starts: routes.map(([node]) => model.graph.nodeNames[node]) };
  }
  const LARGE = { origin: { kind: 'board' }, spare: 40 };

  test('ranks trouble first, then the average plus a quarter of the peak', () => {
    const votes = [[100], [0, 360], [70, 160], [20], [0]];
    const { starts, limited } = focus(star(votes, { ceilings: [capacity('m3', 10)] }));
    expect(starts).toEqual(['m3', 'm2', 'm0', 'm1', 'm4']);
    expect(limited).toEqual([4]);
  });

  test('does not take an idle path on a saturated node for trouble', () => {
    const workspace = design(
      ['a>hub', 'b>hub', 'c>d'],
      [
        ['x', 'a', 'hub', 0, 0],
        ['y', 'b', 'hub', 20, 0],
        ['z', 'c', 'd', 1, 0],
      ],
      { ceilings: [capacity('hub', 10)] },
    );
    expect(focus(workspace).starts).toEqual(['b', 'c', 'a']);
  });

  test('on a large chip takes a thousandth of the heaviest real vote for a token', () => {
    const votes = [[0, MAX], [1_000_000], [1001], [1000]];
    expect(focus(star(votes, LARGE))).toMatchObject({ carrying: 3, starts: ['m0', 'm1', 'm2', 'm3'] });
    // Up to 32 nodes, in a design and in a trace, every path counts.
    for (const more of [{ spare: 27 }, { origin: { kind: 'design' } }, { origin: { kind: 'trace' } }])
      expect(focus(star(votes, { ...LARGE, ...more })).carrying).toBe(4);
  });

  test('has each route once, at most 40, and none for a path without one', () => {
    expect(
      focus(
        design(
          ['a>b'],
          [
            ['x', 'a', 'b', 1, 1],
            ['y', 'a', 'b', 1, 1],
            ['z', 'b', 'a', 1, 1],
          ],
        ),
      ).starts,
    ).toEqual(['a']);
    expect(focus(star(Array(41).fill([1]))).starts).toHaveLength(40);
  });

  test('leaves out paths that lead away from memory, unless they are in trouble or all there is', () => {
    const votes = [
      ['x', 'a', 'ddr', 1, 0],
      ['x', 'b', 'regs', 20, 0],
      ['x', 'ddr', 'a', 0, 0],
    ];
    const board = (more, paths = votes) => design(['a>ddr', 'b>regs'], paths, { origin: { kind: 'board' }, ...more });
    expect(findSidePaths(new Model(board()))).toEqual([false, true, false]);
    expect(findSidePaths(new Model(board({}, votes.slice(1))))).toEqual([false, false]);
    expect(focus(board()).starts).toEqual(['a']);
    expect(focus(board({ ceilings: [capacity('regs', 10)] })).starts).toEqual(['b', 'a']);
    expect(focus(board({ origin: { kind: 'design' } })).starts).toEqual(['b', 'a']);
  });

  test('adds nodes that were measured or carry a load with no path, and puts marked ones first', () => {
    const reading = (name, peak) => ({ name, avg: 0, peak, requestedAvg: 0, requestedPeak: 0 });
    const workspace = design(['a>b', 'loaded', 'pinned', 'measured', 'marked', 'from>to'], [['x', 'a', 'b', 1, 1]], {
      captured: [reading('loaded', 5), reading('pinned', MAX + 1)],
      measurements: [
        { kind: 'traffic', on: 'measured' },
        { kind: 'clock', on: 'to' },
      ],
    });
    expect(focus(workspace).starts).toEqual(['a', 'measured', 'loaded']);
    const marks = { nodes: [0, 1, 0, 0, 0, 1], links: [0, 1] };
    expect(focus(workspace, marks).starts).toEqual(['from', 'measured', 'loaded', 'marked', 'a']);
  });

  test("has at most two memories, and no voter's copy", () => {
    const buses = providers({ one: { ebi0: [], ebi1: [], ebi2: [] }, two: { dram: [] }, three: { ddr: [] } });
    buses[0].nodes[2].twinOf = 'ebi0';
    expect(memoriesOf(new Model(design([], [], { providers: buses })))).toEqual([[0, 1], [3]]);
  });
});

describe('the flows', () => {
  const plan = (workspace, only) => planFlows(new Model(workspace), only);
  const titles = (workspace, only) => plan(workspace, only).flows.map(({ title }) => title);

  test('are the paths to memory, or all where there is none, within the nodes shown', () => {
    const votes = [
      ['x', 'a', 'ddr', 1, 0],
      ['y', 'a', 'regs', 1, 0],
      ['lost', 'ddr', 'a', 1, 0],
    ];
    const workspace = design(['a>ddr', 'a>regs'], votes);
    expect(titles(workspace)).toEqual(['x']);
    expect(titles(workspace, new Set([0, 2]))).toEqual(['y']);
    expect(plan(design(['a']))).toEqual({ flows: [] });
  });

  test('keep the order of their paths, whatever they carry', () => {
    expect(titles(star([[2], [0], [3]]))).toEqual(['m0', 'm1', 'm2']);
  });

  test('from nine on put together those up to a thousandth of the heaviest', () => {
    // A peak weighs a quarter.
    const light = [[0, 40], [0, 44], [10]];
    expect(titles(star([...Array(5).fill([10_000]), ...light]))).toHaveLength(8);
    expect(titles(star([...light, ...Array(6).fill([10_000])]))).toEqual([
      'm1',
      'm3',
      'm4',
      'm5',
      'm6',
      'm7',
      'm8',
      '2 others',
    ]);
  });

  test('show the 14 heaviest', () => {
    const { flows } = plan(star(Array.from({ length: 16 }, (_, i) => [100 + i])));
    expect(flows).toHaveLength(15);
    expect(flows.at(-1)).toMatchObject({ title: '2 others', avg: 201 });
  });

  test("count what counts in the state shown, and mark a port's as estimated", () => {
    const consumers = [{ device: 'm0' }, { device: 'm1', port: true }];
    expect(plan(star([[5, 0, 4], [7]], { consumers, provider: { family: 'qcom-rpmh' } })).flows).toEqual([
      { title: 'm0', estimated: false, paths: [], providers: [0], end: 1, avg: 0 },
      { title: 'm1', estimated: true, paths: [{ path: 1, id: 'p1', peakFactor: 1 }], providers: [0], end: 1, avg: 7 },
    ]);
    expect(plan(star([[0, 5, 1]], { provider: { family: 'tegra30' } })).flows[0].paths[0].peakFactor).toBe(4);
  });

  test('end at interleaved controllers as at one memory, which has no column', () => {
    const buses = providers(
      { cache: { a: ['ebi0', 'ebi1'], in: ['a'] }, ram: { ebi0: [], ebi1: [] } },
      { cache: { hitRate: 0.5 }, ram: { dram: 'DDR4' } },
    );
    const votes = [
      ['x', 'in', 'ebi0', 30, 0],
      ['x', 'in', 'ebi1', 30, 0],
    ];
    const { flows, gauge } = plan(
      design([], votes, { providers: buses, ceilings: [{ on: 'provider', name: 'ram', capacityKBps: 100 }] }),
    );
    expect(flows).toMatchObject([
      { end: 2, endTitle: 'ram × 2', providers: [0], cached: true, avg: 60, paths: [{ peakFactor: 2 }, {}] },
    ]);
    expect(gauge).toEqual({ node: 2, limit: { avg: 200, peak: 200 }, caption: 'Limit 200 kB/s', assumed: false });
  });

  test('have a gauge at the fullest end, if that has a limit', () => {
    const votes = [
      ['x', 'a', 'b', 10, 0],
      ['y', 'a', 'c', 80, 0],
    ];
    expect(plan(design(['a>b', 'a>c'], votes)).gauge).toMatchObject({ node: 2, assumed: true });
    expect(plan(design(['a>b', 'a>c'], votes, { node: { buswidth: 0 } })).gauge).toBeUndefined();
  });
});
