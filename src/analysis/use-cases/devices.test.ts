import { describe, expect, test } from 'vitest';
import { design } from '../../testing/helpers.ts';
import { configurables, devicesOf, workingModes } from './devices.ts';
import { Model } from '../loads/model.ts';
import { findPorts } from '../topology/ports.ts';
import { showAlive, withUseCases } from './use-cases.ts';
import { findMode, withMode, withUses } from './use-modes.ts';

/** A consumer whose driver is known, with one path from `port` to memory and an operating point for each peak. */
const driven = (device, compatible, port, peaks = [], hardware = {}) => ({
  consumer: {
    device,
    hardware: {
      compatibles: [compatible],
      paths: [device],
      points: peaks.map((peak, i) => ({ kHz: (i + 1) * 100_000, peak: [peak] })),
      ...hardware,
    },
  },
  path: { id: device, device, name: 'mdp0-mem', src: port, dst: 'ddr' },
});
const plain = (device, port) => ({ consumer: { device }, path: { id: device, device, src: port, dst: 'ddr' } });
const cpu = (number, peaks) => driven(`cpu${number}`, 'cpu', 'apps_proc', peaks, { number, cpus: [0, 1] });
const gpu = (peaks) => driven('adreno', 'qcom,adreno', 'gfx', peaks);

/** A chip whose ports all lead to its memory. Each node is 8 B wide, so at 1 GHz it carries 8 GB/s. */
function chip(ports, devices = [], { kHz = 1_000_000, ...more } = {}) {
  return design(
    ports.map((port) => `${port}>ddr`),
    [],
    {
      origin: { kind: 'soc' },
      node: { oppKHz: kHz },
      consumers: devices.map(({ consumer }) => consumer),
      paths: devices.map(({ path }) => path),
      ...more,
    },
  );
}
const devicesIn = (workspace) => devicesOf(new Model(workspace));
const modeNames = ({ modes }) => modes.map(({ name }) => name);
const PANEL = {
  board: { compatibles: [], panel: { width: 800, height: 600, rate: 50, lines: 620, backLines: 10, kHz: 1 } },
};

describe('ports', () => {
  const portsOf = (workspace) =>
    findPorts(workspace, new Model(workspace).network).map(({ src, dst }) => `${src}>${dst}`);

  test('are the masters that reach memory and have no path there', () => {
    const paths = [
      ['x', 'served', 'ddr'],
      ['x', 'cached', 'llcc'],
      ['x', 'free', 'regs'],
    ];
    const chains = ['served>ddr', 'cached>llcc>ddr', 'free>regs', 'free>ddr', 'stray>regs'];
    expect(portsOf(design(chains, paths, { origin: { kind: 'soc' } }))).toEqual(['free>ddr']);
    expect(portsOf(design(chains, paths))).toEqual([]);
  });

  test('lead to any end on a chip with no memory', () => {
    expect(portsOf(design(['a>b>c'], [], { origin: { kind: 'soc' } }))).toEqual(['a>c']);
  });

  test('stay ports after they get a path for their estimate', () => {
    const workspace = withMode(chip(['usb', 'a'], [plain('x', 'a')]), 'usb', 'max');
    expect(portsOf(workspace)).toEqual(['usb>ddr']);
  });

  test('of a disabled device are free only if no device is left', () => {
    const off = { ...plain('off', 'a'), consumer: { device: 'off', disabled: true } };
    expect(portsOf(chip(['a', 'b'], [off, plain('on', 'b')]))).toEqual([]);
    expect(portsOf(chip(['a'], [off]))).toEqual(['a>ddr']);
  });
});

describe('devices', () => {
  test('of one kind are led by the real-time port, else by the widest', () => {
    const labels = (ports) => {
      const workspace = chip(ports);
      workspace.providers[0].nodes.find(({ name }) => name === 'cam1').buswidth = 32;
      return devicesIn(workspace).map(({ device, label, minor }) => [device, label, minor]);
    };
    expect(labels(['cam0', 'cam1'])).toEqual([
      ['cam1', 'Camera', false],
      ['cam0', 'Camera (cam0)', true],
    ]);
    expect(labels(['cam1', 'cam_hf'])[0]).toEqual(['cam_hf', 'Camera', false]);
  });

  test('that are slow or unknown are minor, unless there is no other port', () => {
    const minors = (...ports) => Object.fromEntries(devicesIn(chip(ports)).map(({ label, minor }) => [label, minor]));
    expect(minors('crypto', 'thing', 'usb')).toEqual({ USB: false, 'Crypto engine': true, thing: true });
    expect(minors('thing')).toEqual({ thing: false });
  });

  test('come in order: no model, drivers by reach, CPUs, monitors, ports by reach, then the minor ones', () => {
    const monitor = driven('bwmon', 'qcom,x-bwmon', 'apps_proc', [9000]);
    const firmware = driven('scm', 'qcom,scm', 'a');
    const devices = [
      plain('i2c', 'a'),
      firmware,
      monitor,
      cpu(1, [9000]),
      cpu(0, [9000]),
      gpu([10]),
      plain('thing', 'a'),
    ];
    const order = devicesIn(chip(['a', 'apps_proc', 'gfx', 'sdc', 'usb'], devices)).map(({ device }) => device);
    expect(order).toEqual(['thing', 'adreno', 'cpu0', 'bwmon', 'usb', 'sdc', 'cpu1', 'scm', 'i2c']);
  });

  test('whose kind has a driver do not lead through a spare port, and a monitor stands for the CPU', () => {
    const devices = [gpu([10]), driven('bwmon', 'qcom,x-bwmon', 'gfx', [10])];
    const spare = devicesIn(chip(['gfx', 'gpu2', 'apps_proc'], devices)).filter(({ port }) => port);
    expect(spare.map(({ minor }) => minor)).toEqual([true, true]);
  });

  test("have only the estimates that their route carries, whatever the user's ceilings", () => {
    // SuperSpeed is 500 MB/s, which is 8 B × 62.5 MHz.
    expect(modeNames(devicesIn(chip(['usb'], [], { kHz: 62_500 }))[0])).toEqual(['idle', 'High Speed', 'SuperSpeed']);
    expect(modeNames(devicesIn(chip(['usb'], [], { kHz: 62_499 }))[0])).toEqual(['idle', 'High Speed']);
    const ceilings = [{ on: 'node', name: 'ddr', kHz: 1 }];
    expect(devicesIn(chip(['usb'], [], { ceilings }))[0].modes).toHaveLength(3);
  });

  test('with nothing to go by take 2%, 15% and 40% of their tightest node', () => {
    const workspace = chip(['npu']);
    workspace.providers[0].nodes[0].buswidth = 1;
    const [npu] = devicesIn(workspace);
    expect(workingModes(npu).map(({ votes }) => votes[0].avg)).toEqual([20_000, 150_000, 400_000]);
    expect(npu.takesFrames).toBe(false);
  });

  test('behind a clock provider ask with their peak', () => {
    const [npu] = devicesIn(chip(['npu'], [], { provider: { family: 'clock' } }));
    expect(npu.modes[1].votes[0]).toMatchObject({ avg: 0, peak: 20_000 });
  });

  test("a display's driver offers the board's panel, and the sizes that fit", () => {
    // With blanking 720p60 is 230 MB/s, 1080p60 is 518 and 1440p60 over 900.
    const display = driven('mdss', 'qcom,x-dpu', 'mdp0', [], {
      scanout: { percent: 100, peak: 0, prefillLines: 0, most: 9e6 },
    });
    // This memory moves 4 B four times a cycle, so 800 MB/s.
    const slowMemory = {
      origin: { kind: 'soc', id: 'imx8mm' },
      provider: { family: 'imx' },
      node: { buswidth: 0, oppKHz: 50_000 },
    };
    expect(modeNames(devicesIn(chip(['mdp0'], [display], { ...PANEL, ...slowMemory }))[0])).toEqual([
      'idle',
      '800x600@50',
      '1280x720@60',
      '1920x1080@60',
    ]);
    expect(devicesIn(chip(['mdp0'], [display]))[0].takesFrames).toBe(true);
  });

  test('whose driver casts no vote get estimates', () => {
    const [device] = devicesIn(chip(['a'], [driven('xusb', 'nvidia,tegra210-xusb', 'a')]));
    expect(device.modes.map(({ votes }) => votes[0].avg)).toEqual([0, 60_000, 500_000]);
  });

  test('work in neither the idle mode nor a brief one, lightest first', () => {
    const mode = (name, peak, role) => ({ name, role, votes: [{ avg: 0, peak }] });
    const modes = [mode('idle', 0), mode('heavy', 9), mode('burst', 99, 'brief'), mode('light', 1)];
    expect(modeNames({ modes: workingModes({ modes }) })).toEqual(['light', 'heavy']);
  });
});

describe('a mode by name', () => {
  const workspace = chip(['gfx', 'venus', 'mdp0', 'mdp1', 'sdc'], [gpu([10, 20])]);
  const modesAfter = (...uses) => withUses(workspace, uses).scenarios[0].modes;

  test.each([
    ['adreno=100mhz', { adreno: '100 MHz' }],
    [' GPU = Max ', { adreno: '200 MHz' }],
    ['video codec=1080p30', { venus: 'decode 1920x1080@30' }],
    ['emmc=HS400', { sdc: 'HS400' }],
    ['screen=640x480@50', { mdp0: '640x480@50' }],
    ['(mdp1)=max', { mdp1: '3840x2160@60' }],
  ])('"%s" finds its device and its mode', (use, modes) => {
    expect(modesAfter(use)).toEqual(modes);
  });

  test("a codec's listed mode is taken before a new one is made", () => {
    const codec = configurables(new Model(workspace)).find(({ device }) => device.kind === 'video');
    expect(findMode(codec, '1080p30')).toBe(codec.device.modes[1]);
  });

  test.each([
    ['gpu', /not DEVICE=MODE/],
    ['toaster=max', /no device "toaster"/],
    ['gpu=4k', /no mode "4k"/],
  ])('"%s" is refused', (use, message) => {
    expect(() => modesAfter(use)).toThrow(message);
  });

  test('a disabled device is told from an unknown one', () => {
    const consumers = [{ device: 'x' }, { device: 'ufs', disabled: true }];
    expect(() => withMode(chip(['a'], [], { consumers }), 'ufs', 'max')).toThrow(/disabled/);
  });
});

describe('use cases', () => {
  const useCases = (workspace) =>
    Object.fromEntries(
      withUseCases(workspace)
        .scenarios.slice(1)
        .map((each) => [each.name, each]),
    );

  test('are those for which the chip has a device, and never replace a scenario', () => {
    expect(Object.keys(useCases(chip(['usb', 'gfx'])))).toEqual([
      'gaming',
      'storage and network',
      'everything at once',
    ]);
    expect(Object.keys(useCases(chip(['gfx'], [], { scenarios: [{ name: 'gaming', votes: {} }] })))).toEqual([
      'everything at once',
    ]);
    expect(useCases(chip(['a'], [plain('x', 'a')]))).toEqual({});
  });

  test("put a CPU at its share of its points, and keep drivers' votes apart from estimates", () => {
    const peaks = [10, 20, 30, 40, 50];
    const all = useCases(chip(['apps_proc', 'gfx', 'usb'], [cpu(0, peaks), cpu(1, peaks), gpu([0, 7])]));
    // 0.3 and 0.7 of the way from the first of five points to the last.
    expect(all['storage and network']).toMatchObject({ builtIn: true, ports: [{ src: 'usb', avg: 500_000 }] });
    expect(all['storage and network'].votes).toEqual({ cpu0: { avg: 0, peak: 20 } });
    expect(all['storage and network'].assumes).toMatch(/vote: cpu0: 200 MHz\. Estimated.*: USB: SuperSpeed\. All/);
    expect(all.gaming.votes).toEqual({ cpu0: { avg: 0, peak: 40 }, adreno: { avg: 0, peak: 7 } });
    expect(all.gaming).not.toHaveProperty('ports');
  });

  test('keep what a driver holds from probe on', () => {
    const crypto = driven('qce', 'qcom,qce', 'a');
    crypto.path.name = 'memory';
    const { gaming } = useCases(chip(['a', 'gfx'], [crypto]));
    expect(gaming.votes).toEqual({ qce: { avg: 393_600, peak: 393_600 } });
    expect(gaming.assumes).not.toContain('qce');
  });

  test("show one picture, on the board's panel if it has one", () => {
    const displays = ['dc0', 'dc1'].map((name) => driven(name, 'nvidia,tegra186-dc', name));
    expect(useCases(chip(['dc0', 'dc1'], displays))['screen on'].modes).toEqual({ dc0: '1920x1080@60' });
    expect(useCases(chip(['dc0', 'dc1'], displays, PANEL))['screen on'].modes).toEqual({ dc0: '800x600@50' });
  });

  test('give a camera a picture of at most a twentieth of the memory, or else the smallest', () => {
    // 4K at 30 a second, 1.25 B and 3 passes is 933 MB/s, a twentieth of 8 B × 2.33 GHz.
    const picture = (kHz) => useCases(chip(['cam'], [], { kHz }))['camera recording'].modes.cam;
    expect([2_340_000, 2_330_000, 200_000].map(picture)).toEqual(['3840x2160@30', '1920x1080@30', '1920x1080@30']);
  });

  test('slow the heaviest estimate down until the memory fits', () => {
    // 500 + 400 MB/s is more than 800, so USB drops to 60.
    expect(useCases(chip(['usb', 'sdc'], [], { kHz: 100_000 }))['storage and network'].modes).toEqual({
      usb: 'High Speed',
      sdc: 'HS400',
    });
  });

  test("slow a driver's vote down only against a limit that is known", () => {
    const gaming = (more) => useCases({ ...chip(['gfx'], [gpu([800, 1600])]), ...more }).gaming.modes;
    expect(gaming({ ceilings: [{ on: 'node', name: 'ddr', kHz: 100 }] })).toEqual({ adreno: '100 MHz' });
    expect(gaming({ ceilings: [{ on: 'node', name: 'ddr', kHz: 50 }] })).toEqual({});
  });

  test('slow an estimate before a driver where averages overflow, and the driver where its peak does', () => {
    const modes = (point) => {
      const device = gpu([8, 0]);
      Object.assign(device.consumer.hardware.points[1], point);
      const ceilings = [{ on: 'node', name: 'ddr', capacityKBps: 1_000_000 }];
      return useCases(chip(['gfx', 'usb'], [device], { ceilings }))['everything at once'].modes;
    };
    expect(modes({ avg: [900_000] })).toEqual({ adreno: '200 MHz', usb: 'High Speed' });
    expect(modes({ peak: [1_100_000] })).toEqual({ adreno: '100 MHz', usb: 'SuperSpeed' });
  });

  test('open a chip that has no votes, and leave one that has votes or is booting', () => {
    const workspace = withUseCases(chip(['usb', 'cam']));
    expect(showAlive(workspace)).toMatchObject({
      scenario: 'camera recording',
      paths: [{ src: 'cam' }, { src: 'usb' }],
    });
    expect(showAlive({ ...workspace, scenario: 'storage and network' }).scenario).toBe('storage and network');
    const voted = {
      ...workspace,
      scenarios: workspace.scenarios.with(0, { name: 'mine', votes: { x: { avg: 1, peak: 1 } } }),
    };
    for (const kept of [voted, { ...workspace, booting: true }, chip(['usb'])]) expect(showAlive(kept)).toBe(kept);
  });
});
