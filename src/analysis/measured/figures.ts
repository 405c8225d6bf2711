import type { Bandwidth, Bucket, Family } from '../../core/index.ts';
import {
  activeScenario,
  bcmTitle,
  bestOf,
  formatBandwidth,
  formatClock,
  groupBy,
  isFromDevice,
  isMemory,
  remember,
  sumOf,
  type BcmDoc,
  type Meter,
} from '../../workspace/index.ts';
import { largestFitting } from '../limits/ceiling.ts';
import { Level } from '../loads/loads.ts';
import type { Model } from '../loads/model.ts';
import { describeWord, isWordFor, wordKBps, wordsSent } from './words.ts';

/** One of the three figures of a node, with where it comes from. */
export interface Figure {
  text: string;
  basis: string;
}

/** What the votes ask, what the hardware was set to, and what flowed. They are never added or mixed. */
export interface Figures {
  asked: Figure;
  granted?: Figure;
  measured?: Figure;
}

/** A node's vote as one figure. An i.MX adds its average and its peak. */
export const askedKBps = ({ additive }: Family, { avg, peak }: Bandwidth): number =>
  additive ? avg + peak : Math.max(avg, peak);

export const trafficOn = <Each extends Meter>(meters: readonly Each[] | undefined, node: string): Each[] =>
  meters?.filter(({ kind, on }) => kind === 'traffic' && on === node) ?? [];

/** The meter that tells what a node was granted in a power state, and how to read its values as the vote that they satisfy. */
export function grantOf<Each extends Meter>(
  model: Model,
  node: number,
  meters: readonly Each[] = [],
  state: Bucket = 'active',
): { meter: Each; bcm?: BcmDoc; inKBps: (value: number) => number } | undefined {
  const doc = model.network.docs[node];
  // A clock is only ever read while the CPUs run.
  const clock = state === 'active' && meters.find(({ kind, on }) => kind === 'clock' && on === doc.name);
  const rates = new Map<number, number>();
  const carriedAt = (kHz: number): number => {
    const kBps = largestFitting((peak) => (model.families[node].demand(doc, 0, peak) ?? 0) < kHz) + 1;
    return kBps < Infinity ? kBps : NaN;
  };
  if (clock) return { meter: clock, inKBps: (kHz) => (kHz > 0 ? remember(rates, kHz, () => carriedAt(kHz)) : NaN) };
  for (const bcm of model.network.providerOf(node).bcms ?? []) {
    const meter =
      bcm.nodes.includes(doc.name) &&
      !bcm.enableMask &&
      meters.find((each) => each.state === state && isWordFor(bcm, each));
    if (meter) return { meter, bcm, inKBps: (word) => wordKBps(word, bcm, doc) };
  }
  return undefined;
}

export function measuredOf({ workspace, graph }: Model, node: number): { kBps?: number; kHz?: number } {
  const traffic = trafficOn(workspace.measurements, graph.nodeNames[node]);
  return {
    kBps: traffic.length ? sumOf(traffic, ({ value }) => value) : undefined,
    kHz: workspace.measurements?.find(({ kind, on }) => kind === 'clock' && on === graph.nodeNames[node])?.value,
  };
}

function grantedFigure(model: Model, node: number): Figure | undefined {
  const grant = grantOf(model, node, model.workspace.measurements);
  if (!grant) return undefined;
  const { meter, bcm, inKBps } = grant;
  const kBps = inKBps(meter.value);
  const word = bcm && wordsSent(model, bcm).find(({ state }) => state === 'active');
  if (!word)
    return Number.isNaN(kBps)
      ? { text: formatClock(meter.value), basis: meter.source }
      : { text: formatBandwidth(kBps), basis: `${formatClock(meter.value)}, from ${meter.source}` };
  const { computed, differs } = word;
  const compared = differs ? `the votes shown come to x ${computed?.x}, y ${computed?.y}` : 'as computed';
  const against = computed ? compared : "not compared, for want of this kernel's driver";
  return {
    text: Number.isNaN(kBps) ? `x ${word.x}, y ${word.y}` : formatBandwidth(kBps),
    basis: `${bcmTitle(bcm)} was sent ${describeWord(word)}; ${against}. RPMh may run it faster`,
  };
}

/** Unset for a node of which nothing was measured. */
export function figuresOf(model: Model, node: number): Figures | undefined {
  const { workspace, graph, loads, network, families } = model;
  const traffic = trafficOn(workspace.measurements, graph.nodeNames[node]);
  const granted = grantedFigure(model, node);
  if (!granted && !traffic.length) return undefined;
  const load = { avg: loads.nodes.statedAvg[node], peak: loads.nodes.statedPeak[node] };
  const kHz = families[node].demand(network.docs[node], load.avg, load.peak);
  const whose = isFromDevice(model.workspace)
    ? 'the votes'
    : `the scenario "${activeScenario(workspace).name}", not the device's votes`;
  const isPinned = loads.nodes.level[node] === Level.pinned;
  const sources = traffic.map(({ source, value }) =>
    traffic.length > 1 ? `${source} ${formatBandwidth(value)}` : source,
  );
  return {
    asked: {
      text: isPinned ? 'maximum' : formatBandwidth(askedKBps(families[node], load)),
      basis: kHz && !isPinned ? `${formatClock(kHz)}, from ${whose}` : `from ${whose}`,
    },
    granted,
    measured: traffic.length
      ? {
          text: `${traffic.some(({ partial }) => partial) ? '≥ ' : ''}${formatBandwidth(sumOf(traffic, ({ value }) => value))}`,
          basis: [sources.join(' + '), traffic[0].method].filter(Boolean).join(': '),
        }
      : undefined,
  };
}

/** What the graph writes on the nodes whose traffic was measured, or on a memory or bus whose own clock was. */
export function measuredBadges(model: Model): Map<number, string> {
  const badges = new Map<number, string>();
  const metered = model.workspace.measurements?.filter(({ kind }) => kind !== 'word') ?? [];
  for (const ofSource of groupBy(metered, ({ source }) => source).values()) {
    const nodes = ofSource.flatMap(({ on }) => model.network.indexOf.get(on) ?? []);
    // A clock of a whole bus is written once: on its memory, or else where most paths pass.
    const memories = nodes.filter((node) => isMemory(model.network.docs[node]));
    const node = bestOf(memories.length ? memories : nodes, (each) => model.network.nodePaths[each].length);
    if (node === undefined) continue;
    const { kHz = 0 } = measuredOf(model, node);
    const flowing = figuresOf(model, node)?.measured?.text;
    badges.set(node, flowing ? `measured ${flowing}` : `runs at ${formatClock(kHz)}`);
  }
  return badges;
}
