import { describe, expect, test } from 'vitest';
import { design } from '../../testing/helpers.ts';
import { compareModels } from './compare.ts';
import { Mark } from './marks.ts';
import { compareForDisplay } from './comparison.ts';
import { Model } from '../loads/model.ts';
import { differingDetails } from './source-details.ts';

const differences = (before, after) => compareModels(new Model(before), new Model(after));
const told = (before, after, ...kinds) =>
  differences(before, after)
    .filter(({ what }) => !kinds.length || kinds.includes(what))
    .map(
      ({ what, change, name, before: was, after: is }) =>
        `${what} ${name} ${change === 'changed' ? `: ${was} | ${is}` : change}`,
    );
const BCM = { name: 'MC0', nodes: ['a'], keepalive: false, enableMask: 0, voteScale: 1000 };

test('a workspace does not differ from itself, nor from one that adds providers to its names', () => {
  expect(
    told(design(['a>b'], [['x', 'a', 'b', 1, 1]]), design(['a@noc>b@noc'], [['x', 'a@noc', 'b@noc', 1, 1]])),
  ).toEqual([]);
});

test('of two nodes with one base name, the one with the same full name is the match', () => {
  expect(told(design(['a@1', 'a@2']), design(['a@2', 'a@3']))).toEqual([]);
  expect(told(design(['a@1', 'a@2']), design(['a@2']))).toEqual(['node a@1 removed']);
});

test('what comes or goes is told once, without its route, vote or load', () => {
  const [before, after] = [design(['a>b'], [['x', 'a', 'b', 0, 0]]), design(['a>c'], [['y', 'a', 'c', 0, 0]])];
  expect(told(before, after)).toEqual([
    'node c added',
    'node b removed',
    'link a → c added',
    'link a → b removed',
    'path y a → c added',
    'path x a → b removed',
  ]);
});

test('a vote is shown rounded, unless that hides the change', () => {
  const voting = (avg, tag) => design(['a>b'], [['x', 'a', 'b', avg, 0, tag]]);
  expect(told(voting(1e6), voting(2e6, 3), 'vote')).toEqual([
    'vote x a → b : avg 1 GB/s, peak 0, tag 0 | avg 2 GB/s, peak 0, tag 3',
  ]);
  expect(told(voting(1e6), voting(1e6 + 1), 'vote')).toEqual([
    'vote x a → b : 1000000 / 0 kB/s, tag 0 | 1000001 / 0 kB/s, tag 0',
  ]);
});

test('paths pair up by name where both sides have it, and otherwise by their ends', () => {
  const named = (name, dst) => design(['a>b>c'], [], { paths: [{ id: 'p', device: 'x', name, src: 'a', dst }] });
  expect(told(named('mem', 'b'), named('mem', 'c'), 'path')).toEqual(['path x mem : a → b | a → c']);
  expect(told(named('mem', 'b'), named('other', 'b'))).toEqual([]);
  expect(told(named('mem', 'b'), { ...named('mem', 'b'), consumers: [{ device: 'x', disabled: true }] })).toEqual([
    'path x mem removed',
  ]);
});

test("a node differs by its figures and by the user's ceiling", () => {
  const after = design(['a'], [], {
    node: { channels: 1, priority: 2 },
    ceilings: [{ on: 'node', name: 'a', kHz: 5000 }],
  });
  expect(told(design(['a']), after)).toEqual([
    'node a : buswidth 8 | buswidth 8, channels 1, priority 2, 5 MHz set by you',
  ]);
});

describe("drivers' tables", () => {
  const driver = (provider = {}, node = {}) =>
    design(['a'], [], { provider: { compatible: 'acme,noc', fields: {}, ...provider }, node });

  test.each([
    [
      { fields: { 'qos.offset': 4096, 'qos.prio': 300 } },
      'qos.offset unset, qos.prio unset | qos.offset 0x1000, qos.prio 300',
    ],
    [{ fields: { mask: 255 } }, 'mask unset | mask 255'],
    [{ scaledBy: '' }, 'scaledBy unset | scaledBy itself'],
    [{ bootFloor: 5 }, 'boot floor 2147483647 | boot floor 5'],
    [{ links: [7, 'z'] }, 'links to unregistered ids unset | links to unregistered ids 1'],
  ])('a node that gains %j shows only that', (node, change) => {
    expect(told(driver(), driver({}, node))).toEqual([`node a : ${change}`]);
  });

  test('fields count only where both sides come from a driver', () => {
    expect(told(design(['a']), driver({ keepAlive: true }, { fields: { x: 1 } }))).toEqual([]);
  });

  test('a provider is known by its compatible, and a renamed field is no change', () => {
    expect(told(driver(), driver({ compatible: 'acme,bus' }))).toEqual(['provider noc added', 'provider noc removed']);
    expect(told(driver(), driver({ keepAlive: true }))).toEqual(['provider noc : keep_alive unset | keep_alive true']);
    expect(told(driver({ fields: { qos_clks_required: 1 } }), driver({ fields: { qos_requires_clocks: 1 } }))).toEqual(
      [],
    );
  });

  test('a BCM differs by its rule, and by who lists it', () => {
    const [early] = differences(driver({ bcms: [BCM] }), driver({ bcms: [{ ...BCM, early: true, perfMask: 2 }] }));
    expect(early.after).toBe(`${early.before}, performance mask 2, held at boot`);
    const listedBy = (home) =>
      design([], [], {
        providers: ['one', 'two'].map((device) => ({
          device,
          fields: {},
          nodes: [],
          bcms: [{ ...BCM, name: device }, ...(device === home ? [BCM] : [])],
        })),
      });
    expect(told(listedBy('one'), listedBy('two'))).toEqual(['bcm MC0 : listed by one | listed by two']);
  });

  test('the order of links counts only among the same links, and an index only where both have one', () => {
    expect(differingDetails({ 'link order': 'a b' }, { 'link order': 'b a' })).toEqual([
      'link order a b',
      'link order b a',
    ]);
    expect(differingDetails({ 'link order': 'a b' }, { 'link order': 'a c' })).toEqual(['', '']);
    expect(differingDetails({ index: 1, id: 1 }, { index: 2 })).toEqual(['index 1', 'index 2']);
    expect(differingDetails({}, { index: 2 })).toEqual(['', '']);
  });
});

describe('a port from msm-bus', () => {
  const old = (node) =>
    design(['mas-qnm-cpu>slv-ebi'], [['x', 'mas-qnm-cpu', 'slv-ebi', 1, 1]], {
      provider: { family: 'qcom-msm-bus', bcms: [{ ...BCM, keepalive: true, nodes: ['slv-ebi', 'mas-qnm-cpu'] }] },
      node,
    });
  const ported = (node) =>
    design(['qnm_cpu>ebi'], [], { provider: { bcms: [{ ...BCM, nodes: ['qnm_cpu', 'ebi'] }] }, node });

  test('may respell names, and drop priorities, paths, unused ids and a single channel', () => {
    expect(
      told(old({ priority: 2, channels: 1, fields: { mas_rpm_id: 3 } }), ported({ fields: { mas_rpm_id: -1 } })),
    ).toEqual([]);
  });

  test('must keep widths, channels and RPM ids', () => {
    expect(told(old({ channels: 2 }), ported({ buswidth: 1 }))[0]).toBe(
      'node qnm_cpu : buswidth 8, channels 2 | buswidth 1',
    );
    expect(told(old({ fields: { mas_rpm_id: 0 } }), ported({ fields: { mas_rpm_id: 4 } }))[0]).toBe(
      'node qnm_cpu : RPM master 0 | RPM master 4',
    );
  });
});

describe('the combined picture', () => {
  const compare = (before, after) => compareForDisplay(new Model(before), new Model(after), 'old');

  test('marks what was added, removed or rerouted, and keeps the new route', () => {
    const path = [['x', 'a', 'd', 0, 0]];
    const { combined, marks } = compare(design(['a>b>d', 'e'], path), design(['a>c>f>d', 'e'], path));
    const { nodeNames, routes } = combined.graph;
    const { none, changed, added, removed } = Mark;
    expect(Object.fromEntries(nodeNames.map((name, node) => [name, marks.nodes[node]]))).toEqual({
      a: changed,
      b: removed,
      c: added,
      f: added,
      d: changed,
      e: none,
    });
    expect([...marks.links].sort()).toEqual([added, added, added, removed, removed]);
    expect(routes[0].map((node) => nodeNames[node])).toEqual(['a', 'c', 'f', 'd']);
  });

  test('does not route a path over a link that is gone', () => {
    const path = [['x', 'a', 'b', 0, 0]];
    expect(compare(design(['a>b'], path), design(['a', 'b'], path)).combined.graph.routes).toEqual([[]]);
  });

  test('puts a removed node with its old neighbours, else in the provider of its name, else in a new one', () => {
    const chip = (providers) =>
      design([], [], {
        providers: Object.entries(providers).map(([device, names]) => ({
          device,
          nodes: [...names].map((name) => ({ name, links: [] })),
        })),
      });
    const { combined } = compare(
      chip({ first: 'x', old: 'ab', same: 'c', gone: 'd' }),
      chip({ first: 'x', renamed: 'b', same: 'e' }),
    );
    const members = combined.workspace.providers.map(
      ({ device, nodes }) => `${device} ${nodes.map(({ name }) => name).join('')}`,
    );
    expect(members).toEqual(['first x', 'renamed ba', 'same ec', 'gone d']);
  });
});
