import { maxOf } from '../../workspace/index.ts';
import { assumedKHzOf } from '../limits/ceiling.ts';
import { Level, LEVEL_WEIGHT, levelOf } from './loads.ts';
import type { Model } from './model.ts';
import { asksForMaximum } from './requests.ts';

/** A link as one of its two nodes sees it. */
interface End {
  node: number;
  /** As that node counts it: some drivers multiply some peaks. */
  peak: number;
  utilisation: number;
}

function endAt(model: Model, link: number, node: number): End {
  const { network, loads, families } = model;
  const weighed = (path: number): number => {
    const request = network.paths[path];
    return request?.enabled ? request.peak * model.peakFactor(path, node) : 0;
  };
  const peak = families[node].peakFactor ? maxOf(network.linkPaths[link], weighed) : loads.links.peak[link];
  return { node, peak, utilisation: model.utilisation(node, loads.links.avg[link], peak) };
}

/** The end that a link is measured against. */
export function tighterEnd(model: Model, link: number): End {
  const source = endAt(model, link, model.graph.linkFrom[link]);
  const target = endAt(model, link, model.graph.linkTo[link]);
  // Real saturation at one end outweighs any share of an assumed limit at the other.
  const weightOf = ({ node, utilisation }: End): number =>
    utilisation > 1 && !assumedKHzOf(model.ceilings[node]) ? utilisation + LEVEL_WEIGHT : utilisation;
  return Number.isNaN(source.utilisation) || weightOf(target) > weightOf(source) ? target : source;
}

/** Adds up the paths that cross a link, and grades the sum against the link's tighter end. */
export function measureLink(model: Model, link: number): void {
  const { graph, network, maxima } = model;
  const { links } = model.loads;
  const to = graph.linkTo[link];
  const paths = network.linkPaths[link];
  let isPinned = paths.length > 0 && model.isFloored(graph.linkFrom[link]) && model.isFloored(to);
  let avg = 0;
  let peak = 0;
  let statedAvg = 0;
  let statedPeak = 0;
  for (const path of paths) {
    const request = network.paths[path];
    if (!request || !model.counts(path, to)) continue;
    avg += request.avg;
    peak = Math.max(peak, request.peak);
    if (!maxima[path]?.avg) statedAvg += request.avg;
    if (!maxima[path]?.peak) statedPeak = Math.max(statedPeak, request.peak);
    if (maxima[path] || asksForMaximum(request)) isPinned = true;
  }
  links.avg[link] = avg;
  links.peak[link] = peak;
  links.statedAvg[link] = statedAvg;
  links.statedPeak[link] = statedPeak;
  const { node, utilisation } = tighterEnd(model, link);
  links.assumedKHz[link] = assumedKHzOf(model.ceilings[node]);
  links.utilisation[link] = isPinned ? NaN : utilisation;
  links.level[link] = isPinned ? Level.pinned : levelOf(links, link, model.workspace.warnAt);
}
