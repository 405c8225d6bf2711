import {
  baseName,
  bcmTitle,
  formatBandwidth,
  groupBy,
  nameDispenser,
  pathEnds,
  providerLabel,
  range,
  unique,
  type Graph,
  type NodeDoc,
  type PathDoc,
  type ProviderDoc,
  type Workspace,
} from '../workspace/index.ts';
import { loadCaption } from './captions.ts';
import { ceilingCaption } from './ceiling.ts';
import type { LoadColumns } from './loads.ts';
import type { Model } from './model.ts';
import { labelOf } from './requests.ts';
import {
  bcmDetails,
  differingDetails,
  nodeDetails,
  providerDetails,
  rpmIdsOf,
  type Details,
} from './source-details.ts';

type Compared = 'provider' | 'node' | 'link' | 'bcm' | 'path' | 'route' | 'vote' | 'load';

export interface Difference {
  /** The last three are only in a review. */
  what: Compared | 'driver' | 'board' | 'use case';
  change: 'added' | 'removed' | 'changed';
  name: string;
  /** The nodes that it concerns, named as on the combined graph. */
  nodes: string[];
  before?: string;
  after?: string;
}

export const Mark = { none: 0, changed: 1, added: 2, removed: 3 } as const;

export interface Marks {
  nodes: Uint8Array;
  links: Uint8Array;
}

/** What a thing is called, the nodes it concerns, and the text that must match for it to be unchanged. */
interface Fact {
  name: string;
  nodes: string[];
  value: string;
  /** A rounder text to show, where that still tells the two sides apart. */
  shown?: string;
  /** What else its source says. Only those that differ are shown. */
  details?: Details;
}

const isMsmBus = ({ workspace }: Model): boolean => workspace.providers.some(({ family }) => family === 'qcom-msm-bus');

/** A mainline port writes "_" for msm-bus's "-", and on RPMh also drops "mas-" and "slv-". */
const PORTED = [
  (name: string): string =>
    baseName(name)
      .replaceAll('-', '_')
      .replace(/_display$/, '_disp'),
  (name: string): string =>
    baseName(name)
      .replaceAll('-', '_')
      .replace(/_display$/, '_disp')
      .replace(/^(?:mas|slv)_/, ''),
];

/** The old side's node names in the new side's spelling: `name` and `name@provider` are one node. */
function alignNames(before: Model, after: Model): string[] {
  const aligned = before.graph.nodeNames.map((name) => (after.network.indexOf.has(name) ? name : undefined));
  for (const keyOf of isMsmBus(before) === isMsmBus(after) ? [baseName] : PORTED) {
    const taken = new Set(aligned);
    const candidates = groupBy(
      after.graph.nodeNames.filter((name) => !taken.has(name)),
      keyOf,
    );
    before.graph.nodeNames.forEach((name, node) => (aligned[node] ??= candidates.get(keyOf(name))?.shift()));
  }
  return aligned.map((name, node) => name ?? before.graph.nodeNames[node]);
}

function differences(
  what: Difference['what'],
  before: Map<string, Fact>,
  after: Map<string, Fact>,
  onlyChanges = false,
): Difference[] {
  const found: Difference[] = [];
  for (const [key, { name, nodes, value, shown, details }] of after) {
    const old = before.get(key);
    if (!old && !onlyChanges) found.push({ what, change: 'added', name, nodes, after: value });
    const [oldDetails, newDetails] = differingDetails(old?.details, details);
    if (!old || (old.value === value && !newDetails)) continue;
    const [was, is] = old.value === value ? ['', ''] : old.shown === shown ? [old.value, value] : [old.shown, shown];
    const sides = {
      before: [was, oldDetails].filter(Boolean).join(', '),
      after: [is, newDetails].filter(Boolean).join(', '),
    };
    found.push({ what, change: 'changed', name, nodes: unique([...old.nodes, ...nodes]), ...sides });
  }
  for (const [key, { name, nodes, value }] of onlyChanges ? [] : before) {
    if (!after.has(key)) found.push({ what, change: 'removed', name, nodes, before: value });
  }
  return found;
}

const exactLoad = ({ avg, peak }: LoadColumns, index: number): string => `${avg[index]} / ${peak[index]} kB/s`;

const roundLoad = ({ avg, peak }: LoadColumns, index: number): string =>
  `avg ${formatBandwidth(avg[index])}, peak ${formatBandwidth(peak[index])}`;

const NODE_FACTS = [
  'buswidth',
  'channels',
  'priority',
  'latencyNs',
  'abCoeff',
  'ibCoeff',
  'bwMul',
  'bwDiv',
  'clockRatio',
] as const;

/**
 * `names` spells the model's nodes, and `pathKeys` pairs its paths with the other side's. With `isPort`, the sides are
 * msm-bus and mainline, and only what both describe is compared.
 */
function factsOf(
  model: Model,
  names: readonly string[],
  pathKeys: readonly string[],
  isPort: boolean,
): Record<Compared, Map<string, Fact>> {
  const { graph, loads, network, workspace } = model;
  const byName = (facts: Fact[]): Map<string, Fact> => new Map(facts.map((fact) => [fact.name, fact]));
  const perNode = (factOf: (node: number) => Pick<Fact, 'value' | 'shown' | 'details'>): Map<string, Fact> =>
    byName(names.map((name, node) => ({ name, nodes: [name], ...factOf(node) })));
  const spell = (name: string): string => names[network.indexOf.get(name) ?? -1] ?? name;
  const livePaths = range(workspace.paths.length).filter((path) => !network.isOff(workspace.paths[path]));
  const perPath = (factOf: (path: number, doc: PathDoc) => Partial<Fact> & Pick<Fact, 'value'>): Map<string, Fact> =>
    new Map(
      livePaths.map((path) => {
        const doc = workspace.paths[path];
        return [
          pathKeys[path],
          { name: `${labelOf(workspace, doc.device)} ${doc.name || pathEnds(doc)}`, nodes: [], ...factOf(path, doc) },
        ];
      }),
    );
  const describe = (node: number): string => {
    const doc = network.docs[node];
    const ceiling = model.ceilings[node];
    const facts = NODE_FACTS.filter(
      (fact) => doc[fact] && !(isPort && (fact === 'priority' || (fact === 'channels' && doc[fact] === 1))),
    ).map((fact) => `${fact} ${doc[fact]}`);
    return [...facts, ...(ceiling.source === 'user' ? [ceilingCaption(ceiling)] : [])].join(', ');
  };
  return {
    provider: new Map(
      network.providers
        .filter(({ fields }) => fields)
        .map((provider) => [
          provider.compatible ?? provider.device,
          {
            name: providerLabel(provider),
            nodes: [],
            value: provider.compatible ?? '',
            details: providerDetails(provider),
          },
        ]),
    ),
    node: perNode((node) => ({
      value: describe(node),
      details: isPort ? rpmIdsOf(network.docs[node]) : nodeDetails(network.docs[node], network.providerOf(node)),
    })),
    link: byName(
      range(graph.linkFrom.length).map((link) => {
        const nodes = [names[graph.linkFrom[link]], names[graph.linkTo[link]]];
        return { name: nodes.join(' → '), nodes, value: '' };
      }),
    ),
    bcm: byName(
      network.providers
        .flatMap(({ bcms = [] }) => bcms)
        .map((bcm) => {
          const { name, nodes, keepalive, enableMask, voteScale, perfMask, early, fields } = bcm;
          if (isPort) return { name: bcmTitle(bcm), nodes: [], value: nodes.map(spell).sort().join(' ') };
          const more = `${perfMask ? `, performance mask ${perfMask}` : ''}${early ? ', held at boot' : ''}`;
          return {
            name: bcmTitle(bcm),
            nodes: [],
            details: bcmDetails(name, fields, network.providers),
            value: `${nodes.map(spell).join(' ')}; keepalive ${keepalive}, mask ${enableMask}, scale ${voteScale}${more}`,
          };
        }),
    ),
    path: perPath((_, doc) => ({ value: pathEnds(doc) })),
    route: perPath((path) => {
      const nodes = graph.routes[path].map((node) => names[node]);
      return { nodes, value: nodes.join(' → ') || 'no route' };
    }),
    vote: perPath((path) => {
      const tag = `, tag ${network.paths[path]?.tag ?? 0}`;
      return { value: exactLoad(loads.paths, path) + tag, shown: roundLoad(loads.paths, path) + tag };
    }),
    load: perNode((node) => ({
      value: exactLoad(loads.nodes, node),
      shown: `${loadCaption(loads.nodes, node)} (${roundLoad(loads.nodes, node)})`,
    })),
  };
}

/** Paths pair up by device and name where both sides have that name, and otherwise by device and ends. */
function pathKeysOf({ paths }: Workspace, other: Workspace): string[] {
  const named = ({ device, name }: PathDoc): string => `${device}\n${name}`;
  const otherNames = new Set(other.paths.filter(({ name }) => name).map(named));
  const dispense = nameDispenser('#');
  return paths.map((path) =>
    dispense(path.name && otherNames.has(named(path)) ? named(path) : `${path.device}\n${pathEnds(path)}`),
  );
}

export function compareModels(before: Model, after: Model): Difference[] {
  const oldNames = alignNames(before, after);
  const isPort = isMsmBus(before) !== isMsmBus(after);
  const old = factsOf(before, oldNames, pathKeysOf(before.workspace, after.workspace), isPort);
  const now = factsOf(after, after.graph.nodeNames, pathKeysOf(after.workspace, before.workspace), isPort);
  if (isPort) return (['node', 'link', 'bcm'] as const).flatMap((what) => differences(what, old[what], now[what]));
  // Only two drivers' own tables tell that a provider has come or gone.
  const providers = old.provider.size && now.provider.size ? differences('provider', old.provider, now.provider) : [];
  return [
    ...providers,
    ...(['node', 'link', 'bcm', 'path'] as const).flatMap((what) => differences(what, old[what], now[what])),
    ...(['route', 'vote', 'load'] as const).flatMap((what) => differences(what, old[what], now[what], true)),
  ];
}

/** The new side plus whatever only the old side has, so that one layout shows both. Routes stay the new side's. */
export function combineForComparison(before: Model, after: Model): Workspace {
  const names = alignNames(before, after);
  const providers = after.workspace.providers.map((provider): ProviderDoc => ({
    ...provider,
    nodes: provider.nodes.map((node) => ({ ...node, links: [...node.links] })),
  }));
  const nodes = new Map(
    providers.flatMap((provider) => provider.nodes.map((node): [string, NodeDoc] => [node.name, node])),
  );
  before.workspace.providers.forEach((old, index) => {
    const { first } = before.graph.providers[index];
    const survivor = old.nodes
      .map((_, offset) => after.network.indexOf.get(names[first + offset]))
      .find((node) => node !== undefined);
    let home =
      survivor === undefined
        ? providers.find(({ device }) => device === old.device)
        : providers[after.graph.nodeProvider[survivor]];
    if (!home) providers.push((home = { ...old, nodes: [], bcms: undefined }));
    for (const node of old.nodes.filter((_, offset) => !nodes.has(names[first + offset]))) {
      const ghost = { ...node, links: [] };
      home.nodes.push(ghost);
      nodes.set(node.name, ghost);
    }
  });
  before.graph.linkFrom.forEach((from, link) => nodes.get(names[from])?.links.push(names[before.graph.linkTo[link]]));
  const paths = after.workspace.paths.map((path, index): PathDoc => {
    const reason = after.graph.pathProblems.get(index);
    return reason
      ? { ...path, unresolved: { errno: 0, reason } }
      : { ...path, route: after.graph.routes[index].map((node) => after.graph.nodeNames[node]) };
  });
  return { ...after.workspace, providers, paths };
}

export function marksOf(graph: Graph, found: readonly Difference[]): Marks {
  const marks = (kinds: Difference['what'][]): Map<string, number> =>
    new Map(found.filter(({ what }) => kinds.includes(what)).map(({ name, change }) => [name, Mark[change]]));
  const rerouted = found
    .filter(({ what }) => what === 'route')
    .flatMap(({ nodes }) => nodes.map((name) => [name, Mark.changed] as const));
  const nodeMarks = new Map([...rerouted, ...marks(['node', 'load'])]);
  const linkMarks = marks(['link']);
  return {
    nodes: Uint8Array.from(graph.nodeNames, (name) => nodeMarks.get(name) ?? Mark.none),
    links: Uint8Array.from(
      graph.linkFrom,
      (from, link) => linkMarks.get(`${graph.nodeNames[from]} → ${graph.nodeNames[graph.linkTo[link]]}`) ?? Mark.none,
    ),
  };
}
