import {
  bestOf,
  findLink,
  formatBandwidth,
  formatPercent,
  nodeInWords,
  range,
  unique,
  type Selection,
} from '../../workspace/index.ts';
import { loadCaption, PROBABLY_TOO_MUCH } from '../captions.ts';
import { marginAside } from '../remedy.ts';
import { memoriesOf } from '../focus.ts';
import { ASSUMED_TONE, concern, Level, toneOf, TONES, type LoadColumns, type Tone } from '../loads.ts';
import type { Model } from '../model.ts';
import { plainTitleOf } from '../requests.ts';
import { formatVote } from '../stated-load.ts';
import { NOTICEABLE_KBPS } from '../verdict.ts';
import { findFix, type Fix } from './fix.ts';
import { changedPaths, type Moment } from './moment.ts';
import { peakLeads, reasonForLoad, reasonForNoChange, type Place } from './reason.ts';

/** What is going on, in one sentence, and what would make it fit. */
export interface Answer {
  tone: Tone;
  /** "Memory went from 37% to 103%" */
  headline: string;
  /** A clause that follows the headline after a colon. */
  reason: string;
  /** A second sentence: what is over a limit, and how it would fit. */
  advice?: string;
  fix?: Fix;
  /** What the arithmetic would be of, and the kernel's name for it. */
  subject?: Selection;
  kernelName?: string;
}

export interface Asking {
  /** The loads before the votes last changed. */
  before?: Moment;
  selection?: Selection;
  kernelNames?: boolean;
  /** No vote is tried, and so none is advised. */
  isHurried?: boolean;
}

const hasShare = (columns: LoadColumns, node: number): boolean =>
  !columns.assumedKHz[node] && !Number.isNaN(columns.utilisation[node]);

/** Puts the sentences together for one state of a model. */
class Teller {
  private readonly memories: number[][];

  constructor(
    private readonly model: Model,
    private readonly kernelNames?: boolean,
    private readonly isHurried?: boolean,
  ) {
    this.memories = memoriesOf(model);
  }

  /** With nothing to go by, trouble comes first, then the memory, which is what people ask about. */
  ofChip(): Answer {
    const all = range(this.model.graph.nodeNames.length);
    const { nodes, memory } = this.model.loads;
    const node = this.saturatedAmong(all) ?? this.worstWithTone(all, ASSUMED_TONE);
    if (node === undefined && memory[2] >= NOTICEABLE_KBPS) return this.ofEstimate();
    const subject = node ?? this.mostTelling(all.filter((each) => nodes.level[each]));
    if (subject !== undefined) return this.ofNode(subject, all);
    if (this.model.workspace.booting)
      return {
        tone: 'pinned',
        headline: 'Start-up has not ended',
        reason: 'no request is known, but until it ends most chips hold their buses at maximum',
      };
    if (!this.model.workspace.paths.length)
      return { tone: 'idle', headline: 'No request is known', reason: 'no device has a path here yet' };
    return { tone: 'idle', headline: 'Nothing is in use', reason: 'no device asks for bandwidth' };
  }

  ofNode(node: number, around: readonly number[] = [node]): Answer {
    const { nodes } = this.model.loads;
    const level = nodes.level[node];
    const figure = this.figureOf(nodes, node);
    const state =
      level === Level.pinned
        ? 'is held at maximum'
        : level === Level.idle
          ? 'is idle'
          : hasShare(nodes, node)
            ? `is at ${figure}`
            : `carries ${figure}${level === Level.saturated ? `, ${PROBABLY_TOO_MUCH}` : ''}`;
    return this.about(node, `${this.nameOf(node)} ${state}`, reasonForLoad(this.model, this.placeOf(node)), around);
  }

  /** Undefined if no vote has changed. */
  ofChange(before: Moment): Answer | undefined {
    const { model } = this;
    const { nodes } = model.loads;
    const changed = changedPaths(before, model);
    const touched = unique(changed.flatMap((path) => model.partsOf(path)).flatMap((part) => model.graph.routes[part]));
    const saturated = this.saturatedAmong(touched);
    if (saturated === undefined && changed.some((path) => model.shortPaths.includes(path)))
      return this.ofEstimate(before);
    const relieved = touched.filter((node) => toneOf(before.nodes, node) === Level.saturated);
    const node = saturated ?? this.mostTelling(relieved) ?? this.mostTelling(touched);
    if (node === undefined) return undefined;
    const [from, to] = [this.figureOf(before.nodes, node), this.figureOf(nodes, node)];
    const [place, name] = [this.placeOf(node), this.nameOf(node)];
    const moved = changed.length === 1 ? changed[0] : undefined;
    return from === to
      ? this.about(
          node,
          `${name} stays at ${to}`,
          reasonForNoChange(model, place, before.nodes, changed),
          touched,
          moved,
        )
      : this.about(node, `${name} went from ${from} to ${to}`, reasonForLoad(model, place, moved), touched, moved);
  }

  ofSelection(selection: Selection): Answer | undefined {
    const { graph, network, workspace } = this.model;
    if (selection.kind === 'path') return this.ofPath(workspace.paths.findIndex(({ id }) => id === selection.id));
    if (selection.kind === 'link') return this.ofLink(findLink(graph, selection.from, selection.to), selection);
    if (selection.kind === 'node') {
      const node = network.indexOf.get(selection.name);
      return node === undefined ? undefined : this.ofNode(node);
    }
    const provider = graph.providers.find(({ device }) => device === selection.device);
    const members = range(provider?.count ?? 0).map((offset) => (provider?.first ?? 0) + offset);
    const busiest = this.busiestOf(members);
    if (busiest === undefined) return undefined;
    const bus = this.kernelNames ? provider?.label : graph.plainNames.providers[graph.nodeProvider[busiest]];
    const answer = this.ofNode(busiest, members);
    const headline = answer.tone === 'idle' ? `${bus} is idle` : answer.headline;
    return { ...answer, headline, subject: selection, kernelName: provider?.label };
  }

  private ofPath(path: number): Answer | undefined {
    const { graph, workspace, loads, maxima } = this.model;
    if (path < 0) return undefined;
    const { id, device } = workspace.paths[path];
    const parts = this.model.partsOf(path);
    const route = unique(parts.flatMap((part) => graph.routes[part]));
    const name = plainTitleOf(workspace, device);
    const naming = { subject: { kind: 'path', id } as const, kernelName: device };
    const avg = parts.reduce((sum, part) => sum + loads.paths.avg[part], 0);
    const peak = Math.max(...parts.map((part) => loads.paths.peak[part]));
    const node = this.saturatedAmong(route) ?? this.busiestOf(route);
    const problem = graph.pathProblems.get(path);
    if (node === undefined || problem)
      return {
        tone: 'idle',
        headline: `${name} carries nothing`,
        reason: (problem ?? '').replace(/\.$/, ''),
        ...naming,
      };
    if (!avg && !peak)
      return { tone: 'idle', headline: `${name} is idle`, reason: 'it asks for nothing on this path', ...naming };
    const headline = `${name} asks for avg ${formatVote(avg, maxima[path]?.avg)} and peak ${formatVote(peak, maxima[path]?.peak)}`;
    const reason = `the fullest place on its way is ${this.nameOf(node)}, at ${this.figureOf(loads.nodes, node)}`;
    return { ...this.about(node, headline, reason, route, parts[0]), ...naming };
  }

  private ofLink(link: number, subject: Selection): Answer | undefined {
    const { graph, loads } = this.model;
    if (link < 0) return undefined;
    const ends = [graph.linkFrom[link], graph.linkTo[link]];
    const [avg, peak] = [loads.links.avg[link], loads.links.peak[link]].map(formatBandwidth);
    const tone = toneOf(loads.links, link);
    const state =
      tone === Level.pinned ? 'is held at maximum' : tone ? `carries avg ${avg} and peak ${peak}` : 'is idle';
    const reason = `it leads from ${this.nameOf(ends[0])} to ${this.nameOf(ends[1])}`;
    const kernelName = ends.map((node) => graph.nodeNames[node]).join(' → ');
    return { ...this.adviceFor(ends), tone: TONES[tone], headline: `This link ${state}`, reason, subject, kernelName };
  }

  /** On some chips the paths end short of the memory, so the kernel's own figure for it leaves them out. */
  private ofEstimate(before?: Moment): Answer {
    const { memory } = this.model.loads;
    const [node] = this.memories[0];
    const figureIn = ([kBps, share]: Float64Array): string =>
      Number.isNaN(share) ? formatBandwidth(kBps) : formatPercent(share);
    const [from, to] = [figureIn(before?.memory ?? memory), figureIn(memory)];
    const state = from === to ? `is at about ${to}` : `went from about ${from} to ${to}`;
    const reason = `that is an estimate, with ${formatBandwidth(memory[2])} on paths that Linux does not follow to the memory`;
    const answer = this.about(node, `${this.nameOf(node)} ${state}`, reason, []);
    return memory[1] > 1 ? { ...answer, tone: 'assumed', advice: `That is ${PROBABLY_TOO_MUCH}.` } : answer;
  }

  private about(node: number, headline: string, reason: string, around: readonly number[], moved?: number): Answer {
    const name = this.model.graph.nodeNames[node];
    const tone = TONES[toneOf(this.model.loads.nodes, node)];
    return {
      tone,
      headline,
      reason,
      subject: { kind: 'node', name },
      kernelName: name,
      ...this.adviceFor(around, moved, { subject: node, isDoubtSaid: headline.includes(PROBABLY_TOO_MUCH) }),
    };
  }

  /** What is over a limit among some nodes, and a vote that would fit. */
  private adviceFor(
    nodes: readonly number[],
    moved?: number,
    { subject = -1, isDoubtSaid = false } = {},
  ): Pick<Answer, 'advice' | 'fix'> {
    const saturated = this.saturatedAmong(nodes);
    const node = saturated ?? this.worstWithTone(nodes, ASSUMED_TONE);
    if (node === undefined) return { advice: this.warningAmong(nodes, subject) };
    if (this.isHurried && saturated !== undefined) return {};
    const fix = this.isHurried ? undefined : findFix(this.model, node, moved);
    if (fix?.leavesSaturated) {
      const rest = fix.leavesSaturated > 1 ? `${fix.leavesSaturated} other ports stay` : 'another port stays';
      return { fix, advice: `${this.nameOf(node)} fits with ${fix.text}, but ${rest} saturated.` };
    }
    if (saturated !== undefined)
      return fix
        ? {
            fix,
            advice: `It fits ${fix.leavesDoubt ? 'the known limits ' : ''}with ${fix.text}${marginAside(this.model)}.`,
          }
        : { advice: 'It takes more than one lower vote to make it fit.' };
    const sentences = [
      !isDoubtSaid && `It is ${PROBABLY_TOO_MUCH} for ${this.nameOf(node)}, whose limit we assume.`,
      fix && `It fits with ${fix.text}.`,
    ];
    return { fix, advice: sentences.filter(Boolean).join(' ') || undefined };
  }

  /** A place that is near its limit, and fuller than the subject of the sentence. */
  private warningAmong(around: readonly number[], subject: number): string | undefined {
    const { nodes } = this.model.loads;
    const node = this.busiestOf(around.filter((each) => toneOf(nodes, each) === Level.warning));
    if (node === undefined || subject < 0 || nodes.level[subject] >= Level.warning) return undefined;
    return `${this.nameOf(node)} is fuller, at ${this.figureOf(nodes, node)}.`;
  }

  private nameOf(node: number): string {
    return nodeInWords(this.model.graph, node, this.kernelNames);
  }

  private placeOf(node: number): Place {
    return { node, lanes: this.memories.find((lanes) => lanes.includes(node)) ?? [node] };
  }

  /** A share of a known limit, and otherwise the bandwidth that weighs most. */
  private figureOf(columns: LoadColumns, node: number): string {
    if (columns.level[node] === Level.pinned) return 'maximum';
    if (hasShare(columns, node)) return loadCaption(columns, node);
    const { lanes } = this.placeOf(node);
    return peakLeads(this.model, columns, node)
      ? `a peak of ${formatBandwidth(columns.statedPeak[node])}`
      : formatBandwidth(lanes.reduce((sum, lane) => sum + columns.statedAvg[lane], 0));
  }

  private busiestOf(nodes: readonly number[]): number | undefined {
    return bestOf(nodes, (node) => concern(this.model.loads.nodes, node));
  }

  private mostTelling(nodes: readonly number[]): number | undefined {
    const memories = this.memories.flat();
    return this.busiestOf(nodes.filter((node) => memories.includes(node))) ?? this.busiestOf(nodes);
  }

  private worstWithTone(nodes: readonly number[], tone: number): number | undefined {
    return this.mostTelling(nodes.filter((node) => toneOf(this.model.loads.nodes, node) === tone));
  }

  private saturatedAmong(nodes: readonly number[]): number | undefined {
    return this.worstWithTone(nodes, Level.saturated);
  }
}

/** About the selection, else about the last change of votes, else about the chip as a whole. */
export function answerFor(model: Model, { before, selection, kernelNames, isHurried }: Asking = {}): Answer {
  const teller = new Teller(model, kernelNames, isHurried);
  return (selection && teller.ofSelection(selection)) ?? (before && teller.ofChange(before)) ?? teller.ofChip();
}
