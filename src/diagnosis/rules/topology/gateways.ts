import {
  bestOf,
  groupBy,
  isFromDevice,
  listOf,
  providerLabel,
  range,
  warning,
  type NodeDoc,
} from '../../../workspace/index.ts';
import { namesOf, type Rule } from '../../finding.ts';

const FABRIC = /noc|llcc|bimc|_int\b|int_/i;

const roleOf = ({ symbol = '' }: NodeDoc): 'master' | 'slave' | undefined =>
  /^MAS(?:TER)?_/.test(symbol) ? 'master' : /^(?:SLAVE|SLV)_/.test(symbol) ? 'slave' : undefined;

const stemOf = ({ symbol = '' }: NodeDoc): string =>
  symbol.replace(/^[A-Z]+_/, '').replace(/(GEM|MEM|SYS)_NOC/g, '$1NOC');

/** How many of their words two symbols share: SLAVE_A1NOC_SNOC and MASTER_A1NOC_SNOC share all. */
function likeness(a: NodeDoc, b: NodeDoc): number {
  const [first, second] = [a, b].map((node) => new Set(stemOf(node).split('_')));
  return [...first].filter((word) => second.has(word)).length / new Set([...first, ...second]).size;
}

/** Masters that lead nowhere, and gateways that lead to the wrong NoC. It needs the binding's symbols, which tell the roles. */
export const brokenWays: Rule = (model) => {
  const { graph, network } = model;
  if (isFromDevice(model.workspace) || !network.docs.some(roleOf)) return [];
  const { docs } = network;
  const feeders = groupBy(range(graph.linkTo.length), (link) => graph.linkTo[link]);
  const unfed = range(docs.length).filter(
    (node) => roleOf(docs[node]) === 'master' && !feeders.has(node) && FABRIC.test(`${docs[node].symbol}`),
  );
  const inOther = (node: number): number[] =>
    unfed.filter((master) => graph.nodeProvider[master] !== graph.nodeProvider[node]);
  const twinOf = (node: number): number | undefined =>
    inOther(node).find((master) => stemOf(docs[master]) === stemOf(docs[node]));
  const where = (node: number): string => `${docs[node].name} in ${providerLabel(network.providerOf(node))}`;

  const explained = new Set(model.workspace.sourceFaults.flatMap(({ subjects }) => subjects));
  const misled = range(graph.linkFrom.length).flatMap((link) => {
    const [from, to] = [graph.linkFrom[link], graph.linkTo[link]];
    if (roleOf(docs[from]) !== 'slave' || docs[from].links.length > 1 || explained.has(docs[from].name)) return [];
    const rival = bestOf(inOther(from), (master) => likeness(docs[from], docs[master]));
    const isShared =
      (feeders.get(to)?.length ?? 0) > 1 ||
      roleOf(docs[to]) !== 'master' ||
      !FABRIC.test(`${docs[to].symbol} ${docs[to].name}`);
    const fit = rival === undefined ? 0 : likeness(docs[from], docs[rival]);
    if (rival === undefined || fit <= likeness(docs[from], docs[to]) || fit < (isShared ? 0.25 : 1)) return [];
    return warning(
      'wrong-gateway',
      [docs[from].name, docs[to].name],
      docs[from],
      `${docs[from].name} (${docs[from].symbol}) leads to ${where(to)}, while nothing leads to ${where(rival)} (${docs[rival].symbol}).`,
      `Link it to ${docs[rival].name}.`,
    );
  });

  const cutOff = range(docs.length).flatMap((node) => {
    const { name, links, symbol } = docs[node];
    if (links.length || docs[node].ignoredLinks) return [];
    if (roleOf(docs[node]) === 'master')
      return warning(
        'dead-end',
        [name],
        docs[node],
        `The master ${name} has no links, so no path from it reaches an endpoint.`,
        `Link it to its slaves in ${providerLabel(network.providerOf(node))}.`,
      );
    const twin =
      roleOf(docs[node]) === 'slave' && feeders.has(node) && FABRIC.test(`${symbol}`) ? twinOf(node) : undefined;
    if (twin === undefined) return [];
    const masters = namesOf(
      model,
      (feeders.get(node) ?? []).map((link) => graph.linkFrom[link]),
    );
    return warning(
      'dead-end',
      [name, ...masters],
      docs[node],
      `The gateway ${name} has no link onward, so ${listOf(masters, 3)} reach no endpoint through it.`,
      `Link it to ${where(twin)}.`,
    );
  });

  // A master whose every way runs in a circle.
  const isEnd = new Set(
    range(docs.length).filter(
      (node) => !docs[node].links.some((link) => typeof link === 'string' && network.indexOf.has(link)),
    ),
  );
  for (const node of isEnd) for (const link of feeders.get(node) ?? []) isEnd.add(graph.linkFrom[link]);
  const circling = range(docs.length)
    .filter((node) => !isEnd.has(node) && !feeders.has(node))
    .map((node) =>
      warning(
        'dead-end',
        [docs[node].name],
        docs[node],
        `Every way from ${docs[node].name} runs in a circle, and reaches no endpoint.`,
        'Check the links of the gateways after it.',
      ),
    );
  return [...misled, ...cutOff, ...circling];
};
