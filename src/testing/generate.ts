import { createWorkspace, range, seededRandom } from '../workspace/index.ts';

const TILE = 20;

const node = (name, links = [], buswidth = 32) => ({ name, links, buswidth });

/** Fabrics of 20 nodes, four feeding each. All paths end at the memory in the root. */
function tree(size, pick) {
  const count = Math.round(size / TILE);
  const providers = range(count).map((f) => ({
    device: `fabric${f}`,
    nodes: [
      ...range(14).map((m) => node(`f${f}_master${m}`, [`f${f}_switch`])),
      ...range(4).map((i) => node(`f${f}_in${i}`, [`f${f}_switch`], 4096)),
      node(`f${f}_switch`, [f ? `f${f}_out` : 'ddr'], 4096),
      f ? node(`f${f}_out`, [`f${(f - 1) >> 2}_in${(f - 1) & 3}`], 4096) : node('ddr', [], 4096),
    ],
  }));
  return { providers, ends: () => [`f${pick(count)}_master${pick(14)}`, 'ddr'] };
}

/** A grid of routers of 20 nodes, each with a memory. A path ends within three tiles of its start in x and in y. */
function mesh(size, pick) {
  const count = Math.round(size / TILE);
  const across = Math.ceil(Math.sqrt(count));
  const tileAt = (t, dx, dy) => {
    const [x, y] = [(t % across) + dx, Math.floor(t / across) + dy];
    return x >= 0 && x < across && y >= 0 && y * across + x < count ? y * across + x : undefined;
  };
  const sides = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  const providers = range(count).map((t) => ({
    device: `tile${t}`,
    nodes: [
      ...range(10).map((m) => node(`t${t}_master${m}`, [`t${t}_switch`])),
      ...range(4).map((i) => node(`t${t}_in${i}`, [`t${t}_switch`])),
      node(`t${t}_switch`, [`t${t}_sram`, ...range(4).map((i) => `t${t}_out${i}`)]),
      ...sides.map(([dx, dy], i) =>
        node(`t${t}_out${i}`, tileAt(t, dx, dy) === undefined ? [] : [`t${tileAt(t, dx, dy)}_in${i}`]),
      ),
      node(`t${t}_sram`),
    ],
  }));
  const ends = () => {
    const t = pick(count);
    return [`t${t}_master${pick(10)}`, `t${tileAt(t, pick(7) - 3, pick(7) - 3) ?? t}_sram`];
  };
  return { providers, ends };
}

/** One provider that holds everything: masters, a switch for each twenty, and the memory. */
function oneProvider(size, pick) {
  const switches = Math.ceil(size / TILE);
  const masters = size - switches - 1;
  const nodes = [
    ...range(masters).map((m) => node(`master${m}`, [`switch${m % switches}`])),
    ...range(switches).map((s) => node(`switch${s}`, ['ddr'])),
    node('ddr', [], 4096),
  ];
  return { providers: [{ device: 'noc', nodes }], ends: () => [`master${pick(masters)}`, 'ddr'] };
}

/** A tree of providers with one node each, as on Exynos. */
function manyProviders(size, pick) {
  const providers = range(size).map((b) => ({
    device: `bus${b}`,
    family: 'exynos',
    nodes: [{ name: `bus${b}`, clockRatio: b < 21 ? 4096 : 32, links: b ? [`bus${(b - 1) >> 2}`] : [] }],
  }));
  return { providers, ends: () => [`bus${1 + pick(size - 1)}`, 'bus0'] };
}

export const SHAPES = { tree, mesh, oneProvider, manyProviders };

/** A design of `size` nodes, all unfolded, with half as many paths. */
export function generate(shape, size, seed = 1) {
  const random = seededRandom(seed);
  const pick = (count) => Math.floor(random() * count);
  const { providers, ends } = SHAPES[shape](size, pick);
  const paths = range(size >> 1).map((i) => {
    const [src, dst] = ends();
    return { id: `dev${i}/mem`, device: `dev${i}`, name: 'mem', src, dst };
  });
  const votes = Object.fromEntries(
    paths.map(({ id }) => [id, { avg: 1000 + pick(200_000), peak: 1000 + pick(2_000_000) }]),
  );
  return createWorkspace({
    title: `${shape} ${size}`,
    unfoldAll: true,
    providers,
    paths,
    scenarios: [{ name: 'default', votes }],
  });
}

/** The ftrace text of seeded calls on a model's paths, a chunk at a time, until there are `events` events. */
export function* generateTrace(model, events, seed = 1) {
  const random = seededRandom(seed);
  const { icc, paths } = model.network;
  const live = paths.filter(Boolean);
  yield '# tracer: nop\n#\n';
  for (let written = 0, call = 0; written < events; call++) {
    const path = live[Math.floor(random() * live.length)];
    const [avg, peak] = [Math.floor(random() * 3e6), Math.floor(random() * 4e6)];
    icc.setBw(path, avg, peak);
    const prefix = `     kworker/${call % 8}:1-77      [00${call % 8}] ..... ${(10 + call / 1000).toFixed(6).padStart(12)}: `;
    const who = `path=${path.nodes[0].spec.name}-${path.nodes.at(-1).spec.name} dev=${path.device}`;
    const lines = path.nodes.map(
      (each) =>
        `${prefix}icc_set_bw: ${who} node=${each.spec.name} avg_bw=${avg} peak_bw=${peak} agg_avg=${each.avg} agg_peak=${each.peak}\n`,
    );
    written += lines.length + 1;
    yield `${lines.join('')}${prefix}icc_set_bw_end: ${who} ret=0\n`;
  }
}
