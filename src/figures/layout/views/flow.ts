import { sankey, sankeyRight } from 'd3-sankey';
import { maxOf, remember, sumOf, type FlowPlan } from '../../../workspace/index.ts';
import { packEdges } from '../links/packed-edges.ts';
import { clamp } from '../geometry.ts';
import { FLOW, type Card, type FlowLayout, type Layout, type LayoutGraph, type Station } from '../types.ts';
import { plainCard } from '../cards/card.ts';

const HEIGHT = 520;
/** The columns share a width that a laptop shows legibly, but none is narrower than its label. */
const COLUMNS = { least: 640, most: 860, each: 235, narrowest: 135 };
/** A flow with no average still gets this share of the height, for its label. */
const LEAST_SHARE = 0.02;

/** Bars lie this far apart, for their labels, unless the gaps together would take more than a share of the height. */
const BAR_GAP = { usual: 34, mostShare: 0.6 };
/** The gauge is shorter than the diagram by `inset` at each end, for its captions. */
const GAUGE_BAR = { width: 22, inset: 30 };
/** For the labels over the highest bar and under the lowest. */
const MARGIN = { top: 34, bottom: 16 };

type Stop = Omit<Station, 'x' | 'middle'> & { order: number };

/** Each flow's stops as indices. A provider that would close a circle is passed over, since a Sankey diagram has none. */
function findStops({ flows }: FlowPlan): { stops: Stop[]; routes: number[][] } {
  const stops: Stop[] = [];
  const indexOf = new Map<string, number>();
  const onward: Set<number>[] = [];
  const stopFor = (kind: Station['kind'], index: number, order: number): number =>
    remember(indexOf, `${kind} ${index}`, () => {
      stops.push({ kind, index, order, flows: [] });
      onward.push(new Set());
      return stops.length - 1;
    });
  const reaches = (from: number, to: number): boolean => {
    const seen = new Set([from]);
    for (const stop of seen) for (const next of onward[stop]) seen.add(next);
    return seen.has(to);
  };
  const routes = flows.map(({ providers, end }, flow) => {
    const route = [stopFor('device', flow, flow)];
    for (const stop of [
      ...providers.map((provider) => stopFor('provider', provider, flow)),
      stopFor('end', end, flow),
    ]) {
      const last = route[route.length - 1];
      if (reaches(stop, last)) continue;
      onward[last].add(stop);
      route.push(stop);
    }
    for (const stop of route) stops[stop].flows.push(flow);
    return route;
  });
  return { stops, routes };
}

/** Devices, the NoCs that they cross, and the memory. It fixes where each stands; the widths follow the votes as they are painted. */
export function layOutFlow(graph: LayoutGraph, plan: FlowPlan, kernelNames = false): Layout {
  const { stops, routes } = findStops(plan);
  const total = sumOf(plan.flows, ({ avg }) => avg) || 1;
  const links = routes.flatMap((route, flow) =>
    route
      .slice(1)
      .map((target, i) => ({ source: route[i], target, value: Math.max(plan.flows[flow].avg, total * LEAST_SHARE) })),
  );
  const columns = maxOf(routes, (route) => route.length - 1, 1);
  const usualWidth = clamp(columns * COLUMNS.each, COLUMNS.least, COLUMNS.most);
  const width = Math.max(usualWidth, columns * COLUMNS.narrowest);
  const placed = links.length
    ? sankey<Stop, object>()
        .nodeAlign((node, count) => (node.kind === 'device' ? 0 : sankeyRight(node, count)))
        .nodeWidth(FLOW.bar)
        .nodePadding(Math.min(BAR_GAP.usual, (HEIGHT * BAR_GAP.mostShare) / plan.flows.length))
        .nodeSort((a, b) => a.order - b.order)
        .size([width, HEIGHT])({ nodes: stops.map((stop) => ({ ...stop })), links })
    : { nodes: [], links: [] };
  const stations = placed.nodes.map(({ kind, flows, x0 = 0, y0 = 0, y1 = 0 }, at) => ({
    kind,
    // d3-sankey writes its own `index` into its copy.
    index: stops[at].index,
    flows,
    x: x0,
    middle: (y0 + y1) / 2,
  }));
  const scale = placed.links.length ? (placed.links[0].width ?? 0) / placed.links[0].value : 0;
  const flow: FlowLayout = {
    plan,
    stations,
    routes,
    scale,
    gauge: {
      x: width + FLOW.gaugeGap,
      y: GAUGE_BAR.inset,
      width: GAUGE_BAR.width,
      height: HEIGHT - 2 * GAUGE_BAR.inset,
    },
  };
  const boxes = placed.nodes.map(({ x0 = 0, y0 = 0, y1 = 0 }) => ({ x: x0, y: y0, width: FLOW.bar, height: y1 - y0 }));
  const pills = new Float32Array(graph.nodeNames.length * 4);
  const cards: Card[] = [];
  for (const [station, { kind, index }] of stations.entries()) {
    const box = boxes[station];
    if (kind === 'end') pills.set([box.x, box.y, box.width, box.height], index * 4);
    if (kind === 'provider') cards.push({ ...plainCard(graph, index, box, kernelNames), collapsed: true });
  }
  const bounds = {
    x: -FLOW.labels,
    y: -MARGIN.top,
    width: width + FLOW.labels + FLOW.gaugeGap + FLOW.gaugeLabels,
    height: HEIGHT + MARGIN.top + MARGIN.bottom,
  };
  return { view: 'flow', flow, cards, pills, edges: packEdges([]), bounds, overview: false, kernelNames };
}
