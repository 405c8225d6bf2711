import { createWorkspace, type NodeDoc, type ProviderDoc, type Workspace } from '../../workspace/index.ts';

/** Name, bytes a cycle, latency in ns, and where it links to. */
type Row = [string, number, number, ...string[]];

const provider = (device: string, rows: Row[]): ProviderDoc => ({
  device,
  nodes: rows.map(([name, buswidth, latencyNs, ...links]): NodeDoc => ({
    name,
    buswidth,
    channels: name === 'ddr' ? 2 : 1,
    latencyNs,
    links,
  })),
});

const PROVIDERS = [
  provider('M NoC', [
    ['accelerator', 16, 5, 'mnoc_to_mem', 'mnoc_slaves'],
    ['mnoc_from_cnoc', 4, 10, 'mnoc_slaves'],
    ['mnoc_to_mem', 16, 15, 'mem_from_mnoc'],
    ['mnoc_slaves', 4, 10],
  ]),
  provider('P NoC', [
    ['masters', 8, 5, 'pnoc_to_snoc', 'pnoc_slaves'],
    ['pnoc_from_snoc', 4, 10, 'pnoc_slaves'],
    ['pnoc_to_snoc', 8, 20, 'snoc_from_pnoc'],
    ['pnoc_slaves', 4, 10],
  ]),
  provider('S NoC', [
    ['pcie', 16, 5, 'snoc_to_mem'],
    ['dsp', 16, 5, 'snoc_to_mem'],
    ['snoc_from_pnoc', 8, 10, 'snoc_to_mem'],
    ['snoc_from_mem', 8, 10, 'snoc_to_cnoc', 'snoc_to_pnoc'],
    ['snoc_from_cnoc', 4, 10, 'snoc_to_mem'],
    ['snoc_to_mem', 16, 15, 'mem_from_snoc'],
    ['snoc_to_cnoc', 4, 15, 'cnoc_from_snoc'],
    ['snoc_to_pnoc', 4, 15, 'pnoc_from_snoc'],
  ]),
  provider('C NoC', [
    ['cnoc_from_snoc', 4, 10, 'cnoc_cpu', 'cnoc_slaves', 'cnoc_to_mnoc', 'cnoc_to_snoc'],
    ['cnoc_cpu', 4, 10],
    ['cnoc_slaves', 4, 10],
    ['cnoc_to_mnoc', 4, 20, 'mnoc_from_cnoc'],
    ['cnoc_to_snoc', 4, 20, 'snoc_from_cnoc'],
  ]),
  provider('Mem NoC', [
    ['cpus', 16, 5, 'ddr', 'mem_to_snoc'],
    ['gpu', 16, 5, 'ddr'],
    ['modem', 8, 5, 'ddr'],
    ['mem_from_mnoc', 16, 10, 'ddr'],
    ['mem_from_snoc', 16, 10, 'ddr'],
    ['ddr', 16, 60],
    ['mem_to_snoc', 8, 15, 'snoc_from_mem'],
  ]),
];

const CLOCKS_KHZ = [500_000, 200_000, 400_000, 100_000, 800_000];

/** Consumer, path name, source, destination, avg and peak in MB/s. */
const PATHS: [string, string, string, string, number, number][] = [
  ['CPUs', 'memory', 'cpus', 'ddr', 3000, 6000],
  ['CPUs', 'config', 'cpus', 'cnoc_slaves', 20, 80],
  ['GPU', 'memory', 'gpu', 'ddr', 5000, 7000],
  ['Video decoder', 'memory', 'accelerator', 'ddr', 1100, 2000],
  ['DSP', 'memory', 'dsp', 'ddr', 1200, 1600],
  ['PCIe', 'memory', 'pcie', 'ddr', 2000, 3900],
  ['Modem', 'memory', 'modem', 'ddr', 600, 1500],
  ['USB', 'memory', 'masters', 'ddr', 400, 600],
];

/** The five-NoC SoC drawn in the kernel's manual. Its widths, clocks and votes are made up. */
export function kernelDocs(): Workspace {
  return createWorkspace({
    title: "The kernel manual's SoC",
    origin: { kind: 'example', id: 'kernel-docs' },
    providers: PROVIDERS,
    paths: PATHS.map(([device, name, src, dst]) => ({ id: `${device}/${name}`, device, name, src, dst })),
    scenarios: [
      {
        name: 'everyday',
        illustrative: true,
        votes: Object.fromEntries(
          PATHS.map(([device, name, , , avg, peak]) => [`${device}/${name}`, { avg: avg * 1000, peak: peak * 1000 }]),
        ),
      },
    ],
    ceilings: PROVIDERS.map(({ device }, i) => ({ on: 'provider', name: device, kHz: CLOCKS_KHZ[i] })),
  });
}
