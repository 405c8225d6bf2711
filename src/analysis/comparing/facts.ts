import {
  allBcms,
  bcmTitle,
  formatBandwidth,
  pathEnds,
  providerLabel,
  range,
  type PathDoc,
} from '../../workspace/index.ts';
import { loadCaption } from '../explaining/captions.ts';
import { ceilingCaption } from '../limits/ceiling.ts';
import type { LoadColumns } from '../loads/loads.ts';
import type { Model } from '../loads/model.ts';
import { labelOf } from '../loads/requests.ts';
import { bcmDetails, nodeDetails, providerDetails, rpmIdsOf, type Details } from './source-details.ts';

export type Compared = 'provider' | 'node' | 'link' | 'bcm' | 'path' | 'route' | 'vote' | 'load';

/** What a thing is called, the nodes it concerns, and the text that must match for it to be unchanged. */
export interface Fact {
  name: string;
  nodes: string[];
  value: string;
  /** A rounder text to show, where that still tells the two sides apart. */
  shown?: string;
  /** What else its source says. Only those that differ are shown. */
  details?: Details;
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
export function factsOf(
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
        const name = `${labelOf(workspace, doc.device)} ${doc.name || pathEnds(doc)}`;
        return [pathKeys[path], { name, nodes: [], ...factOf(path, doc) }];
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
      allBcms(network).map((bcm) => {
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
