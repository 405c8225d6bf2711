import { describe, expect, test } from 'vitest';
import { design, findingsOf } from '../../../testing/helpers.ts';

const CAPTURE = { origin: { kind: 'capture' } };
const subjects = (workspace, rule) => findingsOf(workspace, rule).map((finding) => finding.subjects);
const nodesWith = (fields) => Object.entries(fields).map(([name, own]) => ({ name, links: [], fields: own }));
const withProvider = (provider, more) => design([], [], { provider, ...more });

describe('links and paths', () => {
  test('a link dangles if it is an id or an unknown name', () => {
    const [{ message }] = findingsOf(design(['a'], [], { node: { links: ['a', 7, 'gone'] } }), 'dangling-link');
    expect(message).toContain('to id 7 and gone,');
  });

  test('a node is isolated only where its links are known', () => {
    const isolated = (chains, more) => subjects(design(chains, [], more), 'isolated-node');
    expect(isolated(['a'])).toEqual([['a']]);
    expect(isolated(['a'], { origin: { kind: 'board' } })).toEqual([]);
    expect(isolated(['a'], { node: { links: [7] } })).toEqual([]);
    expect(isolated(['a'], { provider: { placeholder: true } })).toEqual([]);
    expect(isolated(['a>b', 'c'], CAPTURE)).toEqual([]);
    expect(isolated(['a>b', 'c'], { ...CAPTURE, node: { id: 1 } })).toEqual([['c']]);
  });

  test('a path with no route is an error that says where its links lead, unless its device is off', () => {
    const lost = (more) => findingsOf(design(['a>mid>end', 'z'], [['x', 'a', 'z', 0, 0]], more), 'no-route');
    expect(lost()).toMatchObject([{ severity: 'error', advice: expect.stringContaining('lead to end.') }]);
    expect(lost({ consumers: [{ device: 'x', disabled: true }] })).toEqual([]);
  });

  test('a latency may be as long as its budget', () => {
    const over = (latencyBudgetNs) =>
      subjects(
        design(['a>b'], [], {
          node: { latencyNs: 5 },
          paths: [{ id: 'p', device: 'x', src: 'a', dst: 'b', latencyBudgetNs }],
        }),
        'latency-budget',
      );
    expect([10, 9.9, undefined].map(over)).toEqual([[], [['x']], []]);
  });
});

describe("a driver's BCMs", () => {
  const withBcm = (bcm, more) =>
    design(['a'], [], {
      node: { buswidth: 0 },
      provider: { bcms: [{ name: 'MC0', nodes: [], file: 'acme.c', ...bcm }] },
      ...more,
    });

  test('need nodes, unless they are kept alive, and only in source', () => {
    expect(subjects(withBcm({}), 'empty-bcm')).toEqual([['MC0']]);
    for (const bcm of [{ keepalive: true }, { ignoredNodes: ['a'] }, { nodes: ['a'] }, { file: undefined }])
      expect(subjects(withBcm(bcm), 'empty-bcm')).toEqual([]);
    expect(subjects(withBcm({}, CAPTURE), 'empty-bcm')).toEqual([]);
  });

  test('need a width on each node, unless they have a mask', () => {
    expect(subjects(withBcm({ nodes: ['a', 'unregistered'] }), 'no-width')).toEqual([['a', 'MC0']]);
    expect(subjects(withBcm({ nodes: ['a'], enableMask: 1 }), 'no-width')).toEqual([]);
    expect(subjects(withBcm({ nodes: ['a'] }, { node: {} }), 'no-width')).toEqual([]);
  });
});

test('an RPM id is shared only on one side, among nodes that send it', () => {
  const nodes = nodesWith({
    a: { mas_rpm_id: 3, slv_rpm_id: -1 },
    b: { mas_rpm_id: 3, slv_rpm_id: -1 },
    slave: { slv_rpm_id: 3 },
    owned: { mas_rpm_id: 3, 'qos.ap_owned': 1 },
    none: {},
  });
  expect(subjects(withProvider({ family: 'qcom-rpm', nodes }), 'shared-rpm-id')).toEqual([['a', 'b']]);
  expect(subjects(withProvider({ family: 'qcom-rpmh', nodes }), 'shared-rpm-id')).toEqual([]);
});

describe('QoS registers', () => {
  const port = (number, more) => ({
    'qos.ap_owned': 1,
    'qos.qos_mode': 'NOC_QOS_MODE_FIXED',
    'qos.qos_port': number,
    ...more,
  });

  test('two nodes share a port only if the driver writes both', () => {
    const shared = (a, b, family = 'qcom-rpm') =>
      subjects(withProvider({ family, nodes: nodesWith({ a, b }) }), 'shared-qos-port');
    expect(shared(port(0), port(0))).toEqual([['a', 'b']]);
    for (const other of [
      port(1),
      port(0, { 'qos.ap_owned': 0 }),
      port(0, { 'qos.qos_mode': 0 }),
      port(0, { 'qos.qos_mode': 'NOC_QOS_MODE_INVALID' }),
    ])
      expect(shared(port(0), other)).toEqual([]);
    expect(shared(port(-1), port(-1))).toEqual([]);
    expect(shared(port(0), port(0), 'generic')).toEqual([]);
  });

  test("on the RPM the last register may be the regmap's last", () => {
    // 0x100 + 0x34c + 2 × 0x4000
    const outside = (last) =>
      subjects(
        withProvider({
          family: 'qcom-rpm',
          nodes: nodesWith({ a: port(2) }),
          fields: { type: 'QCOM_ICC_BIMC', qos_offset: 0x100, 'regmap_cfg.max_register': last },
        }),
        'qos-outside-window',
      );
    expect([0x844c, 0x8448, 0].map(outside)).toEqual([[], [['a']], []]);
  });

  test("on RPMh each counted port must lie within the provider's reg", () => {
    // The second port's register takes the 4 bytes from 0x2008.
    const nodes = nodesWith({
      a: {
        'qosbox.num_ports': 2,
        'qosbox.port_offsets[0]': 0x1000,
        'qosbox.port_offsets[1]': 0x2000,
        'qosbox.port_offsets[2]': 0x9000,
      },
    });
    const outside = (registerBytes) =>
      subjects(withProvider({ family: 'qcom-rpmh', nodes, registerBytes }), 'qos-outside-window');
    expect([0x200c, 0x2008].map(outside)).toEqual([[], [['a']]]);
  });
});

test('a missing sync_state callback is one finding for a file, and none in a capture', () => {
  const providers = ['a', 'b', 'c'].map((device) => ({
    device,
    nodes: [],
    file: 'acme.c',
    noSyncState: device !== 'c',
  }));
  expect(subjects(design([], [], { providers }), 'no-sync-state')).toEqual([['a', 'b']]);
  expect(subjects(design([], [], { providers, ...CAPTURE }), 'no-sync-state')).toEqual([]);
});

describe('gateways', () => {
  /** Providers from their nodes, each named after its symbol and given with its links. */
  const chip = (buses, more) =>
    design([], [], {
      providers: buses.map((nodes, i) => ({
        device: `noc${i}`,
        nodes: Object.entries(nodes).map(([name, links]) => ({ name, symbol: name, links })),
      })),
      ...more,
    });
  const first = (...links) => ({ MASTER_USB: ['SLAVE_A1NOC_SNOC'], SLAVE_A1NOC_SNOC: links });
  const second = (...masters) => ({
    ...Object.fromEntries(masters.map((name) => [name, ['SLAVE_END']])),
    SLAVE_END: [],
  });
  const SNOC = second('MASTER_A1NOC_SNOC', 'MASTER_A2NOC_SNOC');

  test('one that leads to its namesake is sound', () => {
    const sound = chip([first('MASTER_A1NOC_SNOC'), SNOC]);
    expect([subjects(sound, 'wrong-gateway'), subjects(sound, 'dead-end')]).toEqual([[], []]);
  });

  test('one that leads elsewhere while its namesake has no way in is wrong', () => {
    const wrong = (more, ...links) =>
      subjects(chip([first('MASTER_A2NOC_SNOC', ...links), SNOC], more), 'wrong-gateway');
    expect(wrong()).toEqual([['SLAVE_A1NOC_SNOC', 'MASTER_A2NOC_SNOC']]);
    expect(wrong(CAPTURE)).toEqual([]);
    expect(wrong({}, 'SLAVE_END')).toEqual([]);
    expect(wrong({ sourceFaults: [{ rule: 'link-by-index', subjects: ['SLAVE_A1NOC_SNOC'] }] })).toEqual([]);
  });

  test('a partial namesake counts only if the present target is shared, or no master of a NoC', () => {
    // MASTER_A1NOC_CFG shares one word of three, and the targets none.
    const count = (target, others = {}) =>
      subjects(
        chip([
          { ...first(target), ...others },
          { ...second('MASTER_A1NOC_CFG', 'MASTER_PNOC', 'MASTER_DMA'), SLAVE_CNOC: [] },
        ]),
        'wrong-gateway',
      ).length;
    expect(count('MASTER_PNOC')).toBe(0);
    expect(count('MASTER_PNOC', { SLAVE_OTHER: ['MASTER_PNOC'] })).toBe(1);
    expect([count('MASTER_DMA'), count('SLAVE_CNOC')]).toEqual([1, 1]);
  });

  test('one with no link is a dead end, if another provider has its namesake', () => {
    expect(subjects(chip([first(), SNOC]), 'dead-end')).toEqual([['SLAVE_A1NOC_SNOC', 'MASTER_USB']]);
    expect(subjects(chip([first(), second('MASTER_A2NOC_SNOC')]), 'dead-end')).toEqual([]);
    expect(subjects(chip([{ ...first(), ...SNOC }]), 'dead-end')).toEqual([]);
    expect(subjects(chip([{ SLAVE_A1NOC_SNOC: [] }, SNOC]), 'dead-end')).toEqual([]);
  });

  test('a master with no links, or whose ways all circle, is a dead end', () => {
    expect(
      subjects(chip([{ MASTER_A: [], MASTER_B: ['x', 7], x: ['y'], y: ['x'], MASTER_C: [7] }]), 'dead-end'),
    ).toEqual([['MASTER_A'], ['MASTER_B']]);
    expect(subjects(design(['a>x>y>x']), 'dead-end')).toEqual([]);
  });
});

test('votes are refused on a route where no provider has two nodes in a row', () => {
  const providers = [
    { device: 'first', nodes: [{ name: 'a', links: ['b'] }] },
    { device: 'second', nodes: [{ name: 'b', links: [] }] },
  ];
  const split = design(['a>b'], [['x', 'a', 'b', 1, 1]], { providers });
  expect([subjects(split, 'vote-refused'), subjects(split, 'no-route')]).toEqual([[['x', 'a', 'b']], []]);
  expect(subjects(design(['a>b'], [['x', 'a', 'b', 1, 1]]), 'vote-refused')).toEqual([]);
});
