import type { NodeDoc, ProviderDoc } from '../../../workspace/index.ts';
import type { Rule } from '../../rule.ts';
import { roleOf } from '../node-names.ts';
import { mistake, providerName, spell } from './reports.ts';
import { endsOf, type Board, type Consumer, type End } from './subjects.ts';

/** SLAVE_OSM_L3 and SLAVE_EPSS_L3_SHARED do. MASTER_QUP_0 and MASTER_QUP_1 do not. */
function meanTheSame(a: string, b = ''): boolean {
  const [first, second] = [a, b].map((symbol) => symbol.split('_').slice(1));
  const numbers = (words: string[]): string => words.filter((word) => /^\d+$/.test(word)).join();
  const shareAWord = first.some((word) => second.includes(word) && !/^(?:\d+|CFG|NOC)$/.test(word));
  return roleOf(a) === roleOf(b) && numbers(first) === numbers(second) && shareAWord;
}

/** Why an end's symbol is not that of its node. Undefined if nothing is wrong. */
function misplacement(board: Board, end: End): { cause: string; advice: string } | undefined {
  const { provider, index, node, symbol } = end;
  if (!symbol || node?.symbol === symbol || !provider?.nodes.some((each) => each.symbol)) return undefined;
  const namesakeIn = (holder?: ProviderDoc): NodeDoc | undefined =>
    holder?.nodes.find((each) => each.symbol === symbol);
  const meant = namesakeIn(provider);
  if (meant)
    return {
      cause: `${symbol} is ${index} here and ${meant.index} in the driver`,
      advice: "Include this SoC's binding header.",
    };
  const homeIndex = board.providers.findIndex(namesakeIn);
  if (homeIndex >= 0) {
    const home = providerName(board, homeIndex);
    return { cause: `${symbol} belongs to ${home}`, advice: `Write \`${home} ${symbol}\`.` };
  }
  // A sibling header may have another name for the same port.
  if (!node || meanTheSame(symbol, node.symbol)) return undefined;
  return {
    cause: `no provider of this board has ${symbol}`,
    advice: "Use a symbol of this SoC's binding header that its driver lists.",
  };
}

export const wrongProvider: Rule<Consumer> = {
  id: 'wrong-provider',
  severity: 'warning',
  explanation:
    'A symbol belongs to another provider or SoC. An index means something in every provider, so it still resolves, to an unrelated node.',
  check: (consumer) =>
    endsOf(consumer).flatMap((end) => {
      const fault = misplacement(consumer.board, end);
      if (!fault) return [];
      const { providerIndex, symbol, node, place } = end;
      const written = `\`${providerName(consumer.board, providerIndex)} ${symbol}\``;
      const result = node ? `${node.name} (${node.symbol})` : 'nothing';
      return mistake(consumer, {
        others: node && [node.name],
        message: `${written} resolves to ${result}, because ${fault.cause}.`,
        advice: fault.advice,
        place,
      });
    }),
};

export const swappedEnds: Rule<Consumer> = {
  id: 'swapped-ends',
  severity: 'warning',
  otherSeverities: ['note'],
  explanation: 'A path runs against the links, which lead one way only, so the kernel finds no route for it.',
  check: (consumer) =>
    consumer.ways.flatMap(({ doc, label, from, to }) => {
      if (!doc.unresolved || !from.node || !to.node) return [];
      if (roleOf(from.node.symbol) === 'MASTER') return [];
      if (!consumer.board.network().reachableFrom(to.node.name).includes(from.node.name)) return [];
      return mistake(consumer, {
        message: `path ${label} runs from ${from.node.name} to ${to.node.name}, against the links.`,
        advice: `Swap its ends: \`${spell(consumer.board, to)}\` comes first.`,
        place: from.place,
      });
    }),
};
