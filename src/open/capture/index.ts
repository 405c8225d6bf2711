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
  type PathDoc,
  type Workspace,
} from '../../workspace/index.ts';
import { withChannelsAsRead, withVoterCopies, type Catalog } from '../../boards/index.ts';
import { openNamed } from '../named.ts';
import type { Part, PartOf } from '../formats.ts';
import type { OpenOptions } from '../job.ts';
import { evidenceIn, underRunningKernel } from './evidence.ts';
import { identify } from './identify.ts';
import { rebuildPaths } from './paths.ts';
import { joinSuspends } from './suspends.ts';
import { graphProviders, Reference, uniquelyNamed } from './topology.ts';

interface CaptureParts {
  graph?: PartOf<'graph'>;
  summary?: PartOf<'summary'>;
  trace?: PartOf<'trace'>;
  /** The summaries that a vendor's kernel printed at each suspend. */
  suspends: PartOf<'summary'>[];
  /** All parts of the input. */
  parts: readonly Part[];
}

type NodeName = Pick<NodeDoc, 'name' | 'kernelName'>;

/** A summary with fewer of the SoC's nodes than this is taken to be part of one. */
const WHOLE_SUMMARY = 0.6;

function titleOf({ title, providers }: Workspace, isTrace: boolean, watching?: boolean): string {
  const chip = providers.length ? title : '';
  if (watching) return chip || 'Device';
  if (isTrace) return chip ? `${chip} trace` : 'Trace';
  return chip ? `${chip} capture` : 'Capture';
}

/** The nodes that the graph lacks, in the order in which the other files name them. */
function undrawnNodes({ graph, summary, trace }: CaptureParts, drawn: NodeDoc[], named: NodeName[]): NodeDoc[] {
  const seen = new Set(drawn.map(({ name }) => name));
  const undrawn: NodeDoc[] = [];
  for (const { name, kernelName } of named) {
    if (!seen.has(name)) undrawn.push(compact({ name, kernelName, links: [] }));
    seen.add(name);
  }
  if (graph && undrawn.length > named.length / 2)
    throw new InputError(`Most of its nodes, such as ${undrawn[0].name}, are not in ${graph.file}.`, {
      file: (summary ?? trace ?? graph).file,
      advice: 'Open files from the same device and kernel.',
    });
  return undrawn;
}

/** The topology that lends a capture its widths and rules: the user's, or else the catalog's. */
async function baseFor(
  { parts }: CaptureParts,
  { names, devices }: { names: string[]; devices: string[] },
  known: Workspace | undefined,
  { catalog, soc }: OpenOptions,
): Promise<Workspace> {
  const clues = evidenceIn(parts, names, known);
  // A vendor's device tree whose driver is not at hand still names the chip.
  const isBare = !!clues.codename && known?.providers.every(({ placeholder }) => placeholder);
  if (!known || isBare) return identify(catalog, names, devices, clues, soc);
  const given = { ...known, providers: withVoterCopies(known.providers, names) };
  const isOfCatalog = known.origin.kind === 'soc' || known.origin.kind === 'board';
  return isOfCatalog ? underRunningKernel(given, clues) : given;
}

/** What each node read. The summary's figures replace the graph's, and `differing` counts where they were others. */
function readingsIn(
  { graph }: CaptureParts,
  rows: readonly SummaryNode[],
): { readings: Map<string, Bandwidth>; differing: number } {
  const printed = uniquelyNamed(graph?.graph.providers.flatMap((provider) => provider.nodes) ?? []);
  const readings = new Map<string, Bandwidth>(printed.map(({ name, avg = 0, peak = 0 }) => [name, { avg, peak }]));
  let differing = 0;
  for (const row of rows) {
    const inGraph = readings.get(row.name);
    if (inGraph && (inGraph.avg !== row.avg || inGraph.peak !== row.peak)) differing++;
    readings.set(row.name, row);
  }
  return { readings, differing };
}

/** The paths of some board with the same SoC, for a base that has none of its own. */
async function similarPaths({ origin, paths }: Workspace, catalog: Catalog): Promise<PathDoc[] | undefined> {
  if (paths.length) return undefined;
  const sibling = (await catalog.index()).boards.find(({ soc }) => soc === (origin.id ?? origin.guess));
  return sibling && (await openNamed(`board:${sibling.id}`, catalog)).paths;
}

function withRequests(
  topology: Workspace,
  shown: PartOf<'summary'>,
  suspends: readonly PartOf<'summary'>[],
  similar?: PathDoc[],
): Workspace {
  const dumps = unique([...suspends, shown]).map(({ summary }) => {
    const requests = new Map(uniquelyNamed(summary.nodes).map((node) => [node.name, node.requests]));
    return { suspend: summary.suspend, workspace: rebuildPaths(topology, requests, shown.file, similar) };
  });
  return suspends.length ? joinSuspends(dumps) : dumps[0].workspace;
}

/** Builds a workspace from what was captured on a device. `known` is the user's topology; without it the catalog is searched. */
export async function buildCapture(
  capture: CaptureParts,
  known: Workspace | undefined,
  options: OpenOptions,
): Promise<{ workspace: Workspace; readings: Map<string, Bandwidth> }> {
  const { graph, summary, trace, suspends } = capture;
  const drawn = graph ? graphProviders(graph.graph) : [];
  const drawnNodes = allNodes({ providers: drawn });
  const rows = uniquelyNamed(summary?.summary.nodes ?? []);
  const allRows = [...rows, ...suspends.flatMap((dump) => uniquelyNamed(dump.summary.nodes))];
  const traced = [...(trace?.trace.nodeNames ?? [])].map((name) => ({ name }));
  const undrawn = undrawnNodes(capture, drawnNodes, [...allRows, ...traced]);
  const nodes = [...new Map([...drawnNodes, ...undrawn].map((node) => [node.name, node])).values()];
  const voters = [...allRows.flatMap(({ requests }) => requests), ...(trace?.trace.paths ?? [])];
  const shown = { names: nodes.map(({ name }) => name), devices: unique(voters.map(({ device }) => device)) };
  const base = await baseFor(capture, shown, known, options);
  const reference = new Reference(base, nodes);
  const { readings, differing } = readingsIn(capture, rows);

  const notices: Notice[] = [];
  const warning = (text: string): Notice =>
    compact({ level: 'warning', text, file: (summary ?? trace ?? graph)?.file });
  const strangers = reference.unknownNames;
  if (strangers.length && base.title && base.providers.length) {
    const lacking = `${plural(strangers.length, 'node')} of the capture`;
    notices.push(warning(`${base.title} lacks ${lacking}, kept without widths: ${listOf(strangers)}.`));
  }
  if (graph && undrawn.length)
    notices.push(warning(`The graph lacks ${listOf(undrawn.map(({ name }) => name))}, so their links are unknown.`));
  if (differing && !options.watching)
    notices.push({
      level: 'info',
      text: `The graph and the summary were read at different moments (${plural(differing, 'node')} differ). The summary's numbers are shown.`,
    });
  if (graph && !summary && !trace)
    notices.push(warning('A graph does not say who votes. Add interconnect_summary to get sliders.'));

  const isWhole = summary ? !summary.summary.excerpt && reference.coverage >= WHOLE_SUMMARY : !known;
  const isExcerpt = summary && (summary.summary.excerpt || (!isWhole && !graph && base.providers.length > 0));
  const extra = undrawn.length ? [{ device: 'not in the graph', nodes: undrawn }] : [];
  const providers = graph ? reference.enrich([...drawn, ...extra]) : reference.arrange(!isWhole && !base.origin.guess);
  const workspace: Workspace = {
    ...reference.rehome(providers),
    title: titleOf(base, !!trace, options.watching),
    origin: compact({
      ...base.origin,
      kind: trace ? 'trace' : 'capture',
      excerpt: isExcerpt || undefined,
      untagged: !summary?.summary.tagged || undefined,
    }),
    notices: [...base.notices, ...notices],
  };
  if (!summary) return { workspace, readings };
  const similar = await similarPaths(base, options.catalog);
  return { workspace: withRequests(withChannelsAsRead(workspace, rows), summary, suspends, similar), readings };
}
