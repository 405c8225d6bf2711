import { describe, expect, test } from 'vitest';
import { design } from '../../testing/helpers.ts';
import { explain } from './explain.ts';
import { headroomText } from './headroom.ts';
import { remedy } from './remedy.ts';
import { Model } from '../loads/model.ts';
import { capacities, otherVoters } from './remarks.ts';
import { requestsAt } from '../loads/requests.ts';
import { rulesOf } from './rules.ts';

const MAX = 2147483647;
const capacity = (name, capacityKBps) => ({ on: 'node', name, capacityKBps });
const clock = (kHz) => [{ on: 'provider', name: 'noc', kHz }];
const vote = (device, avg, peak = 0, tag = 0) => [device, 'a', 'b', avg, peak, tag];
const workspaceOf = (votes, more) => design(['a>b'], votes, { ceilings: [capacity('b', 500)], ...more });
const pair = (votes, more) => new Model(workspaceOf(votes, more));
const [NODE, LINK, PATH, PROVIDER] = [
  { kind: 'node', name: 'b' },
  { kind: 'link', from: 'a', to: 'b' },
  { kind: 'path', id: 'p0' },
  { kind: 'provider', device: 'noc' },
];
const textOf = (model, selection) => explain(model, selection).lines.join('\n');
const RPMH = { provider: { family: 'qcom-rpmh' } };
const UNLIMITED = { ceilings: [], node: { buswidth: 0 } };

describe('a node', () => {
  test.each([
    ['b is idle', 0, {}],
    ['b is at 20%', 100, {}],
    ['b is pinned at maximum', MAX, {}],
    ['b carries 100 kB/s', 100, UNLIMITED],
    ['b needs 100 MHz; the limit is not published', 800_000, { ceilings: [] }],
  ])('has the headline "%s"', (headline, avg, more) => {
    expect(explain(pair([vote('x', avg)], more), NODE).headline).toBe(headline);
  });

  test('shows its demand against each kind of ceiling', () => {
    const first = (more) => explain(pair([vote('x', 80, 400)], more), NODE).lines[0];
    expect(first({})).toContain('= 400 kB/s of 500 kB/s');
    expect(first({ ceilings: clock(200) })).toContain('= 50 kHz of 200 kHz');
    expect(first({ ceilings: [] })).toMatch(/= 50 kHz against an assumed 533 MHz\.$/);
    expect(first(UNLIMITED)).toContain('no percentage');
  });

  test('adds the averages that count, largest first, and names who sets the peak', () => {
    const votes = [vote('y', 30, 7), vote('x', 10, 7), vote('z', 20, 6), vote('none', 0), vote('asleep', 99, 99, 4)];
    expect(explain(pair(votes, RPMH), NODE).lines.slice(1)).toEqual([
      'Average = y 30 kB/s + z 20 kB/s + x 10 kB/s = 60 kB/s. Peak = 7 kB/s, set by x and y.',
    ]);
    expect(textOf(pair([vote('x', 10)]), NODE)).toContain('Average = x 10 kB/s. Peak = 0.');
    expect(textOf(pair([vote('x', 0)]), NODE)).toContain('Average = 0.');
    expect(textOf(pair([]), NODE)).toContain('No path crosses it');
  });

  test('puts all but six averages together', () => {
    const { lines, stack } = explain(pair([1, 2, 3, 4, 5, 6, 7, 8].map((n) => vote(`d${n}`, n * 20))), NODE);
    expect(lines[1]).toContain('d3 60 kB/s + 2 more 60 kB/s = 720 kB/s');
    expect(stack.parts.map(({ kBps }) => kBps)).toEqual([160, 140, 120, 100, 80, 60, 60]);
    expect(stack).toMatchObject({ limitKBps: 500, isAssumed: false });
  });

  test('stacks only averages that count and are too much', () => {
    expect(explain(pair([vote('x', 500, 900)]), NODE).stack).toBeUndefined();
    const votes = [vote('x', 5e6), vote('none', 0), vote('asleep', 9, 0, 4)];
    expect(explain(pair(votes, { ...RPMH, ceilings: [] }), NODE).stack).toMatchObject({
      parts: [{ title: 'x' }],
      isAssumed: true,
    });
  });

  test('says when its sum wraps', () => {
    // 6,000,000,000 − 2^32 = 1,705,032,704
    const votes = ['x', 'y', 'z'].map((device) => vote(device, 2e9));
    expect(textOf(pair(votes), NODE)).toContain('= 6 TB/s, which is past 32 bits and reads 1.71 TB/s');
    expect(textOf(pair(votes, RPMH), NODE)).not.toContain('32 bits');
  });

  test('that is pinned names only the cause', () => {
    const votes = [vote('x', 0, MAX), vote('y', 5), vote('asleep', MAX, 0, 4)];
    expect(explain(pair(votes, RPMH), NODE).lines).toEqual([expect.stringMatching(/^x asks for/)]);
    expect(explain(pair(votes, { booting: true }), NODE).lines).toEqual([expect.stringMatching(/^sync_state/)]);
  });

  test('that was captured says what its requests come to', () => {
    const captured = [{ name: 'b', avg: 70, peak: 0, requestedAvg: 0, requestedPeak: 0 }];
    expect(textOf(pair([], { captured }), NODE)).toMatch(/add up to 0 \/ 0 kB\/s\.$/);
    expect(textOf(pair([], { captured, origin: { kind: 'trace' } }), NODE)).toContain('no traced path');
  });

  test('on a pooled bus says so while it is loaded', () => {
    const pooled = { provider: { family: 'qcom-msm8974' }, ceilings: clock(1000) };
    expect(textOf(pair([vote('x', 10)], pooled), NODE)).toContain('share one clock');
    expect(textOf(pair([vote('x', 0)], pooled), NODE)).not.toContain('share one clock');
  });

  test('tells whether a clock could be its ceiling', () => {
    expect([{}, UNLIMITED].map((more) => explain(pair([], more), NODE).limit.clocked)).toEqual([true, false]);
  });

  test('that is saturated has the risks of the real-time flows that cross it', () => {
    const votes = [vote('cam', 600), ['mic', 'c', 'd', 600, 0]];
    const consumers = ['cam', 'mic'].map((device) => ({ device, realTime: true }));
    const model = new Model(
      design(['a>b', 'c>d'], votes, { consumers, ceilings: [capacity('b', 500), capacity('d', 500)] }),
    );
    expect(textOf(model, NODE).match(/\w+ \(real time\)/g)).toEqual(['cam (real time)']);
  });
});

describe('a remedy', () => {
  const cure = (avg, peak, more) => remedy(pair([vote('x', avg, peak)], more), 1);

  test('cuts the average, the peak or both', () => {
    expect(cure(600, 500)).toBe('It fits with a capacity of 600 kB/s, or with 100 kB/s less average.');
    expect(cure(500, 700)).toBe('It fits with a capacity of 700 kB/s, or with no peak above 500 kB/s.');
    expect(cure(600, 700)).toContain('100 kB/s less average and no peak above 500 kB/s');
  });

  test('on i.MX cuts the sum of both', () => {
    const imx = { provider: { family: 'imx' }, node: { buswidth: 0, bwMul: 1, bwDiv: 1 }, ceilings: clock(500) };
    expect(cure(100, 600, imx)).toBe('It fits at 700 kHz, or with 200 kB/s less average and peak together.');
  });

  test.each([
    [999, '999 kHz'],
    [1001, '1.01 MHz'],
    [10_001, '10.1 MHz'],
    [100_001, '101 MHz'],
  ])('rounds a need of %i kHz up to %s', (kHz, shown) => {
    expect(cure(kHz * 8, 0, { ceilings: clock(100) })).toContain(`at ${shown},`);
  });

  test('widens a known bus to a power of two', () => {
    // Three times too much, so four times 8 B.
    expect(cure(2400, 0, { ceilings: clock(100) })).toContain('at 300 kHz, 32 B wide,');
    expect(cure(8e6, 0, { ceilings: [] })).not.toContain('wide');
  });

  test('for a memory allows for its efficiency, and counts controllers', () => {
    // 12 GB/s ÷ 8 B ÷ 50% is 3000 MT/s. Each of the two controllers is at 150%.
    const more = { provider: { dram: 'DDR4', efficiency: 0.5 }, node: { memory: true }, ceilings: clock(2_000_000) };
    expect(cure(12e6, 0, more)).toContain('at 3000 MT/s, with 3 controllers,');
  });
});

describe('a link', () => {
  test('is explained at its tighter end', () => {
    const end = (ceilings) => explain(pair([vote('x', 100)], { ceilings, node: { buswidth: 0 } }), LINK).limit.node;
    expect(end([capacity('a', 200), capacity('b', 500)])).toBe('a');
    expect(end([capacity('b', 500)])).toBe('b');
  });

  test('says that it feeds a saturated node, if it carries something', () => {
    const model = new Model(design(['a>b', 'c>b'], [vote('x', 600)], { ceilings: [capacity('b', 500)] }));
    expect(textOf(model, LINK)).toContain('feeds b, which is saturated');
    expect(textOf(model, { ...LINK, from: 'c' })).toMatch(/No path crosses it\.$/);
    expect(textOf(pair([vote('x', 100)]), LINK)).not.toContain('feeds');
  });

  test('that is pinned names the cause', () => {
    expect(explain(pair([vote('x', MAX)]), LINK).lines).toEqual([expect.stringMatching(/^x asks for/)]);
  });
});

describe('a path', () => {
  test.each([
    [[100, 150], '250 kB/s more average; peak up to 500 kB/s'],
    [[350, 150], '0 more average; peak up to 500 kB/s'],
    [[400, 150], '50 kB/s too much average; peak up to 500 kB/s'],
    [[0, 500], '0 more average; peak up to 500 kB/s'],
    [[100, 600], 'none: the others fill b even without it'],
  ])('with its own and another average of %j on 500 kB/s has the headroom "%s"', ([own, other], text) => {
    expect(headroomText(pair([vote('x', own), vote('y', other)]), 0)).toBe(text);
  });

  test('says when its headroom is unknown, assumed, or only in the peak', () => {
    const headroom = (more) => headroomText(pair([vote('x', 1)], more), 0);
    expect(headroom(UNLIMITED)).toBe('unknown');
    expect(headroom({ ceilings: [] })).toMatch(/assumed limit\)$/);
    expect(headroom({ provider: { family: 'qcom-l3' }, ceilings: clock(100) })).toBe(
      'any average; peak up to 807 kB/s',
    );
  });

  test.each([
    ['is at 20%', 100, {}],
    ['crosses a pinned node', MAX, {}],
    ['has no known ceiling', 100, UNLIMITED],
    ['is tightest where the limit is not published', 100, { ceilings: [] }],
  ])('%s', (verdict, avg, more) => {
    const { headline, lines } = explain(pair([vote('x', avg)], more), PATH);
    expect(headline).toBe(`x (a → b) ${verdict}`);
    expect(lines).toHaveLength(2);
  });

  test('with no route carries nothing', () => {
    expect(explain(pair([['x', 'b', 'a', 5, 5]]), PATH)).toMatchObject({
      headline: 'x (b → a) carries nothing',
      hops: [],
    });
  });

  test('tells the basis of an estimate, the shares of a flow, and an unknown order', () => {
    const workspace = design(
      ['a>b', 'a>c', 'a>d'],
      ['b', 'c', 'd'].map((to) => ['x', 'a', to, 0, 0]),
    );
    [0.75, 0.25, 0].forEach((avg, i) => (workspace.paths[i].part = { of: 'x/flow', avg, peak: 1 }));
    workspace.paths[0].unordered = true;
    workspace.scenarios[0].votes.p0.basis = 'a guess';
    expect(explain(new Model(workspace), PATH).lines.slice(2)).toEqual([
      'An estimate: a guess.',
      'It spreads over b 75% and c 25%.',
      expect.stringContaining('file order'),
    ]);
  });
});

test('a provider lists what is known of it, and its busiest node', () => {
  expect(explain(pair([]), PROVIDER).lines).toEqual(['2 nodes · Standard rules.']);
  const named = pair([vote('x', 100)], { provider: { label: 'Bus', compatible: 'acme,bus' } });
  expect(explain(named, PROVIDER).lines).toEqual([
    'noc · acme,bus · 2 nodes · Standard rules.',
    expect.stringContaining('b is at 20%'),
  ]);
  expect(explain(pair([], { provider: { placeholder: true } }), PROVIDER).lines).toEqual([
    '2 nodes.',
    expect.stringContaining('No driver'),
  ]);
  expect(explain(new Model(design([])), PROVIDER).lines).toEqual(['0 nodes.']);
});

test('what does not exist has no explanation', () => {
  const missing = [
    { ...NODE, name: 'z' },
    { ...LINK, to: 'z' },
    { ...PATH, id: 'z' },
    { ...PROVIDER, device: 'z' },
  ];
  for (const selection of missing) expect(explain(pair([vote('x', 1)]), selection)).toBeUndefined();
});

test('with nothing selected it is about trouble, else the memory, else nothing', () => {
  const ceilings = [capacity('a', 100), capacity('ddr', 1000)];
  const subject = (avg) =>
    explain(new Model(design(['a>ddr'], [['x', 'a', 'ddr', avg, 0]], { ceilings })))?.subject.name;
  expect([90, 50, 0].map(subject)).toEqual(['a', 'ddr', undefined]);
});

describe('requests', () => {
  test('on Tegra the weighed peak is the one that is set', () => {
    const rows = requestsAt(pair([vote('dc', 0, 100, 1), vote('gpu', 0, 300)], { provider: { family: 'tegra30' } }), 1);
    expect(rows.map(({ device, setsPeak }) => [device, setsPeak])).toEqual([
      ['gpu', false],
      ['dc', true],
    ]);
  });

  test('of a port, a calculator or an estimate are marked as estimated', () => {
    const devices = ['driver', 'guess', 'calculated', 'port'];
    const workspace = workspaceOf(
      devices.map((device) => vote(device, 1)),
      { consumers: [{ device: 'driver' }, { device: 'port', port: true }] },
    );
    workspace.scenarios[0].votes.p1.basis = 'a guess';
    workspace.scenarios[0].votes.p2.workload = { kind: 'display', values: {} };
    expect(requestsAt(new Model(workspace), 1).map(({ estimated }) => estimated)).toEqual([true, true, true, false]);
  });
});

describe('remarks', () => {
  test('give the raw and the usable capacity, of one controller and of all', () => {
    // 10 kHz × 8 B × 2 channels
    const of = (provider, chain = 'a>b') =>
      capacities(new Model(design([chain], [], { provider, node: { channels: 2 }, ceilings: clock(10) })), 0);
    const figures = ([line]) => line.match(/\d+(?= kB)/g).map(Number);
    expect(figures(of({ efficiency: 0.5 }))).toEqual([160, 80]);
    expect(figures(of({ efficiency: 0.5, dram: 'DDR4' }))).toEqual([160, 80, 320, 160]);
    expect(figures(of({ efficiency: 0.5, dram: 'DDR4' }, 'a'))).toEqual([160, 80]);
    expect(of({})).toEqual([]);
  });

  test('add up what the voters of one node ask', () => {
    const voters = (avg, ceilings) => {
      const workspace = design(['a>b', 'c>d'], [vote('x', avg), ['y', 'c', 'd', 150, 40]], { ceilings });
      workspace.providers[0].nodes[3].twinOf = 'b';
      return otherVoters(new Model(workspace), 3)[0];
    };
    expect(voters(100, [capacity('b', 500)])).toMatch(/through b\. .*avg 250 kB\/s and peak 40 kB\/s, or 50%\.$/);
    expect(voters(100, [])).toMatch(/peak 40 kB\/s\.$/);
    expect(voters(0, [])).toContain('copy of b');
  });
});

describe('the rules in use', () => {
  const rules = (origin, more) => rulesOf(design(['a'], [], { ...RPMH, origin, ...more })).join('\n');
  const consumers = [{ device: 'x' }, { device: 'y', hardware: { compatibles: [] } }];

  test('are not told for a design', () => {
    expect([{}, { family: 'generic' }].map((provider) => rules({}, { provider }))).toEqual(['', '']);
    expect(rules({})).toBe('Rules: Qualcomm RPMh.');
  });

  test('doubt a kernel whose source was not read, and go by the running one', () => {
    expect(rules({ kernel: '6.12.3' }, { consumers })).toBe(
      'Rules: Qualcomm RPMh.\nThe tables are those of Linux 6.12.3.',
    );
    expect(rules({ kernel: '6.12.3', running: '6.6.1' })).toMatch(/runs Linux 6\.6\.1\.\n.*so 6\.6 may differ[^\n]*$/);
    expect(rules({ kernel: '6.1.9' }, { consumers })).toMatch(/6\.1\.9\.\nDevices vote as/);
  });

  test('mention dynamic ids', () => {
    expect(rules({}, { provider: { family: 'qcom-rpmh', dynamicIds: true } })).toContain('name@provider');
  });
});

describe('the arithmetic agrees with its headline', () => {
  test('where a driver weighs an isochronous peak', () => {
    // Tegra30 counts it four times: 1200 of 1000 kB/s.
    const model = pair([vote('x', 0, 300, 1)], { provider: { family: 'tegra30' }, ceilings: [capacity('b', 1000)] });
    expect(explain(model, LINK).headline).toContain('120%');
    expect(textOf(model, LINK)).toContain('1.2 MB/s of 1 MB/s');
  });

  test('where an assumed limit at one end is passed further than a known one at the other', () => {
    // a is at 20 of an assumed 4.264 GB/s, and b at 20 of 10.
    const model = pair([vote('x', 20e6)], { ceilings: [capacity('b', 10e6)] });
    expect(explain(model, LINK).headline).toContain('200%');
    expect(textOf(model, LINK)).toContain('Its tighter end is b');
  });

  test('where only a peak has a limit, and that is assumed', () => {
    const model = pair([vote('x', 0, 100)], { provider: { family: 'qcom-l3' }, ceilings: [] });
    expect(headroomText(model, 0)).toMatch(/\(to an assumed limit\)$/);
  });
});
