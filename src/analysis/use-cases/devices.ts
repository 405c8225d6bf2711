import { BOOT_FLOOR, type Bandwidth } from '../../core/index.ts';
import {
  drivenDevices,
  driverModes,
  estimatedModes,
  estimateFrames,
  IDLE,
  kindOfName,
  KINDS,
  portPathId,
  takesFrames,
  toMode,
  toModes,
  weightOf,
  type Device,
  type Driven,
  type Frames,
  type Kind,
  type Mode,
  type Unvoted,
} from '../../devices/index.ts';
import {
  baseName,
  bestOf,
  compact,
  consumerTitle,
  groupBy,
  maxOf,
  type ConsumerDoc,
  type PathDoc,
} from '../../workspace/index.ts';
import { Model } from '../loads/model.ts';
import { findPorts } from '../topology/ports.ts';

/** A device together with what cannot be sent to the page. */
export interface Configurable {
  device: Device;
  forFrames?: (frames: Frames) => Mode;
}

const NO_PATH = 'The device tree gives this port no path to memory.';

/** Whether a route could carry one vote of a mode with nothing else running. */
function fitsAlone(model: Model, { avg, peak }: Bandwidth, route: readonly number[], tag = 0): boolean {
  return route.every((node) => {
    const factor = model.families[node].peakFactor?.(model.network.docs[node], tag) ?? 1;
    return !(model.utilisation(node, avg, peak * factor) > 1);
  });
}

function estimated(
  model: Model,
  facts: Pick<Unvoted, 'kind' | 'panel'>,
  paths: readonly (Pick<PathDoc, 'id'> | undefined)[],
  route: readonly number[],
  source: string,
): { modes: Mode[]; forFrames?: Configurable['forFrames'] } {
  const asPeak = route.some((node) => model.network.providerOf(node).family === 'clock');
  const room = route.reduce((least, node) => Math.min(least, model.limit(node)[asPeak ? 'peak' : 'avg']), Infinity);
  const unvoted = { ...facts, room, asPeak };
  return {
    modes: toModes(estimatedModes(unvoted), paths, source).filter(({ votes }) =>
      votes.every((vote) => fitsAlone(model, vote, route)),
    ),
    forFrames: takesFrames(facts.kind) ? (frames) => toMode(estimateFrames(unvoted, frames), paths, source) : undefined,
  };
}

function fromDriver(model: Model, driven: Driven, pathIndex: ReadonlyMap<string, number>): Configurable {
  const { consumer, model: driver, subject, paths, noVote } = driven;
  const { kind, source, forFrames: calculator } = driver;
  const routeOf = (path = ''): number[] => model.graph.routes[pathIndex.get(path) ?? -1] ?? [];
  const tagOf = (path: string): number | undefined => model.workspace.paths[pathIndex.get(path) ?? -1]?.tag;
  const fits = ({ votes }: Mode): boolean =>
    votes.every((vote) => fitsAlone(model, vote, routeOf(vote.path), tagOf(vote.path)));
  const routed = paths.filter((path) => routeOf(path?.id).length);
  const { modes, forFrames } = noVote
    ? estimated(model, { kind, panel: subject.panel }, routed, routeOf(routed[0]?.id), source)
    : {
        // The common picture sizes are our suggestions, and a small chip cannot show them all.
        modes: driverModes(driven).filter((mode) => !calculator || mode.role || fits(mode)),
        forFrames: calculator && ((frames: Frames) => toMode(calculator(subject, frames), paths, source)),
      };
  const follows = !!subject.cpus && subject.cpus[0] !== subject.number;
  const minor = follows || !!KINDS[kind].slow;
  const device = { device: consumer.device, label: consumerTitle(consumer), kind, modes, noVote, minor };
  return { device: compact({ ...device, takesFrames: !!forFrames }), forFrames };
}

const REAL_TIME_PORT = /_(?:hf|rt)|3D|_RD/;
/** More than any port's width in bytes. */
const REAL_TIME_LEAD = 1000;

/** Of a block's ports, the widest that is marked real-time, else the widest of all, stands for the block. */
function fromPorts(model: Model, covered: ReadonlySet<Kind>): Configurable[] {
  const { workspace, network } = model;
  const ports = findPorts(workspace, network).map((port) => ({ ...port, kind: kindOfName(port.src) }));
  const rank = ({ src, route }: (typeof ports)[number]): number =>
    (REAL_TIME_PORT.test(src) ? REAL_TIME_LEAD : 0) + (network.docs[route[0]].buswidth ?? 0);
  const leaders = new Set([...groupBy(ports, ({ kind }) => kind).values()].map((same) => bestOf(same, rank)));
  const labels = new Map(workspace.consumers.map(({ device, label }) => [device, label]));
  return ports.map((port) => {
    const { src, dst, kind, route } = port;
    const leads = leaders.has(port) && !covered.has(kind) && kind !== 'other';
    const panel = leads ? workspace.board?.panel : undefined;
    const paths = [{ id: portPathId(src) }];
    const { modes, forFrames } = estimated(model, { kind, panel }, paths, route, 'estimate: no traffic');
    const ownTitle = kind === 'other' ? baseName(src) : `${KINDS[kind].title} (${baseName(src)})`;
    const title = leads ? KINDS[kind].title : ownTitle;
    const minor = ports.length > 1 && (!leads || !!KINDS[kind].slow);
    const label = labels.get(src) || title;
    const device = { device: src, label, kind, modes, noVote: NO_PATH, port: { src, dst }, minor };
    return { device: { ...device, takesFrames: !!forFrames }, forFrames };
  });
}

/** A device with paths and no model keeps plain sliders. */
function plain(consumer: ConsumerDoc): Configurable {
  const kind = kindOfName(consumer.device);
  const minor = kind !== 'other' && !!KINDS[kind].slow;
  return {
    device: { device: consumer.device, label: consumerTitle(consumer), kind, modes: [], minor, takesFrames: false },
  };
}

/** The most that a device moves. What only asks for a clock, as a CPU does, comes after what moves data. */
function reach({ modes, kind }: Device): number {
  if (kind === 'monitor') return 0;
  if (kind === 'cpu') return 1;
  return maxOf(modes, (mode) => (mode.role === 'brief' ? 0 : Math.min(weightOf(mode), BOOT_FLOOR)));
}

/** The enabled devices and the idle master ports, those that can move most first. */
export function configurables(shown: Model): Configurable[] {
  const { workspace, network } = shown;
  // What a device can do does not depend on the ceilings that the user is trying out.
  const model =
    workspace.ceilings.length || workspace.memory
      ? new Model({ ...workspace, ceilings: [], memory: undefined })
      : shown;
  const pathIndex = new Map(workspace.paths.map(({ id }, index) => [id, index]));
  const voting = new Set(workspace.paths.filter((path) => !network.isOff(path)).map(({ device }) => device));
  const stated = drivenDevices(workspace);
  const driven = stated
    .filter(({ consumer }) => voting.has(consumer.device))
    .map((each) => fromDriver(model, each, pathIndex));
  // A kind of device that the board has switched off is not brought back through a spare port.
  const kinds = new Set((driven.length ? stated : []).map((each) => each.model.kind));
  const known = [...driven, ...fromPorts(model, kinds.has('monitor') ? new Set([...kinds, 'cpu']) : kinds)];
  for (const { device } of known) voting.delete(device.device);
  const consumers = new Map(workspace.consumers.map((consumer) => [consumer.device, consumer]));
  const rest = [...voting].map((device) => plain(consumers.get(device) ?? { device }));
  const order = (a: Device, b: Device): number =>
    Number(a.minor) - Number(b.minor) || Number(!!a.port) - Number(!!b.port) || reach(b) - reach(a);
  return [
    ...rest.filter(({ device }) => !device.minor),
    ...known.sort((a, b) => order(a.device, b.device)),
    ...rest.filter(({ device }) => device.minor),
  ];
}

export const devicesOf = (model: Model): Device[] => configurables(model).map(({ device }) => device);

/** The modes in which a device does its work, lightest first. */
export const workingModes = ({ modes }: Device): Mode[] =>
  modes.filter(({ name, role }) => name !== IDLE && role !== 'brief').sort((a, b) => weightOf(a) - weightOf(b));
