import type { Bandwidth } from '../../core/index.ts';
import { replay, type Recording } from '../../traces/index.ts';
import {
  activeScenario,
  append,
  atCall,
  compact,
  nameDispenser,
  pathIdFor,
  unique,
  voteOf,
  type Notice,
  type PathDoc,
  type ProviderDoc,
  type Trace,
  type Workspace,
} from '../../workspace/index.ts';

const ALONE =
  "A trace has no tags, and shows a vote only when it is cast: until its first event a path or a node reads 0. The nodes' own totals include every vote. Add a summary taken just before it, to start from that.";
const AFTER_SUMMARY = 'The summary is taken as the state before the first event of the trace.';

function withLinksOf(providers: readonly ProviderDoc[], routes: readonly string[][]): ProviderDoc[] {
  const targets = new Map<string, string[]>();
  for (const route of routes) route.slice(1).forEach((to, i) => append(targets, route[i], to));
  return providers.map((provider) => ({
    ...provider,
    nodes: provider.nodes.map((node) => {
      const traced = targets.get(node.name);
      return traced ? { ...node, links: unique([...node.links, ...traced]) } : node;
    }),
  }));
}

/** Adds the paths and links that a trace reveals to a workspace that has its nodes, and shows its last moment. `readings` are a summary's. */
export function withTrace(
  workspace: Workspace,
  recording: Recording,
  readings?: ReadonlyMap<string, Bandwidth>,
): { workspace: Workspace; trace: Trace } {
  const scenario = activeScenario(workspace);
  const voteBefore = (id: string): Bandwidth => {
    const { avg, peak } = voteOf(scenario, id);
    return { avg, peak };
  };
  const replayed = replay(
    recording,
    workspace,
    readings && { voteOf: voteBefore, totalOf: (node) => readings.get(node) },
  );
  const paths = new Map(workspace.paths.map((path) => [path.id, path]));
  const uniqueId = nameDispenser('#', new Set(paths.keys()));
  const traced = replayed.paths.map(({ known, route, device, calls, avg, peak }) => {
    const ends = { device, src: route[0], dst: route[route.length - 1] };
    const path: PathDoc = known ? { ...known } : { id: uniqueId(pathIdFor(ends)), ...ends, route };
    delete path.absent;
    paths.set(path.id, path);
    return { device, calls, avg, peak, id: path.id };
  });
  const providers = withLinksOf(
    workspace.providers,
    replayed.paths.map(({ route }) => route),
  );
  const devices = new Set(traced.map(({ device }) => device));
  const consumers = workspace.consumers.map((consumer) =>
    consumer.disabled && devices.has(consumer.device) ? { ...consumer, disabled: false } : consumer,
  );
  const before: Trace['before'] = readings && {
    nodes: [...readings].map(([name, { avg, peak }]) => [name, { avg, peak }]),
    paths: traced.map(({ id }) => [id, voteBefore(id)]),
  };
  const trace = compact({ ...replayed, paths: traced, before });
  const caveat: Notice = { level: 'info', text: readings ? AFTER_SUMMARY : ALONE };
  const notices = [...workspace.notices, caveat];
  const revealed = { ...workspace, providers, consumers, paths: [...paths.values()], notices };
  return { workspace: atCall(revealed, trace, trace.times.length - 1), trace };
}
