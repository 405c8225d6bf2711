import { BOOT_FLOOR, U32_MAX } from '../core/constants.ts';
import type { Bandwidth } from '../core/types.ts';
import { bestOf, range, sumOf, unique } from '../workspace/collections.ts';
import { pathEnds } from '../workspace/document.ts';
import { findLink, linkName, type Selection } from '../workspace/graph.ts';
import { listOf, plural } from '../workspace/text.ts';
import { formatBandwidth, formatCeiling, formatClock } from '../workspace/units.ts';
import { loadCaption } from './captions.ts';
import type { Ceiling } from './ceilings.ts';
import { Level, LEVEL_NAMES, urgency, type LevelName, type LoadColumns } from './loads.ts';
import type { Model } from './model.ts';
import { asksForMaximum, labelOf, requestsAt, type RequestRow } from './requests.ts';

/** Why something has its numbers, in sentences. */
export interface Explanation {
  subject: Selection;
  level: LevelName;
  /** "ebi is at 89%" */
  headline: string;
  lines: string[];
  requests: RequestRow[];
  /** The node whose ceiling decides the percentage. */
  limit?: { node: string; device: string; ceiling: Ceiling; clocked: boolean };
  /** A path's route. */
  hops?: { name: string; caption: string; level: LevelName }[];
}

const MOST_TERMS = 6;

function headline(name: string, columns: LoadColumns, index: number): string {
  const level = columns.level[index];
  if (level === Level.pinned) return `${name} is pinned at maximum`;
  if (level === Level.idle) return `${name} is idle`;
  return `${name} ${Number.isNaN(columns.utilisation[index]) ? 'carries' : 'is at'} ${loadCaption(columns, index)}`;
}

/** Demand against ceiling, with every factor. */
export function arithmetic(model: Model, node: number, { avg, peak }: Bandwidth): string {
  const ceiling = model.ceilings[node];
  const [avgText, peakText] = [formatBandwidth(avg), formatBandwidth(peak)];
  const against = `of ${formatCeiling(ceiling)} (${ceiling.basis})`;
  if (ceiling.capacityKBps)
    return `It asks max(avg ${avgText}, peak ${peakText}) = ${formatBandwidth(Math.max(avg, peak))} ${against}.`;
  if (!ceiling.kHz) return `There is no percentage, because ${ceiling.basis}. Give it a capacity to get one.`;
  const family = model.families[node];
  const doc = model.network.docs[node];
  return `It needs ${family.formula(doc, avgText, peakText)} = ${formatClock(family.demand(doc, avg, peak) ?? 0)} ${against}.`;
}

function aggregation(rows: readonly RequestRow[], { avg, peak }: Bandwidth): string {
  const adding = rows.filter((row) => row.counts && row.avg).sort((a, b) => b.avg - a.avg);
  const terms = adding.slice(0, MOST_TERMS).map((row) => `${row.consumer} ${formatBandwidth(row.avg)}`);
  const rest = adding.slice(MOST_TERMS);
  if (rest.length) terms.push(`${rest.length} more ${formatBandwidth(sumOf(rest, (row) => row.avg))}`);
  const sum = sumOf(adding, (row) => row.avg);
  const total = terms.length > 1 ? ` = ${formatBandwidth(sum)}` : '';
  const wrapped = sum > U32_MAX && avg !== sum ? `, which is past 32 bits and reads ${formatBandwidth(avg)}` : '';
  const setters = unique(rows.filter((row) => row.setsPeak).map((row) => row.consumer));
  return `Average = ${terms.join(' + ') || 0}${total}${wrapped}. Peak = ${formatBandwidth(peak)}${setters.length ? `, set by ${listOf(setters, 3)}` : ''}.`;
}

function pinnedCause(model: Model, node: number, rows: readonly RequestRow[]): string {
  if (model.isFloored(node))
    return `sync_state has not run, so the boot floor holds it at ${BOOT_FLOOR} kB/s whatever its requests say.`;
  const askers = unique(rows.filter((row) => row.counts && asksForMaximum(row)).map((row) => row.consumer));
  return `${listOf(askers) || 'A request'} asks for ${BOOT_FLOOR} kB/s or more, which means "as much as there is".`;
}

/** The clock, or the cut in votes, that would make a saturated node fit. */
export function remedy(model: Model, node: number): string {
  const { avg, peak } = model.demandLoad(node);
  const needed = model.ceilings[node].kHz
    ? `at ${formatClock(roundUpClock(model.families[node].demand(model.network.docs[node], avg, peak) ?? 0))}`
    : `with a capacity of ${formatBandwidth(Math.max(avg, peak))}`;
  const excess = -model.roomAt(node);
  const peakLimit = model.limit(node).peak;
  const cuts = [
    excess > 0 && `${formatBandwidth(excess)} less ${model.isAdditive(node) ? 'average and peak together' : 'average'}`,
    !model.isAdditive(node) && peak > peakLimit && `no peak above ${formatBandwidth(peakLimit)}`,
  ];
  return `It fits ${needed}, or with ${cuts.filter(Boolean).join(' and ')}.`;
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
  const requests = requestsAt(model, node);
  const level = nodes.level[node];
  const own = { avg: nodes.avg[node], peak: nodes.peak[node] };
  const lines =
    level === Level.pinned
      ? [pinnedCause(model, node, requests)]
      : [arithmetic(model, node, level ? model.demandLoad(node) : own)];
  const captured = model.network.capturedAt(node);
  if (level && model.isPooled(node))
    lines.push('All nodes of this provider share one clock, so their averages add up.');
  if (!requests.length && !captured) lines.push('No path crosses it.');
  else if (captured && level !== Level.pinned) {
    lines.push(
      `These are the captured numbers. Its known requests add up to ${captured.requestedAvg} / ${captured.requestedPeak} kB/s.`,
    );
  } else if (level !== Level.pinned) lines.push(aggregation(requests, own));
  if (level === Level.saturated) lines.push(remedy(model, node));
  return {
    subject: { kind: 'node', name },
    level: LEVEL_NAMES[level],
    headline: headline(name, nodes, node),
    lines,
    requests,
    limit: limitOf(model, node),
  };
}

function explainLink(model: Model, link: number, subject: Selection): Explanation {
  const { graph, loads } = model;
  const load = { avg: loads.links.avg[link], peak: loads.links.peak[link] };
  const to = graph.linkTo[link];
  const tighter =
    bestOf([graph.linkFrom[link], to], (node) =>
      model.ceilings[node].source === 'unknown' ? -1 : model.utilisation(node, load.avg, load.peak),
    ) ?? to;
  const requests = requestsAt(model, to, model.network.linkPaths[link]);
  const level = loads.links.level[link];
  const lines =
    level === Level.pinned
      ? [pinnedCause(model, to, requests)]
      : [
          `Its tighter end is ${graph.nodeNames[tighter]}. ${arithmetic(model, tighter, load)}`,
          requests.length ? aggregation(requests, load) : 'No path crosses it.',
        ];
  if (level && loads.nodes.level[to] === Level.saturated)
    lines.push(`It feeds ${graph.nodeNames[to]}, which is saturated.`);
  return {
    subject,
    level: LEVEL_NAMES[level],
    headline: headline(linkName(graph, link), loads.links, link),
    lines,
    requests,
    limit: limitOf(model, tighter),
  };
}

export function headroomText({ loads: { paths } }: Model, path: number): string {
  const room = paths.maxAvg[path] - paths.avg[path];
  if (room === Infinity && paths.maxPeak[path] === Infinity) return 'unknown';
  const avg =
    room === Infinity ? 'any average' : `${formatBandwidth(Math.abs(room))} ${room < 0 ? 'too much' : 'more'} average`;
  return `${avg}; peak up to ${formatBandwidth(paths.maxPeak[path])}`;
}

function explainPath(model: Model, path: number, subject: Selection): Explanation {
  const { workspace, graph, loads } = model;
  const doc = workspace.paths[path];
  const name = `${labelOf(workspace, doc.device)} (${doc.name || pathEnds(doc)})`;
  const problem = graph.pathProblems.get(path);
  const hops = graph.routes[path].map((node) => ({
    name: graph.nodeNames[node],
    caption: loadCaption(loads.nodes, node),
    level: LEVEL_NAMES[loads.nodes.level[node]],
  }));
  if (problem)
    return { subject, level: 'idle', headline: `${name} carries nothing`, lines: [problem], requests: [], hops };
  const bottleneck = explainNode(model, loads.paths.bottleneck[path]);
  const utilisation = loads.paths.utilisation[path];
  const lines = [
    `Its bottleneck: ${bottleneck.headline}. ${bottleneck.lines[0]}`,
    `Headroom: ${headroomText(model, path)}.`,
  ];
  if (doc.unordered) lines.push('The input gives no links here, so its nodes are in file order.');
  const verdict =
    bottleneck.level === 'pinned'
      ? 'crosses a pinned node'
      : Number.isNaN(utilisation)
        ? 'has no known ceiling'
        : `is at ${loadCaption(loads.paths, path)}`;
  return { ...bottleneck, subject, headline: `${name} ${verdict}`, lines, hops };
}

function explainProvider(model: Model, provider: number, subject: Selection): Explanation {
  const { label, device, first, count, placeholder } = model.graph.providers[provider];
  const { compatible } = model.network.providers[provider];
  const facts = unique([
    device !== label && device,
    compatible,
    plural(count, 'node'),
    count > 0 && !placeholder && `${model.families[first].title} rules`,
  ]);
  const lines = [`${facts.filter(Boolean).join(' · ')}.`];
  if (placeholder) lines.push('No driver is known for it. Open its driver together with the device tree.');
  const busiest = bestOf(
    range(count).map((offset) => first + offset),
    (node) => urgency(model.loads.nodes, node),
  );
  if (busiest === undefined) return { subject, level: 'idle', headline: label, lines, requests: [] };
  const node = explainNode(model, busiest);
  if (node.level !== 'idle') lines.push(`Its busiest node: ${node.headline}. ${node.lines[0]}`);
  return { ...node, subject, headline: label, lines };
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
      const worst = bestOf(range(graph.nodeNames.length), (node) => urgency(loads.nodes, node));
      return worst === undefined || !loads.nodes.level[worst] ? undefined : explainNode(model, worst);
    }
  }
}
