import { expect, test } from 'vitest';
import { Model } from '../analysis/index.ts';
import { printGraph, printSummary } from '../export/index.ts';
import { DeviceMirror } from '../live/index.ts';
import { design, file, fixtureFile, nodesOf, open, openAll } from '../testing/helpers.ts';
import { event } from '../testing/measured.ts';
import { activeScenario, voteOf } from '../workspace/index.ts';

const GRAPH = fixtureFile('exynos4412/interconnect_graph');
const ROUTE = ['bus-leftbus', 'bus-dmc'];
const NAMES = 'path=bus-leftbus-bus-dmc dev=camera';
const FLOOR = 2147483647;

/** The events of a call with a vote, and the total that it leaves on both nodes. */
const call = ([avg, peak], [aggAvg, aggPeak], ret = 0) => [
  ...ROUTE.map(
    (node) => `icc_set_bw: ${NAMES} node=${node} avg_bw=${avg} peak_bw=${peak} agg_avg=${aggAvg} agg_peak=${aggPeak}`,
  ),
  `icc_set_bw_end: ${NAMES} ret=${ret}`,
];

/** A summary in which the camera has a path for each vote, the oldest first. */
async function summaryOf(votes, booting = false) {
  const paths = votes.map((_, i) => ({ id: `p${i}`, device: 'camera', src: ROUTE[0], dst: ROUTE[1] }));
  const byId = Object.fromEntries(votes.map(([avg, peak], i) => [`p${i}`, { avg, peak }]));
  const voting = { paths, booting, captured: [], scenario: 's', scenarios: [{ name: 's', votes: byId }] };
  return printSummary(new Model({ ...(await open(GRAPH)), ...voting }).network);
}

const requestsOf = (workspace) =>
  workspace.paths.map(({ id }) => voteOf(activeScenario(workspace), id)).map(({ avg, peak }) => [avg, peak]);

async function bothWays(summary, events, graph = GRAPH) {
  const lines = events.map((text, i) => event(100 + i / 1000, text));
  const inputs = [graph, file(summary)];
  const mirror = new DeviceMirror(await open(...inputs));
  mirror.addSample(summary, 0);
  for (const line of lines) mirror.addEvents([line.trimEnd()], 1);
  const { workspace: recorded } = await openAll(...inputs, file(lines.join('')));
  return { live: mirror.workspace, recorded };
}

// prettier-ignore
const CASES = {
  'each call replaces the vote of its own twin': {
    before: [[10, 10], [200, 200]],
    calls: [call([300, 300], [310, 300]), call([20, 20], [320, 300]), call([400, 400], [420, 400])],
    after: [[20, 20], [400, 400]],
  },
  'a twin that the summary lacks appears': {
    before: [[10, 10]],
    calls: [call([20, 20], [20, 20]), call([5, 5], [25, 20]), call([30, 30], [35, 30])],
    after: [[30, 30], [5, 5]],
  },
  'twins with no average are told apart by the peak that stays': {
    before: [[0, 900], [0, 50]],
    calls: [call([0, 70], [0, 900])],
    after: [[0, 900], [0, 70]],
  },
  'a twin that changes only its peak leaves the other alone': {
    before: [[10, 10], [200, 200]],
    calls: [call([20, 20], [220, 200]), call([200, 500], [220, 500])],
    after: [[20, 20], [200, 500]],
  },
  'the first call of a twin disables it': {
    before: [[500, 500], [20, 20]],
    calls: [call([20, 20], [500, 500])],
    after: [[500, 500], [0, 0]],
  },
  'the first call of a twin fails, and is rolled back to the summary': {
    before: [[10, 10], [200, 200]],
    calls: [call([999, 999], [1009, 999], -22)],
    after: [[10, 10], [200, 200]],
  },
  'after lost events a change that nothing explains makes no twin': {
    before: [[10, 10]],
    calls: [call([20, 20], [20, 20]), ['CPU:0 [LOST 3 EVENTS]'], call([90, 90], [95, 90])],
    after: [[90, 90]],
  },
  'under the boot floor the older twins still add on top': {
    booting: true,
    before: [[10, 10], [200, 200], [7, 7]],
    calls: [call([20, 20], [FLOOR + 220, FLOOR]), call([300, 300], [FLOOR + 320, FLOOR])],
    after: [[20, 20], [300, 300], [7, 7]],
  },
};

test.each(Object.entries(CASES))('live and recorded alike, %s', async (_, { before, booting, calls, after }) => {
  const { live, recorded } = await bothWays(await summaryOf(before, booting), calls.flat());
  expect([requestsOf(live), requestsOf(recorded)]).toEqual([after, after]);
  expect(live.paths).toEqual(recorded.paths);
  expect(nodesOf(live)['bus-dmc']).toEqual(nodesOf(recorded)['bus-dmc']);
});

test('live and recorded alike, a call reaches the second of two nodes with one name', async () => {
  const workspace = design(['other>ebi', 'in>second'], [['camera', 'in', 'second', 10, 10]]);
  workspace.providers[0].nodes[3].kernelName = 'ebi';
  const { network } = new Model(workspace);
  const events = call([20, 20], [20, 20]).map((text) => text.replaceAll(ROUTE[0], 'in').replaceAll(ROUTE[1], 'ebi'));
  for (const result of Object.values(await bothWays(printSummary(network), events, file(printGraph(network))))) {
    const { icc } = new Model(result).network;
    expect([requestsOf(result), icc.node('ebi').avg, icc.node('ebi#2').avg]).toEqual([[[20, 20]], 0, 20]);
    expect(result.captured).toEqual([]);
  }
});

test('events that a sample has overtaken make no twin', async () => {
  const late = [10, 20, 30].flatMap((vote) => call([vote, vote], [vote, vote]));
  const { live } = await bothWays(await summaryOf([[30, 30]]), late);
  expect(requestsOf(live)).toEqual([[30, 30]]);
});

test('live and recorded alike, calls that end out of order make no twin', async () => {
  const [first, second, end] = call([5, 5], [25, 20]).map((text) => text.replace('camera', 'video'));
  const events = [...call([20, 20], [20, 20]), first, second, ...call([30, 30], [35, 30]), end];
  for (const result of Object.values(await bothWays(await summaryOf([[10, 10]]), events)))
    expect(requestsOf(result).map(String)).toEqual(['30,30', '5,5']);
});

test('a live call that lost its end is not continued by the rest of the next', async () => {
  const events = [...call([20, 20], [20, 20]).slice(0, 1), ...call([30, 30], [30, 30]).slice(1)];
  const { live } = await bothWays(await summaryOf([[10, 10]]), events);
  expect(requestsOf(live)).toEqual([[30, 30]]);
});
