import { bestOf, formatBandwidth, sumOf } from '../../workspace/index.ts';
import type { Model } from '../loads/model.ts';

/** How much more a path's flow can ask, as a phrase. */
export function headroomText(model: Model, path: number): string {
  const { maxAvg, maxPeak, firmPeak, statedAvg } = model.loads.paths;
  const tightest = bestOf(model.nodesOfFlow(path), (node) => -model.roomAt(node));
  const isAssumed =
    (tightest !== undefined && model.ceilings[tightest].source === 'assumed') ||
    (maxAvg[path] === Infinity && maxPeak[path] < firmPeak[path]);
  const aside = isAssumed ? ' (to an assumed limit)' : '';
  if (!maxAvg[path] && tightest !== undefined && model.roomAt(tightest) < 0)
    return `none: the others fill ${model.graph.nodeNames[tightest]} even without it${aside}`;
  const room = maxAvg[path] - sumOf(model.partsOf(path), (part) => statedAvg[part]);
  if (room === Infinity && maxPeak[path] === Infinity) return 'unknown';
  const avg =
    room === Infinity ? 'any average' : `${formatBandwidth(Math.abs(room))} ${room < 0 ? 'too much' : 'more'} average`;
  return `${avg}; peak up to ${formatBandwidth(maxPeak[path])}${aside}`;
}
