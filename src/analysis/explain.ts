import { BOOT_FLOOR, U32_MAX, type Bandwidth } from '../core/index.ts';
import {
  activeScenario,
  bestOf,
  findLink,
  flowName,
  formatBandwidth,
  formatCeiling,
  formatClock,
  formatPercent,
  isMemory,
  linkName,
  listOf,
  pathEnds,
  plural,
  range,
  roundUpBandwidth,
  sumOf,
  unique,
  voteOf,
  type Selection,
} from '../workspace/index.ts';
import { loadCaption, loadPhrase } from './captions.ts';
import { asMeasured, isKnown, type Ceiling } from './ceiling.ts';
import { tighterEnd } from './link-meter.ts';
import { keepaliveAt } from './keepalive.ts';
import { shortPathText } from './short-paths.ts';
import { concern, Level, toneOf, TONES, type LoadColumns, type Tone } from './loads.ts';
import { figuresOf, type Figures } from './measured/figures.ts';
import { summariseMemory, type MemorySummary } from './memory/summary.ts';
import type { Model } from './model.ts';
import { realTimeRisks } from './real-time.ts';
import { capacities, otherVoters, provenance } from './remarks.ts';
import { asksForMaximum, requestsAt, statedRequestsAt, titleOf, type RequestRow } from './requests.ts';
import { stackAt, type Stack } from './stack.ts';

/** Why something has its numbers, in sentences. */
export interface Explanation {
  subject: Selection;
  level: Tone;
  /** "ebi is at 89%" */
  headline: string;
  lines: string[];
  requests: RequestRow[];
  /** The node whose ceiling decides the percentage. */
  limit?: { node: string; device: string; ceiling: Ceiling; clocked: boolean };
  /** Set if the node in `limit` is the memory. */
  memory?: MemorySummary;
  /** Who loads that node, if it is saturated. */
  stack?: Stack;
  /** Set if something was measured at the node. */
  figures?: Figures;
  /** A path's route. */
  hops?: { name: string; caption: string; level: Tone }[];
}

const MOST_TERMS = 6;

export function headline(name: string, columns: LoadColumns, index: number): string {
  const level = columns.level[index];
  if (level === Level.pinned) return `${name} is pinned at maximum`;
  if (level === Level.idle) return `${name} is idle`;
  if (columns.assumedKHz[index]) return `${name} ${loadPhrase(columns, index)}; the limit is not published`;
  return `${name} ${Number.isNaN(columns.utilisation[index]) ? 'carries' : 'is at'} ${loadCaption(columns, index)}`;
}

/** Demand against ceiling, with every factor. */
export function arithmetic(model: Model, node: number, { avg, peak }: Bandwidth): string {
  const ceiling = model.ceilings[node];
  const [avgText, peakText] = [formatBandwidth(avg), formatBandwidth(peak)];
  const against =
    ceiling.source === 'assumed'
      ? `against an assumed ${formatCeiling(ceiling)}${ceiling.isDefault ? '' : ` (${ceiling.basis})`}`
      : `of ${formatCeiling(ceiling)} (${ceiling.basis})`;
  if (ceiling.capacityKBps)
    return `It asks max(avg ${avgText}, peak ${peakText}) = ${formatBandwidth(Math.max(avg, peak))} ${against}.`;
  if (!ceiling.kHz) return `There is no percentage, because ${ceiling.basis}. Give it a capacity to get one.`;
  const family = model.families[node];
  const doc = asMeasured(model.network.docs[node], ceiling);
  return `It needs ${family.formula(doc, avgText, peakText)} = ${formatClock(family.demand(doc, avg, peak) ?? 0)} ${against}.`;
}

function aggregation(rows: readonly RequestRow[], { avg, peak }: Bandwidth): string {
  const adding = rows.filter((row) => row.counts && row.avg && !row.maxima?.avg).sort((a, b) => b.avg - a.avg);
  const terms = adding.slice(0, MOST_TERMS).map((row) => `${row.consumer} ${formatBandwidth(row.avg)}`);
  const rest = adding.slice(MOST_TERMS);
  if (rest.length) terms.push(`${rest.length} more ${formatBandwidth(sumOf(rest, (row) => row.avg))}`);
  const sum = sumOf(adding, (row) => row.avg);
  const total = terms.length > 1 ? ` = ${formatBandwidth(sum)}` : '';
  const wrapped = sum > U32_MAX && avg !== sum ? `, which is past 32 bits and reads ${formatBandwidth(avg)}` : '';
  const setters = unique(rows.filter((row) => row.setsPeak).map((row) => row.consumer));
  return `Average = ${terms.join(' + ') || 0}${total}${wrapped}. Peak = ${formatBandwidth(peak)}${setters.length ? `, set by ${listOf(setters, 3)}` : ''}.`;
}

function leftOut(rows: readonly RequestRow[]): string[] {
  return (['avg', 'peak'] as const).flatMap((figure) => {
    const askers = unique(rows.filter((row) => row.counts && row.maxima?.[figure]).map((row) => row.consumer));
    const name = figure === 'avg' ? 'average' : 'peak';
    return askers.length ? `The ${name} of ${listOf(askers)} is "max", which is no figure, and is not counted.` : [];
  });
}

function pinnedCause(model: Model, node: number, rows: readonly RequestRow[]): string {
  if (model.isFloored(node))
    return `sync_state has not run, so the boot floor holds it at ${BOOT_FLOOR} kB/s whatever its requests say.`;
  const askers = unique(
    rows.filter((row) => row.counts && (row.maxima ?? asksForMaximum(row))).map((row) => row.consumer),
  );
  return `${listOf(askers) || 'A request'} asks for ${BOOT_FLOOR} kB/s or more, which means "as much as there is".`;
}

/** Advice about one node brings it down to 100%. */
export const marginAside = ({ workspace }: Model): string => (workspace.margin ? ', but with no margin' : '');

/** The clock, or the cut in votes, that would make a saturated node fit. */
export function remedy(model: Model, node: number): string {
  const { avg, peak } = model.statedLoad(node);
  const [ceiling, doc] = [model.ceilings[node], asMeasured(model.network.docs[node], model.ceilings[node])];
  const kHz = model.families[node].demand(doc, avg, peak) ?? 0;
  const efficiency = (ceiling.rawKHz ?? ceiling.rawKBps) ? (model.network.providerOf(node).efficiency ?? 1) : 1;
  const { dram } = model.network.providerOf(node);
  const times = Math.ceil(model.utilisation(node, avg, peak));
  const wider =
    doc.buswidth && isKnown(ceiling) && !isMemory(doc)
      ? `, ${doc.buswidth * 2 ** Math.ceil(Math.log2(times))} B wide`
      : '';
  const more = dram
    ? `, with ${plural(Math.ceil(model.network.providerOf(node).nodes.length * model.utilisation(node, avg, peak)), 'controller')}`
    : '';
  const clock = roundUpClock(Math.ceil(kHz / efficiency));
  const needed = ceiling.kHz
    ? `at ${dram ? `${clock / 1000} MT/s` : formatClock(clock)}${wider}${more}`
    : `with a capacity of ${formatBandwidth(roundUpBandwidth(Math.max(avg, peak) / efficiency))}`;
  const excess = -model.roomAt(node);
  const peakLimit = model.limit(node).peak;
  const cuts = [
    excess > 0 &&
      `${formatBandwidth(roundUpBandwidth(excess))} less ${model.isAdditive(node) ? 'average and peak together' : 'average'}`,
    !model.isAdditive(node) && peak > peakLimit && `no peak above ${formatBandwidth(peakLimit)}`,
  ];
  return `It fits ${needed}, or with ${cuts.filter(Boolean).join(' and ')}${marginAside(model)}.`;
}

/** Up to the digits that are shown, so that typing the advice in does make the node fit. */
function roundUpClock(kHz: number): number {
  const step = kHz >= 100_000 ? 1000 : kHz >= 10_000 ? 100 : kHz >= 1000 ? 10 : 1;
  return Math.ceil(kHz / step) * step;
}

function limitOf(model: Model, node: number): Explanation['limit'] {
  const doc = model.network.docs[node];
  const clocked = model.families[node].demand(doc, 0, 0) !== undefined;
  return { node: doc.name, device: model.network.providerOf(node).device, ceiling: model.ceilings[node], clocked };
}

function explainNode(model: Model, node: number): Explanation {
  const { nodes } = model.loads;
  const name = model.graph.nodeNames[node];
  const level = nodes.level[node];
  const requests = level === Level.pinned ? requestsAt(model, node) : statedRequestsAt(model, node);
  // The reading tells of a sum that wrapped, but an average of "max" swamps it.
  const own = {
    avg: (model.statedLoad(node).mayBeMore ? nodes.statedAvg : nodes.avg)[node],
    peak: nodes.statedPeak[node],
  };
  const lines =
    level === Level.pinned
      ? [pinnedCause(model, node, requests)]
      : [arithmetic(model, node, level ? model.demandLoad(node) : own)];
  const captured = model.network.capturedAt(node);
  if (level && model.isPooled(node))
    lines.push('All nodes of this provider share one clock, so their averages add up.');
  const keptAlive = keepaliveAt(model, node);
  if (keptAlive) lines.push(keptAlive);
  if (!requests.length && !captured) lines.push('No path crosses it.');
  else if (captured && level !== Level.pinned) {
    lines.push(
      `These are the captured numbers. Its known requests add up to ${captured.requestedAvg} / ${captured.requestedPeak} kB/s${model.workspace.origin.kind === 'trace' ? '; no traced path explains the rest' : ''}.`,
    );
  } else if (level !== Level.pinned) lines.push(aggregation(requests, own), ...leftOut(requests));
  if (level === Level.saturated) {
    const crossing = model.network.nodePaths[node];
    const risks = realTimeRisks(model).filter(({ paths }) => paths.some((path) => crossing.includes(path)));
    lines.push(remedy(model, node), ...risks.map(({ text }) => text));
  }
  lines.push(...capacities(model, node), ...otherVoters(model, node));
  lines.push(...provenance(model, node));
  return {
    subject: { kind: 'node', name },
    level: TONES[toneOf(nodes, node)],
    headline: headline(isMemory(model.network.docs[node]) ? `Memory (${name})` : name, nodes, node),
    lines,
    requests,
    limit: limitOf(model, node),
    figures: figuresOf(model, node),
    stack: level === Level.saturated ? stackAt(model, node, requests) : undefined,
    memory: isMemory(model.network.docs[node]) ? summariseMemory(model) : undefined,
  };
}

function explainLink(model: Model, link: number, subject: Selection): Explanation {
  const { graph, loads } = model;
  const load = { avg: loads.links.avg[link], peak: loads.links.peak[link] };
  const to = graph.linkTo[link];
  const { node: tighter, peak } = tighterEnd(model, link);
  const requests = requestsAt(model, to, model.network.linkPaths[link]);
  const level = loads.links.level[link];
  const lines =
    level === Level.pinned
      ? [pinnedCause(model, to, requests)]
      : [
          `Its tighter end is ${graph.nodeNames[tighter]}. ${arithmetic(model, tighter, { ...load, peak })}`,
          requests.length ? aggregation(requests, load) : 'No path crosses it.',
        ];
  if (level && loads.nodes.level[to] === Level.saturated)
    lines.push(
      `It feeds ${graph.nodeNames[to]}, which is ${loads.nodes.assumedKHz[to] ? 'over its assumed limit' : 'saturated'}.`,
    );
  return {
    subject,
    level: TONES[toneOf(loads.links, link)],
    headline: headline(linkName(graph, link), loads.links, link),
    lines,
    requests,
    limit: limitOf(model, tighter),
  };
}

export function headroomText(model: Model, path: number): string {
  const { paths } = model.loads;
  const parts = model.partsOf(path);
  const tightest = bestOf(
    parts.flatMap((part) => model.graph.routes[part]),
    (node) => -model.roomAt(node),
  );
  const isAssumed =
    (tightest !== undefined && model.ceilings[tightest].source === 'assumed') ||
    (paths.maxAvg[path] === Infinity && paths.maxPeak[path] < paths.firmPeak[path]);
  const room = paths.maxAvg[path] - sumOf(parts, (part) => paths.statedAvg[part]);
  if (!paths.maxAvg[path] && tightest !== undefined && model.roomAt(tightest) < 0)
    return `none: the others fill ${model.graph.nodeNames[tightest]} even without it${isAssumed ? ' (to an assumed limit)' : ''}`;
  if (room === Infinity && paths.maxPeak[path] === Infinity) return 'unknown';
  const avg =
    room === Infinity ? 'any average' : `${formatBandwidth(Math.abs(room))} ${room < 0 ? 'too much' : 'more'} average`;
  return `${avg}; peak up to ${formatBandwidth(paths.maxPeak[path])}${isAssumed ? ' (to an assumed limit)' : ''}`;
}

function explainPath(model: Model, path: number, subject: Selection): Explanation {
  const { workspace, graph, loads } = model;
  const doc = workspace.paths[path];
  const name = `${titleOf(workspace, doc.device)} (${flowName(doc) || pathEnds(doc)})`;
  const problem = graph.pathProblems.get(path);
  const hops = graph.routes[path].map((node) => ({
    name: graph.nodeNames[node],
    caption: loadCaption(loads.nodes, node),
    level: TONES[toneOf(loads.nodes, node)],
  }));
  if (problem)
    return { subject, level: 'idle', headline: `${name} carries nothing`, lines: [problem], requests: [], hops };
  const bottleneck = explainNode(model, loads.paths.bottleneck[path]);
  const utilisation = loads.paths.utilisation[path];
  const lines = [
    `Its bottleneck: ${bottleneck.headline}. ${bottleneck.lines[0]}`,
    `Headroom: ${headroomText(model, path)}.`,
  ];
  const { basis } = voteOf(activeScenario(workspace), doc.id);
  if (basis) lines.push(`An estimate: ${basis}.`);
  const parts = model
    .partsOf(path)
    .map((part) => workspace.paths[part])
    .filter(({ part }) => part?.avg);
  if (parts.length > 1)
    lines.push(
      `It spreads over ${listOf(
        parts.map(({ dst, part }) => `${dst} ${formatPercent(part?.avg ?? 0)}`),
        8,
      )}.`,
    );
  if (model.shortPaths.includes(path)) lines.push(shortPathText(model) ?? '');
  if (doc.unordered) lines.push('The input gives no links here, so its nodes are in file order.');
  const verdict =
    bottleneck.level === 'pinned'
      ? 'crosses a pinned node'
      : Number.isNaN(utilisation)
        ? 'has no known ceiling'
        : loads.paths.assumedKHz[path]
          ? 'is tightest where the limit is not published'
          : `is at ${loadCaption(loads.paths, path)}`;
  return { ...bottleneck, figures: undefined, subject, headline: `${name} ${verdict}`, lines, hops };
}

function explainProvider(model: Model, provider: number, subject: Selection): Explanation {
  const { label, device, first, count, placeholder } = model.graph.providers[provider];
  const { compatible, rules } = model.network.providers[provider];
  const facts = unique([
    device !== label && device,
    compatible,
    plural(count, 'node'),
    count > 0 && !placeholder && `${model.families[first].title} rules${rules ? ` (${rules})` : ''}`,
  ]);
  const lines = [`${facts.filter(Boolean).join(' · ')}.`];
  if (placeholder) lines.push('No driver is known for it. Open its driver together with the device tree.');
  const busiest = bestOf(
    range(count).map((offset) => first + offset),
    (node) => concern(model.loads.nodes, node),
  );
  if (busiest === undefined) return { subject, level: 'idle', headline: label, lines, requests: [] };
  const node = explainNode(model, busiest);
  if (node.level !== 'idle') lines.push(`Its busiest node: ${node.headline}. ${node.lines[0]}`);
  return { ...node, figures: undefined, subject, headline: label, lines };
}

/** With nothing selected, explains the most loaded node. */
export function explain(model: Model, selection?: Selection): Explanation | undefined {
  const { graph, loads, workspace } = model;
  const ifFound = (
    index: number,
    explainer: (model: Model, index: number, subject: Selection) => Explanation,
  ): Explanation | undefined => (index < 0 || !selection ? undefined : explainer(model, index, selection));
  switch (selection?.kind) {
    case 'node':
      return ifFound(graph.nodeNames.indexOf(selection.name), explainNode);
    case 'link':
      return ifFound(findLink(graph, selection.from, selection.to), explainLink);
    case 'path':
      return ifFound(
        workspace.paths.findIndex(({ id }) => id === selection.id),
        explainPath,
      );
    case 'provider':
      return ifFound(
        graph.providers.findIndex(({ device }) => device === selection.device),
        explainProvider,
      );
    default: {
      // While nothing is in trouble, the memory is what people ask about.
      const lead = (node: number): number =>
        isMemory(model.network.docs[node]) && loads.nodes.level[node] ? 0.1e9 : 0;
      const worst = bestOf(range(graph.nodeNames.length), (node) => concern(loads.nodes, node) + lead(node));
      return worst === undefined || !loads.nodes.level[worst] ? undefined : explainNode(model, worst);
    }
  }
}
