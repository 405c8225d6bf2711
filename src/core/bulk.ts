import type { Framework } from './framework.ts';
import type { Bandwidth, IccPath } from './types.ts';

/** Gets every path or none. */
export function bulkGet(
  icc: Framework,
  device: string,
  ends: readonly (readonly [string, string])[],
): IccPath[] | number {
  const paths: IccPath[] = [];
  for (const [source, target] of ends) {
    const path = icc.get(device, source, target);
    if (typeof path === 'number') {
      bulkPut(icc, paths);
      return path;
    }
    paths.push(path);
  }
  return paths;
}

/** Stops at the first failure; the votes before it stay. */
export function bulkSetBw(icc: Framework, votes: readonly (Bandwidth & { path: IccPath })[]): number {
  for (const { path, avg, peak } of votes) {
    const ret = icc.setBw(path, avg, peak);
    if (ret) return ret;
  }
  return 0;
}

/** On a failure, the paths already enabled are disabled again. */
export function bulkEnable(icc: Framework, paths: readonly IccPath[]): number {
  for (const [done, path] of paths.entries()) {
    const ret = icc.enable(path);
    if (ret) {
      bulkDisable(icc, paths.slice(0, done));
      return ret;
    }
  }
  return 0;
}

export function bulkDisable(icc: Framework, paths: readonly IccPath[]): void {
  for (const path of paths.toReversed()) icc.disable(path);
}

export function bulkPut(icc: Framework, paths: readonly IccPath[]): void {
  for (const path of paths.toReversed()) icc.put(path);
}
