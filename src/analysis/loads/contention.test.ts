import { describe, expect, test } from 'vitest';
import { design } from '../../testing/helpers.ts';
import { contentionShares } from './contention.ts';
import { Model } from './model.ts';
import { realTimeRisks } from './real-time.ts';

const capacities = (limits) =>
  Object.entries(limits).map(([name, capacityKBps]) => ({ on: 'node', name, capacityKBps }));

/** Each device, as [avg, peak], has its own port into a node of 900 kB/s. */
function sharing(asked, realTime = []) {
  const devices = Object.keys(asked);
  return design(
    devices.map((device) => `${device}_port>hub`),
    devices.map((device) => [device, `${device}_port`, 'hub', asked[device][0], asked[device][1] ?? 0]),
    {
      ceilings: capacities({ hub: 900 }),
      consumers: devices.map((device) => ({ device, realTime: realTime.includes(device) })),
    },
  );
}

describe('shares', () => {
  test('what a small flow leaves is split evenly, in whatever order they come', () => {
    expect(contentionShares(new Model(sharing({ x: [700], y: [100], z: [500] })))).toEqual([400, 100, 400]);
  });

  test('real time goes first, and may leave nothing', () => {
    const model = new Model(sharing({ x: [700], y: [700] }, ['y']));
    expect(contentionShares(model)).toEqual([200, 700]);
    expect(contentionShares(model, false)).toEqual([450, 450]);
    expect(contentionShares(new Model(sharing({ x: [700], y: [1000] }, ['y'])))).toEqual([0, 900]);
  });

  test('a vote for the maximum takes only its share', () => {
    expect(contentionShares(new Model(sharing({ x: [2147483647], y: [100] })))).toEqual([800, 100]);
  });

  test('a flow that is held back elsewhere leaves its share to the others', () => {
    // a gives its flow 100. That lifts b's even share from 300 to 500, past c's 400, so c fills first.
    const votes = [
      ['x', 'a', 'b', 1000, 0],
      ['y', 'b', 'c', 1000, 0],
      ['z', 'c', 'd', 1000, 0],
    ];
    const shares = (c) =>
      contentionShares(new Model(design(['a>b>c>d'], votes, { ceilings: capacities({ a: 100, b: 600, c }) })));
    expect(shares(800)).toEqual([100, 400, 400]);
    expect(shares(1200)).toEqual([100, 500, 700]);
  });

  test('a vote for another power state takes nothing', () => {
    const votes = [
      ['x', 'a', 'b', 1000, 0, 1],
      ['y', 'a', 'b', 1000, 0, 4],
    ];
    const workspace = design(['a>b'], votes, { ceilings: capacities({ b: 900 }), provider: { family: 'qcom-rpmh' } });
    expect(contentionShares(new Model(workspace))[0]).toBe(900);
  });
});

describe('a real-time flow', () => {
  const risks = (asked) => realTimeRisks(new Model(sharing(asked, ['cam'])));

  test('is safe while an even share covers it', () => {
    expect(risks({ cam: [450, 900], gpu: [2000] })).toEqual([]);
  });

  test('needs priority when it asks for more than an even share', () => {
    expect(risks({ cam: [900], gpu: [2000] })).toMatchObject([
      { device: 'cam', misses: false, text: expect.stringContaining('450 kB/s of 900 kB/s') },
    ]);
  });

  test('misses when its average or its peak is more than the route carries', () => {
    expect(risks({ cam: [950] })).toMatchObject([
      { misses: true, text: expect.stringContaining('900 kB/s of 950 kB/s') },
    ]);
    expect(risks({ cam: [0, 901] })).toMatchObject([
      { misses: true, text: expect.stringContaining('peak is more than hub') },
    ]);
  });

  test('that is interleaved moves at the pace of its slowest way', () => {
    const votes = [
      ['cam', 'a', 'x', 400, 0],
      ['cam', 'a', 'y', 400, 0],
    ];
    const workspace = design(['a>x', 'a>y'], votes, {
      ceilings: capacities({ x: 100 }),
      consumers: [{ device: 'cam', realTime: true }],
    });
    for (const path of workspace.paths) path.part = { of: 'cam/flow', avg: 0.5, peak: 0.5 };
    expect(realTimeRisks(new Model(workspace))[0].text).toContain('200 kB/s of 800 kB/s');
  });
});
