import { listOf, plural, providerLabel } from '../../../workspace/index.ts';
import type { Rule } from '../../rule.ts';
import { NO_ROUTE, TAG_MISMATCH } from '../shared-ids.ts';
import { refusal } from './reports.ts';
import type { Board, Consumer, End, Way } from './subjects.ts';

export const badInterconnects: Rule<Consumer> = {
  id: 'bad-interconnects',
  severity: 'error',
  otherSeverities: ['warning', 'note'],
  explanation:
    'The interconnects property does not parse against #interconnect-cells, or its names do not match its paths. The driver then gets no path, or the wrong one.',
  check(consumer) {
    const { problem, endpoints, names, dmaMem } = consumer.facts;
    if (problem)
      return refusal(consumer, {
        message: `Its interconnects property does not parse: ${problem}.`,
        advice: "Give each endpoint as many cells as its provider's #interconnect-cells says.",
      });
    const onlyNamesMemory = endpoints.length === 1 && (dmaMem !== undefined || !names.length);
    if (onlyNamesMemory) return [];
    if (endpoints.length % 2)
      return refusal(consumer, {
        message: `It has ${plural(endpoints.length, 'endpoint')}, and a path takes two.`,
        advice: 'Add the missing endpoint.',
      });
    if (!names.length || names.length === consumer.ways.length) return [];
    return refusal(consumer, {
      severity: 'warning',
      message: `It has ${plural(names.length, 'name')} for ${plural(consumer.ways.length, 'path')}.`,
      advice: 'Give each pair of endpoints one name in interconnect-names.',
    });
  },
};

export const badOppTable: Rule<Consumer> = {
  id: 'bad-opp-table',
  severity: 'warning',
  otherSeverities: ['note'],
  explanation: 'An operating point has not one bandwidth for each path, so the kernel refuses the whole table.',
  check(consumer) {
    const { refusedTable } = consumer.facts;
    if (!refusedTable) return [];
    return refusal(consumer, {
      message: `${refusedTable.cause}, so the kernel refuses the whole table of operating points.`,
      advice: 'Give each operating point one value for each path.',
      place: refusedTable,
    });
  },
};

/** An index means something in every provider, so a wrong phandle is the usual cause. */
function suggestProvider(board: Board, from: End, to: End): string {
  if (!from.provider || !to.provider) return 'Enable the provider.';
  const network = board.network();
  const joins = (source: string, target: string): boolean =>
    source !== target && network.reachableFrom(source).includes(target);
  const isSource = (name: string): boolean => !network.docs.some(({ links }) => links.includes(name));
  const isTarget = (name: string): boolean => !network.icc.node(name)?.links.length;
  const elsewhere = (end: End, works: (name: string) => boolean): string[] =>
    board.providers.flatMap((provider) => {
      if (!provider || provider === end.provider) return [];
      const node = provider.nodes.find(({ index }) => index === end.index);
      return node && works(node.name) ? `${providerLabel(provider)} (${node.name})` : [];
    });
  const sources = elsewhere(from, (name) => joins(name, to.name) && isSource(name));
  const targets = elsewhere(to, (name) => joins(from.name, name) && isTarget(name));
  const options = [
    sources.length && `the source in ${listOf(sources, 3)}`,
    targets.length && `the destination in ${listOf(targets, 3)}`,
  ].filter(Boolean);
  return options.length
    ? `Check the phandles: the same indices give a route with ${options.join(', or ')}.`
    : "Check the endpoints against the driver's links.";
}

export const unresolvedPath: Rule<Way> = {
  ...NO_ROUTE,
  check({ consumer, doc, label, from, to }) {
    if (!doc.unresolved) return [];
    const message = `Path ${label}: ${doc.unresolved.reason}`;
    // Tegra's table lists only the clients that the driver manages; the rest are there to name a way to memory.
    if (consumer.facts.dmaMem && from.provider?.family?.startsWith('tegra')) {
      const advice = 'This is harmless while its driver uses the property only for dma-mem.';
      return refusal(consumer, { severity: 'note', message, advice });
    }
    if (from.provider?.placeholder || to.provider?.placeholder) return [];
    return refusal(consumer, { message, advice: suggestProvider(consumer.board, from, to) });
  },
};

export const unequalTags: Rule<Way> = {
  ...TAG_MISMATCH,
  check({ consumer, label, from, to }) {
    if (from.tag === to.tag || !from.provider?.family?.startsWith('qcom')) return [];
    return refusal(consumer, {
      message: `Path ${label} has tag ${from.tag} on one end and ${to.tag} on the other, so the kernel drops the tag.`,
      advice: 'Use the same tag on both ends.',
    });
  },
};
