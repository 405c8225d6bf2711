import type { Model } from '../../../analysis/index.ts';
import { bestOf, groupBy, isFromDevice, listOf, providerLabel, range, type NodeDoc } from '../../../workspace/index.ts';
import { placeOf, type Report, type Rule } from '../../rule.ts';
import { namesOf, roleOf } from '../node-names.ts';

const FABRIC = /noc|llcc|bimc|_int\b|int_/i;

/** The likeness that makes a rival the better target. Little will do where the present target looks wrong anyway. */
const LIKENESS_NEEDED = { targetIsSuspect: 0.25, targetIsPlausible: 1 };

const isMaster = ({ symbol }: NodeDoc): boolean => roleOf(symbol) === 'MASTER';
const isSlave = ({ symbol }: NodeDoc): boolean => roleOf(symbol) === 'SLAVE';
const isOfFabric = ({ symbol = '' }: NodeDoc): boolean => FABRIC.test(symbol);

const stemOf = ({ symbol = '' }: NodeDoc): string =>
  symbol.replace(/^[A-Z]+_/, '').replace(/(GEM|MEM|SYS)_NOC/g, '$1NOC');

/** The share of their words that two symbols have in common: 1 for SLAVE_A1NOC_SNOC and MASTER_A1NOC_SNOC. */
function likeness(a: NodeDoc, b: NodeDoc): number {
  const [first, second] = [a, b].map((node) => new Set(stemOf(node).split('_')));
  return [...first].filter((word) => second.has(word)).length / new Set([...first, ...second]).size;
}

interface Ways {
  /** The nodes that link to a node. */
  feedersOf: (node: number) => number[];
  /** The masters of other NoCs than a node's that nothing leads to. */
  unfedBeyond: (node: number) => number[];
}

/** Undefined without the binding's symbols, which tell the roles. */
function waysOf({ workspace, graph, network: { docs } }: Model): Ways | undefined {
  if (isFromDevice(workspace) || !docs.some((doc) => isMaster(doc) || isSlave(doc))) return undefined;
  const linksInto = groupBy(range(graph.linkTo.length), (link) => graph.linkTo[link]);
  const unfed = range(docs.length).filter(
    (node) => isMaster(docs[node]) && isOfFabric(docs[node]) && !linksInto.has(node),
  );
  return {
    feedersOf: (node) => (linksInto.get(node) ?? []).map((link) => graph.linkFrom[link]),
    unfedBeyond: (node) => unfed.filter((master) => graph.nodeProvider[master] !== graph.nodeProvider[node]),
  };
}

const withProvider = ({ network }: Model, node: number): string =>
  `${network.docs[node].name} in ${providerLabel(network.providerOf(node))}`;

export const wrongGateway: Rule<Model> = {
  id: 'wrong-gateway',
  severity: 'warning',
  explanation:
    'A gateway leads elsewhere while its namesake in the next NoC has no way in, so votes pass the wrong nodes.',
  check(model) {
    const ways = waysOf(model);
    if (!ways) return [];
    const { graph, network, workspace } = model;
    const { docs } = network;
    const explained = new Set(workspace.sourceFaults.flatMap(({ subjects }) => subjects));
    return range(graph.linkFrom.length).flatMap((link) => {
      const from = graph.linkFrom[link];
      const to = graph.linkTo[link];
      const gateway = docs[from];
      const target = docs[to];
      if (!isSlave(gateway) || gateway.links.length > 1 || explained.has(gateway.name)) return [];
      const rival = bestOf(ways.unfedBeyond(from), (master) => likeness(gateway, docs[master]));
      if (rival === undefined) return [];
      const isSuspect =
        ways.feedersOf(to).length > 1 || !isMaster(target) || !(isOfFabric(target) || FABRIC.test(target.name));
      const needed = isSuspect ? LIKENESS_NEEDED.targetIsSuspect : LIKENESS_NEEDED.targetIsPlausible;
      const fit = likeness(gateway, docs[rival]);
      if (fit < needed || fit <= likeness(gateway, target)) return [];
      return {
        subjects: [gateway.name, target.name],
        message: `${gateway.name} (${gateway.symbol}) leads to ${withProvider(model, to)}, while nothing leads to ${withProvider(model, rival)} (${docs[rival].symbol}).`,
        advice: `Link it to ${docs[rival].name}.`,
        ...placeOf(gateway),
      };
    });
  },
};

/** Masters with no links, and gateways that have none to their namesake. */
function cutOff(model: Model, { feedersOf, unfedBeyond }: Ways): Report[] {
  const { network } = model;
  return network.docs.flatMap((doc, node) => {
    if (doc.links.length || doc.ignoredLinks) return [];
    if (isMaster(doc))
      return {
        subjects: [doc.name],
        message: `The master ${doc.name} has no links, so no path from it reaches an endpoint.`,
        advice: `Link it to its slaves in ${providerLabel(network.providerOf(node))}.`,
        ...placeOf(doc),
      };
    const masters = namesOf(model, feedersOf(node));
    if (!isSlave(doc) || !isOfFabric(doc) || !masters.length) return [];
    const namesake = unfedBeyond(node).find((master) => stemOf(network.docs[master]) === stemOf(doc));
    if (namesake === undefined) return [];
    return {
      subjects: [doc.name, ...masters],
      message: `The gateway ${doc.name} has no link onward, so ${listOf(masters, 3)} reach no endpoint through it.`,
      advice: `Link it to ${withProvider(model, namesake)}.`,
      ...placeOf(doc),
    };
  });
}

/** Masters whose every way runs in a circle. */
function circling({ network: { docs, indexOf } }: Model, { feedersOf }: Ways): Report[] {
  const isEndpoint = (node: number): boolean =>
    !docs[node].links.some((link) => typeof link === 'string' && indexOf.has(link));
  const reachingAnEnd = new Set(range(docs.length).filter(isEndpoint));
  for (const node of reachingAnEnd) for (const feeder of feedersOf(node)) reachingAnEnd.add(feeder);
  return docs
    .filter((_, node) => !reachingAnEnd.has(node) && !feedersOf(node).length)
    .map((doc) => ({
      subjects: [doc.name],
      message: `Every way from ${doc.name} runs in a circle, and reaches no endpoint.`,
      advice: 'Check the links of the gateways after it.',
      ...placeOf(doc),
    }));
}

export const deadEnd: Rule<Model> = {
  id: 'dead-end',
  severity: 'warning',
  explanation: 'A master or a gateway leads nowhere, or only in a circle, so no path through it can be had.',
  check(model) {
    const ways = waysOf(model);
    return ways ? [...cutOff(model, ways), ...circling(model, ways)] : [];
  },
};
