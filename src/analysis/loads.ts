/** In rising order of urgency, which is also the order of painting. */
export const Level = { idle: 0, loaded: 1, warning: 2, pinned: 3, saturated: 4 } as const;

export const LEVEL_NAMES = ['idle', 'loaded', 'warning', 'pinned', 'saturated'] as const;
export type LevelName = (typeof LEVEL_NAMES)[number];

export interface LoadColumns {
  avg: Float64Array;
  peak: Float64Array;
  /** NaN where the ceiling is unknown, or the load is pinned. */
  utilisation: Float64Array;
  level: Float64Array;
}

/** Every number that a vote can change. The columns are views of one array, so that a change is a list of its cells. */
export interface Loads {
  cells: Float64Array;
  /** How many nodes are at each level. */
  counts: Float64Array;
  nodes: LoadColumns;
  links: LoadColumns;
  /** `maxAvg` and `maxPeak` are the most that a path can ask before a node of its route saturates. */
  paths: LoadColumns & { bottleneck: Float64Array; maxAvg: Float64Array; maxPeak: Float64Array };
}

export interface LoadDelta {
  at: Uint32Array;
  values: Float64Array;
}

export function createLoads(nodes: number, links: number, paths: number): Loads {
  const cells = new Float64Array(LEVEL_NAMES.length + 4 * (nodes + links) + 7 * paths);
  let used = 0;
  const column = (length: number): Float64Array => cells.subarray(used, (used += length));
  const columns = (length: number): LoadColumns => ({
    avg: column(length),
    peak: column(length),
    utilisation: column(length),
    level: column(length),
  });
  return {
    cells,
    counts: column(LEVEL_NAMES.length),
    nodes: columns(nodes),
    links: columns(links),
    paths: { ...columns(paths), bottleneck: column(paths), maxAvg: column(paths), maxPeak: column(paths) },
  };
}

/** The cells that differ from `known`, which is brought up to date. */
export function takeDelta(cells: Float64Array, known: Float64Array): LoadDelta {
  const changed: number[] = [];
  for (let i = 0; i < cells.length; i++) {
    if (Object.is(cells[i], known[i])) continue;
    changed.push(i);
    known[i] = cells[i];
  }
  const values = new Float64Array(changed.length);
  for (let i = 0; i < changed.length; i++) values[i] = cells[changed[i]];
  return { at: new Uint32Array(changed), values };
}

export function applyDelta({ cells }: Loads, { at, values }: LoadDelta): void {
  for (let i = 0; i < at.length; i++) cells[at[i]] = values[i];
}

/** Ranks loads: by level, then by utilisation. */
export const urgency = (columns: LoadColumns, index: number): number =>
  columns.level[index] * 1e9 + Math.min(columns.utilisation[index] || 0, 1e8);
