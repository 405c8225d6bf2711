import { describe, expect, test } from 'vitest';
import { design } from '../../testing/helpers.ts';
import { Model } from '../loads/model.ts';

/** A chip from chains like "mdp@mmss>out@mmss>ddr@mem", in which each node names its provider. */
function chip(chains, paths = [], { families = {}, ...more } = {}) {
  const workspace = design(chains, paths, { origin: { kind: 'board' }, ...more });
  const { nodes } = workspace.providers[0];
  const busOf = ({ name }) => name.split('@')[1] ?? 'noc';
  const providers = [...new Set(nodes.map(busOf))].map((device) => ({
    device,
    family: families[device],
    nodes: nodes.filter((node) => busOf(node) === device),
  }));
  const { nodeNames, plainNames, nodeTitles } = new Model({ ...workspace, providers }).graph;
  return {
    buses: Object.fromEntries(providers.map(({ device }, i) => [device, plainNames.providers[i]])),
    nodes: Object.fromEntries(nodeNames.map((name, node) => [name, plainNames.nodes[node]])),
    titles: Object.fromEntries([...nodeTitles].map(([node, title]) => [nodeNames[node], title])),
  };
}

const MAIN = 'in@main>out@main>ddr@main';
const feeding = (bus, ...ports) => ports.map((port) => `${port}@${bus}>exit@${bus}>in@main`);

describe('a bus', () => {
  test.each([
    [['mdp0', 'cam', 'i2c'], 'Media bus'],
    [['npu'], 'NPU bus'],
    [['usb', 'pcie'], 'Peripheral bus'],
    [['usb', 'p1', 'p2'], 'USB bus'],
    [['usb', 'p1', 'p2', 'p3'], 'Peripheral bus'],
    [['i2c'], 'Peripheral bus'],
  ])('with the ports %j is the %s', (ports, name) => {
    expect(chip([MAIN, ...feeding('bus', ...ports)]).buses).toEqual({ main: 'Main bus', bus: name });
  });

  test("that carries another's traffic, or says so itself, is the system bus", () => {
    const through = ['usb@a>x@a>entry@b>exit@b>in@main', 'sdc@b>exit@b'];
    expect(chip([MAIN, ...through]).buses).toMatchObject({ a: 'USB bus', b: 'System bus' });
    expect(chip([MAIN, ...feeding('snoc', 'usb')]).buses.snoc).toBe('System bus');
  });

  test("that is entered from another and has only ends is the register bus, and an end is its device's", () => {
    const chains = [MAIN, 'in@main>entry@cfg>r1@cfg', 'entry@cfg>r2@cfg', 'entry@cfg>r3@cfg'];
    const paths = [
      ['dev', 'r1'],
      ['dev', 'r2'],
      ['other', 'r2'],
      ['other', 'r3'],
    ].map(([device, end]) => [device, 'in@main', `${end}@cfg`, 0, 0]);
    const { buses, nodes } = chip(chains, paths, { consumers: [{ device: 'dev', title: 'UFS' }] });
    expect(buses.cfg).toBe('Register bus');
    expect(nodes).toMatchObject({ 'r1@cfg': 'UFS registers', 'r2@cfg': 'r2', 'r3@cfg': 'r3' });
    expect(chip([...chains, 'usb@cfg>r1@cfg']).buses.cfg).toBe('cfg');
  });

  test('is named by its family, its nodes or its label, and keeps its label where nothing tells', () => {
    const chains = [
      MAIN,
      'a@l3>b@l3',
      'qup0_core_m@virt>qup0_core_s@virt',
      'a@lpass>b@lpass',
      'qup1_core@odd>b@odd',
      'usb@lone>in@main',
    ];
    expect(chip(chains, [], { families: { l3: 'qcom-l3' } }).buses).toEqual({
      main: 'Main bus',
      l3: 'CPU cache',
      virt: 'Serial clocks',
      lpass: 'Audio bus',
      odd: 'odd',
      lone: 'lone',
    });
  });

  test('that only holds the memory is its controller, and the cache before it is named', () => {
    const { buses, nodes } = chip(['p@gem>qns_llcc@gem>llcc_mc@mc>ebi@mc']);
    expect(buses).toEqual({ gem: 'Main bus', mc: 'Memory controller' });
    expect(Object.values(nodes)).toEqual(['p', 'Cache', 'Memory controller', 'Memory']);
    expect(chip(['p@gem>q@gem>door@mc>ebi@mc', 'side@mc>ebi@mc']).buses.mc).toBe('Main bus');
  });

  test('gets a number where two have one name', () => {
    expect(chip([MAIN, ...feeding('a', 'usb'), ...feeding('b', 'usb')]).buses).toMatchObject({
      a: 'USB bus 1',
      b: 'USB bus 2',
    });
  });
});

describe('a node', () => {
  test('between two buses is named after the other, if there is only one', () => {
    expect(chip([MAIN, ...feeding('a', 'usb')]).nodes).toMatchObject({
      'exit@a': 'to Main bus',
      'in@main': 'from USB bus',
      'out@main': 'out',
    });
    expect(chip([MAIN, ...feeding('a', 'usb'), ...feeding('b', 'npu')]).nodes['in@main']).toBe('in');
    expect(chip([MAIN, 'usb@a>hop@lone>in@main']).nodes['hop@lone']).toBe('hop');
  });

  test('that is a port is named by its kind, and numbered only among those in use', () => {
    const paths = ['mdp2', 'mdp0'].map((port) => ['x', port, 'ddr', 0, 0]);
    expect(chip(['mdp0>ddr', 'mdp1>ddr', 'mdp2>ddr'], paths).nodes).toEqual({
      mdp0: 'Display 1',
      mdp1: 'Display',
      mdp2: 'Display 2',
      ddr: 'Memory',
    });
  });

  test('from which a CPU votes is the CPU', () => {
    expect(
      chip(
        ['p>ddr'],
        [
          ['x', 'p', 'ddr', 0, 0],
          ['cpu0', 'p', 'ddr', 0, 0],
        ],
      ).nodes.p,
    ).toBe('CPU');
  });

  test("in a design keeps people's names, but for the port of a single device", () => {
    const paths = [
      ['Lens', 'p', 'llcc', 0, 0],
      ['x', 'usb', 'llcc', 0, 0],
      ['y', 'usb', 'llcc', 0, 0],
    ];
    const named = (origin) => chip(['p>llcc>ddr', 'usb>llcc'], paths, { origin });
    expect(named({ kind: 'design' })).toMatchObject({
      buses: { noc: 'noc' },
      nodes: { p: 'Lens', usb: 'usb', llcc: 'llcc' },
    });
    expect([{ kind: 'example' }, { kind: 'example', base: 'sm8550' }].map((origin) => named(origin).buses.noc)).toEqual(
      ['noc', 'Main bus'],
    );
  });
});

describe('the title of a port', () => {
  const consumers = [
    { device: 'ufs', title: 'Storage' },
    { device: 'wrapper', hardware: { compatibles: ['qcom,geni-se-qup'] } },
    { device: 'adreno', hardware: { compatibles: ['qcom,adreno'] } },
  ];

  test.each([
    ['p', ['ufs'], 'Storage'],
    ['p', ['ufs', 'wrapper'], 'Storage'],
    ['p', ['ufs', 'adreno'], undefined],
    ['p', ['wrapper'], undefined],
    ['usb', ['x'], 'USB'],
    ['apps_proc', ['ufs'], 'CPU'],
    ['p', ['1.i2c', '2.serial'], 'Serial buses'],
    ['p', ['1.i2c', 'x'], undefined],
  ])('%s with paths of %j is %s', (port, devices, title) => {
    const paths = devices.map((device) => [device, port, 'ddr', 0, 0]);
    expect(chip([`${port}>ddr`], paths, { consumers }).titles).toEqual({ ddr: 'Memory', [port]: title });
  });

  test('is not given to a node in the middle of a bus', () => {
    expect(
      chip(
        ['p>q>r'],
        [
          ['ufs', 'q', 'r', 0, 0],
          ['ufs', 'r', 'p', 0, 0],
        ],
        { consumers },
      ).titles,
    ).toEqual({});
  });
});
