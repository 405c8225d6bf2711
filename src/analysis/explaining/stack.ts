import { plural, sumOf } from '../../workspace/index.ts';
import type { Model } from '../loads/model.ts';
import type { RequestRow } from '../loads/requests.ts';

/** The averages at a node, largest first, against what it carries. */
export interface Stack {
  node: string;
  parts: { title: string; pathId?: string; kBps: number }[];
  limitKBps: number;
  isAssumed: boolean;
}

const MOST_PARTS = 6;

/** Unset where a peak saturates the node by itself, since peaks do not stack. */
export function stackAt(model: Model, node: number, requests: readonly RequestRow[]): Stack | undefined {
  const adding = requests
    .filter(({ counts, avg, maxima }) => counts && avg && !maxima?.avg)
    .sort((a, b) => b.avg - a.avg);
  const limitKBps = model.limit(node).avg;
  if (sumOf(adding, ({ avg }) => avg) <= limitKBps) return undefined;
  const rest = adding.slice(MOST_PARTS);
  const parts: Stack['parts'] = adding
    .slice(0, MOST_PARTS)
    .map(({ consumer, pathId, avg }) => ({ title: consumer, pathId, kBps: avg }));
  if (rest.length) parts.push({ title: plural(rest.length, 'other'), kBps: sumOf(rest, ({ avg }) => avg) });
  return { node: model.graph.nodeNames[node], parts, limitKBps, isAssumed: model.ceilings[node].source === 'assumed' };
}
