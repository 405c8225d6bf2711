import type { Bandwidth } from '../../core/index.ts';
import type { SummaryNode } from '../../read/index.ts';
import {
  allNodes,
  compact,
  InputError,
  listOf,
  plural,
  unique,
  type NodeDoc,
  type Notice,
  type Workspace,
} from '../../workspace/index.ts';
import { withChannelsAsRead, withVoterCopies } from '../../boards/index.ts';
import { openNamed } from '../named.ts';
import type { Part, PartOf } from '../files/formats.ts';
import type { OpenOptions } from '../job.ts';
import { evidenceIn, underRunningKernel } from './evidence.ts';
import { identify } from './identify.ts';
import { rebuildPaths } from './paths.ts';
import { joinSuspends } from './suspends.ts';
import { graphProviders, Reference, uniquelyNamed } from './topology.ts';

export interface CaptureParts {
  graph?: PartOf<'graph'>;
  summary?: PartOf<'summary'>;
  trace?: PartOf<'trace'>;
  /** The summaries that a vendor's kernel printed at each suspend. */
  suspends: PartOf<'summary'>[];
  /** All parts of the input. */
  parts: readonly Part[];
}

/** A summary with fewer of the SoC's nodes than this is taken to be part of one. */
const WHOLE_SUMMARY = 0.6;

function titleOf({ title, providers }: Workspace, isTrace: boolean, watching?: boolean): string {
  const chip = providers.length ? title : '';
  if (watching) return chip || 'Device';
  if (isTrace) return chip ? `${chip} trace` : 'Trace';
  return chip ? `${chip} capture` : 'Capture';
}

/** Builds a workspace from what was captured on a device. `known` is the user's topology; without it the catalog is searched. */
export async function buildCapture(
  { graph, summary, trace, suspends, parts }: CaptureParts,
  known: Workspace | undefined,
  { catalog, soc, watching }: OpenOptions,
): Promise<{ workspace: Workspace; readings: Map<string, Bandwidth> }> {
  const drawn = graph ? graphProviders(graph.graph) : [];
  const rows = uniquelyNamed(summary?.summary.nodes ?? []);
  const dumped = suspends.flatMap((each) => uniquelyNamed(each.summary.nodes));
  const traced = [...(trace?.trace.nodeNames ?? [])].map((name) => ({ name }));
  const nodes = new Map(allNodes({ providers: drawn }).map((node) => [node.name, node]));
  const undrawn: NodeDoc[] = [];
  const others: { name: string; kernelName?: string }[] = [...rows, ...dumped, ...traced];
  for (const { name, kernelName } of others) {
    if (!nodes.has(name)) nodes.set(name, undrawn[undrawn.push(compact({ name, kernelName, links: [] })) - 1]);
  }
  const file = (summary ?? trace ?? graph)?.file;
  if (graph && undrawn.length * 2 > others.length) {
    throw new InputError(`Most of its nodes, such as ${undrawn[0].name}, are not in ${graph.file}.`, {
      file,
      advice: 'Open files from the same device and kernel.',
    });
  }

  const devices = unique(
    [...[...rows, ...dumped].flatMap(({ requests }) => requests), ...(trace?.trace.paths ?? [])].map(
      ({ device }) => device,
    ),
  );
  const clues = evidenceIn(parts, [...nodes.keys()], known);
  // A vendor's device tree whose driver is not at hand still names the chip.
  const isBare = !!clues.codename && known?.providers.every(({ placeholder }) => placeholder);
  const own = known && { ...known, providers: withVoterCopies(known.providers, [...nodes.keys()]) };
  const isOfCatalog = known?.origin.kind === 'soc' || known?.origin.kind === 'board';
  const base =
    !own || isBare
      ? await identify(catalog, [...nodes.keys()], devices, clues, soc)
      : isOfCatalog
        ? underRunningKernel(own, clues)
        : own;
  const reference = new Reference(base, [...nodes.values()]);
  const notices: Notice[] = [];
  const warn = (text: string): void => void notices.push(compact({ level: 'warning', text, file }));
  const strangers = reference.unknownNames;
  if (strangers.length && base.title && base.providers.length)
    warn(
      `${base.title} lacks ${plural(strangers.length, 'node')} of the capture, kept without widths: ${listOf(strangers)}.`,
    );
  if (graph && undrawn.length)
    warn(`The graph lacks ${listOf(undrawn.map(({ name }) => name))}, so their links are unknown.`);

  const isWhole = summary ? !summary.summary.excerpt && reference.coverage >= WHOLE_SUMMARY : !known;
  const extra = undrawn.length ? [{ device: 'not in the graph', nodes: undrawn }] : [];
  let workspace: Workspace = {
    ...reference.rehome(
      graph ? reference.enrich([...drawn, ...extra]) : reference.arrange(!isWhole && !base.origin.guess),
    ),
    title: titleOf(base, !!trace, watching),
    origin: compact({
      ...base.origin,
      kind: trace ? 'trace' : 'capture',
      excerpt: (summary && (summary.summary.excerpt || (!isWhole && !graph && base.providers.length > 0))) || undefined,
      untagged: !summary?.summary.tagged || undefined,
    }),
  };

  const printed = uniquelyNamed(graph?.graph.providers.flatMap((provider) => provider.nodes) ?? []);
  const readings = new Map<string, Bandwidth>(printed.map(({ name, avg = 0, peak = 0 }) => [name, { avg, peak }]));
  const differing = rows.filter(
    ({ name, avg, peak }) =>
      readings.has(name) && (readings.get(name)?.avg !== avg || readings.get(name)?.peak !== peak),
  );
  if (differing.length && !watching)
    notices.push({
      level: 'info',
      text: `The graph and the summary were read at different moments (${plural(differing.length, 'node')} differ). The summary's numbers are shown.`,
    });
  if (graph && !summary && !trace) warn('A graph does not say who votes. Add interconnect_summary to get sliders.');
  for (const row of rows) readings.set(row.name, row);
  workspace = { ...workspace, notices: [...workspace.notices, ...notices] };
  if (summary) {
    const like = base.origin.id ?? base.origin.guess;
    const sibling = base.paths.length ? undefined : (await catalog.index()).boards.find((board) => board.soc === like);
    const similar = sibling && (await openNamed(`board:${sibling.id}`, catalog)).paths;
    const topology = withChannelsAsRead(workspace, rows);
    const rebuild = (nodesRead: readonly SummaryNode[]): Workspace =>
      rebuildPaths(topology, new Map(nodesRead.map(({ name, requests }) => [name, requests])), summary.file, similar);
    const dumps = unique([...suspends, summary]).map((each) => ({
      suspend: each.summary.suspend,
      workspace: rebuild(uniquelyNamed(each.summary.nodes)),
    }));
    workspace = suspends.length ? joinSuspends(dumps) : dumps[0].workspace;
  }
  return { workspace, readings };
}
