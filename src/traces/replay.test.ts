import { gzipSync, strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { callInfo, Model, timelineOverview } from '../analysis/index.ts';
import { generateTrace } from '../testing/generate.ts';
import { file, fixture, nodesOf, noticesOf, open, openAll } from '../testing/helpers.ts';
import { atCall, packTrace, setCeiling, unpackTrace } from '../workspace/index.ts';

const TRACE = fixture('exynos4412/trace');

test.each([
  ['ftrace', TRACE],
  [
    'trace-cmd report',
    `cpus=4\n${TRACE.replace(/^#.*\n/gm, '')
      .replace(/ \.{5} /g, ' ')
      .replaceAll(': path', ':       path')}`,
  ],
  [
    'perf script',
    TRACE.replace(/^#.*\n/gm, '')
      .replace(/init-1 /g, 'init 1 ')
      .replace(/ \.{5} /g, ' ')
      .replaceAll(' icc_set', ' interconnect:icc_set'),
  ],
  [
    'ftrace among other events',
    TRACE.replace(/ret=0\n/g, '$&  <idle>-0  [001] d.... 0.5: sched_switch: prev_comm=swapper\n'),
  ],
])('%s gives the paths, the links and the last moment', async (_, text) => {
  const { workspace, trace } = await openAll(file(text));
  expect(nodesOf(workspace)).toMatchObject({
    'bus-dmc': { avg: 832_558, peak: 1_018_844 },
    'bus-display': { links: ['bus-leftbus'] },
  });
  expect([
    workspace.paths.length,
    trace.times.length,
    trace.times[0],
    noticesOf(workspace).includes('Skipped'),
  ]).toEqual([5, 45, 0.17, false]);
});

const event = (time, dev, node, avg, agg) =>
  `t-1 [000] ..... ${time.toFixed(3)}: icc_set_bw: path=in put-out dev=${dev} node=${node} avg_bw=${avg} peak_bw=0 agg_avg=${agg} agg_peak=0\n`;
const end = (time, dev, ret = 0) =>
  `t-1 [000] ..... ${time.toFixed(3)}: icc_set_bw_end: path=in put-out dev=${dev} ret=${ret}\n`;
const call = (time, dev, avg, agg, ret) =>
  event(time, dev, 'in put', avg, agg) + event(time, dev, 'out', avg, agg) + end(time, dev, ret);

test('interleaved and unsorted calls are told apart and put in order', async () => {
  const text =
    call(3, 'a', 1, 21) +
    event(1, 'a', 'in put', 10, 10) +
    event(2, 'b', 'in put', 20, 30) +
    event(1, 'a', 'out', 10, 10) +
    event(2, 'b', 'out', 20, 30) +
    end(2, 'b') +
    end(2, 'a');
  const { workspace, trace } = await openAll(file(text));
  expect([0, 1, 2].map((at) => nodesOf(atCall(workspace, trace, at)).out.avg)).toEqual([10, 30, 21]);
  expect(callInfo(trace, { time: 2.5 })).toMatchObject({ call: 1, device: 'b', avg: 20 });
});

test('a failed call is rolled back, and a disabled vote does not count', async () => {
  const { workspace, trace } = await openAll(
    file(call(1, 'a', 10, 10) + call(2, 'a', 99, 99, -5) + call(3, 'a', 10, 0)),
  );
  expect(nodesOf(atCall(workspace, trace, 1)).out.avg).toBe(10);
  expect(workspace.scenarios[0].votes).toEqual({ 'a/in put-out': { avg: 0, peak: 0 } });
});

test('lost and damaged events are reported, and make no false route', async () => {
  const text = `${event(1, 'a', 'out', 5, 5)}CPU:0 [LOST 12 EVENTS]\n${call(2, 'a', 6, 6)}${event(3, 'a', 'out', 7, 7).slice(0, -14)}\n`;
  const workspace = await open(file(text));
  expect(workspace.paths[0].route).toEqual(['in put', 'out']);
  expect(noticesOf(workspace)).toMatch(/2: Events were lost[^]*6: Skipped damaged events/);
});

test('statistics are weighted by time, and the worst moment is found', async () => {
  const { workspace, trace } = await openAll(
    file(call(0, 'a', 100, 100) + call(9, 'a', 1100, 1100) + call(10, 'a', 0, 0)),
  );
  const { statistics, worst, saturatedSlices } = timelineOverview(
    new Model(setCeiling(workspace, 'node', 'out', { capacityKBps: 1000 })),
    trace,
  );
  expect(statistics.slice(1)).toMatchObject([
    { name: 'out', meanAvg: 200, maxAvg: 1100, saturated: 0.1 },
    { kind: 'consumer', name: 'a', meanAvg: 200 },
  ]);
  expect([worst, saturatedSlices.indexOf(1) / saturatedSlices.length]).toEqual([{ call: 1, node: 'out' }, 0.9]);
});

test('a large trace streams, gzipped or not, to the values of the framework that wrote it', async () => {
  const model = new Model(await open('board:sm8550-qrd'));
  const text = [...generateTrace(model, 60_000)].join('');
  const { avg, peak } = model.network.icc.node('ebi');
  expect(text.length).toBeGreaterThan(9e6);
  for (const content of [text, gzipSync(strToU8(text), { level: 1 })])
    expect(nodesOf(await open(file(content))).ebi).toMatchObject({ avg, peak });
});

test('a packed trace unpacks to the same trace', async () => {
  const { trace } = await openAll(file(TRACE));
  expect(await unpackTrace(packTrace(trace))).toEqual(trace);
});
