import { append, groupBy } from '../../workspace/collections.ts';
import { pathIdFor } from '../../workspace/document.ts';
import { atCall } from '../../workspace/readings.ts';
import type { Notice, PathDoc, Workspace } from '../../workspace/schema.ts';
import { nameDispenser } from '../../workspace/text.ts';
import type { Trace } from '../../workspace/trace.ts';
import type { RawTrace } from './builder.ts';

const CAVEAT: Notice = {
  level: 'info',
  text: "A trace has no tags, and shows a vote only when it is cast: until its first event a path or a node reads 0. The nodes' own totals include every vote.",
};

/** Adds the paths and links that a trace reveals to a workspace that has its nodes, and shows its last moment. */
export function withTrace(workspace: Workspace, raw: RawTrace): { workspace: Workspace; trace: Trace } {
  const known = groupBy(
    workspace.paths.filter(({ unresolved }) => !unresolved),
    ({ device, src, dst }) => `${device} ${src}-${dst}`,
  );
  const paths = new Map(workspace.paths.map((path) => [path.id, path]));
  const uniqueId = nameDispenser('#', new Set(paths.keys()));
  const steps = new Map<string, string[]>();
  const traced = raw.paths.map(({ name, route, ...series }) => {
    const ends = { device: series.device, src: route[0], dst: route[route.length - 1] };
    const match = known.get(`${series.device} ${name}`)?.shift();
    const path: PathDoc = match ? { ...match } : { id: uniqueId(pathIdFor(ends)), ...ends, route };
    delete path.absent;
    paths.set(path.id, path);
    route.slice(1).forEach((to, i) => append(steps, route[i], to));
    return { ...series, id: path.id };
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
  const trace = { ...raw, paths: traced };
  return {
    workspace: atCall(
      { ...workspace, providers, consumers, paths: [...paths.values()], notices: [...workspace.notices, CAVEAT] },
      trace,
      trace.times.length - 1,
    ),
    trace,
  };
}
