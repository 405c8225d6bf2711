import type { Bandwidth } from '../../core/index.ts';
import type { RawTrace, TracedPath } from '../../traces/index.ts';
import {
  activeScenario,
  append,
  atCall,
  compact,
  groupBy,
  nameDispenser,
  pathIdFor,
  voteOf,
  type Notice,
  type PathDoc,
  type Trace,
  type Workspace,
} from '../../workspace/index.ts';

const ALONE =
  "A trace has no tags, and shows a vote only when it is cast: until its first event a path or a node reads 0. The nodes' own totals include every vote. Add a summary taken just before it, to start from that.";
const AFTER_SUMMARY = 'The summary is taken as the state before the first event of the trace.';

/** What a traced path voted before its first call, going by how that call changed the summary's total. */
function avgReplaced(
  { avgBefore, route, calls, avg }: TracedPath,
  { nodes }: RawTrace,
  readings?: ReadonlyMap<string, Bandwidth>,
): number | undefined {
  const first = nodes.find(({ name }) => name === route[0]);
  const reading = readings?.get(route[0]);
  return avgBefore ?? (reading && first?.calls[0] === calls[0] ? avg[0] - first.avg[0] + reading.avg : undefined);
}

/** Adds the paths and links that a trace reveals to a workspace that has its nodes, and shows its last moment. `readings` are a summary's. */
export function withTrace(
  workspace: Workspace,
  raw: RawTrace,
  readings?: ReadonlyMap<string, Bandwidth>,
): { workspace: Workspace; trace: Trace } {
  const voteBefore = (id: string): Bandwidth => {
    const { avg, peak } = voteOf(activeScenario(workspace), id);
    return { avg, peak };
  };
  const known = groupBy(
    workspace.paths.filter(({ unresolved }) => !unresolved),
    ({ device, src, dst }) => `${device} ${src}-${dst}`,
  );
  const paths = new Map(workspace.paths.map((path) => [path.id, path]));
  const uniqueId = nameDispenser('#', new Set(paths.keys()));
  const steps = new Map<string, string[]>();
  const traced = raw.paths.map((each) => {
    const { name, route, device, calls, avg, peak } = each;
    const ends = { device, src: route[0], dst: route[route.length - 1] };
    const twins = known.get(`${device} ${name}`) ?? [];
    const replaced = twins.length > 1 ? avgReplaced(each, raw, readings) : undefined;
    const match = twins
      .splice(
        Math.max(
          twins.findIndex(({ id }) => voteBefore(id).avg === replaced),
          0,
        ),
        1,
      )
      .at(0);
    const path: PathDoc = match ? { ...match } : { id: uniqueId(pathIdFor(ends)), ...ends, route };
    delete path.absent;
    paths.set(path.id, path);
    route.slice(1).forEach((to, i) => append(steps, route[i], to));
    return { device, calls, avg, peak, id: path.id };
  });
  const providers = workspace.providers.map((provider) => ({
    ...provider,
    nodes: provider.nodes.map((node) =>
      steps.has(node.name) ? { ...node, links: [...new Set([...node.links, ...(steps.get(node.name) ?? [])])] } : node,
    ),
  }));
  const devices = new Set(traced.map(({ device }) => device));
  const consumers = workspace.consumers.map((each) =>
    each.disabled && devices.has(each.device) ? { ...each, disabled: false } : each,
  );
  const before: Trace['before'] = readings && {
    nodes: [...readings].map(([name, { avg, peak }]) => [name, { avg, peak }]),
    paths: traced.map(({ id }) => [id, voteBefore(id)]),
  };
  const trace = compact({ ...raw, paths: traced, before });
  const caveat: Notice = { level: 'info', text: readings ? AFTER_SUMMARY : ALONE };
  return {
    workspace: atCall(
      { ...workspace, providers, consumers, paths: [...paths.values()], notices: [...workspace.notices, caveat] },
      trace,
      trace.times.length - 1,
    ),
    trace,
  };
}
