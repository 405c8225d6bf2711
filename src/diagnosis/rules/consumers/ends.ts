import { KINDS, type Kind } from '../../../devices/index.ts';
import { bestOf, groupBy, listOf, unique, type NodeDoc, type ProviderDoc } from '../../../workspace/index.ts';
import { isMisrouted } from './names.ts';
import { parentOf, providerName, spell, type Board, type ConsumerRule, type End, type Subject } from './subjects.ts';

const roleOf = (symbol = ''): string => symbol.split('_')[0].replace(/^MAS$/, 'MASTER').replace(/^SLV$/, 'SLAVE');

/** SLAVE_OSM_L3 and SLAVE_EPSS_L3_SHARED do. MASTER_QUP_0 and MASTER_QUP_1 do not. */
function meanTheSame(a: string, b = ''): boolean {
  const [first, second] = [a, b].map((symbol) => symbol.split('_').slice(1));
  const numbers = (words: string[]): string => words.filter((word) => /^\d+$/.test(word)).join();
  return (
    numbers(first) === numbers(second) && first.some((word) => second.includes(word) && !/^(?:\d+|CFG|NOC)$/.test(word))
  );
}

/** An index means something in every provider, so a symbol under the wrong one still resolves. */
export const wrongProvider: ConsumerRule = (subject, _, board) =>
  subject.ways
    .flatMap(({ from, to }) => [from, to])
    .flatMap(({ at, index, node, symbol, place }) => {
      const own = board.providers[at];
      if (!symbol || node?.symbol === symbol || !own?.nodes.some((each) => each.symbol)) return [];
      const holds = (provider: ProviderDoc | undefined): NodeDoc | undefined =>
        provider?.nodes.find((each) => each.symbol === symbol);
      const [meant, home] = [holds(own), board.providers.findIndex(holds)];
      // A sibling header may have another name for the same port.
      const isSibling =
        home < 0 && (!node || (roleOf(symbol) === roleOf(node.symbol) && meanTheSame(symbol, node.symbol)));
      if (isSibling) return [];
      const written = `\`${providerName(board, at)} ${symbol}\``;
      const effect = node ? `resolves to ${node.name} (${node.symbol})` : 'resolves to nothing';
      const [cause, advice] = meant
        ? [`${symbol} is ${index} here and ${meant.index} in the driver`, "Include this SoC's binding header."]
        : home < 0
          ? [
              `no provider of this board has ${symbol}`,
              "Use a symbol of this SoC's binding header that its driver lists.",
            ]
          : [`${symbol} belongs to ${providerName(board, home)}`, `Write \`${providerName(board, home)} ${symbol}\`.`];
      const fault = subject.report('wrong-provider', place, `${written} ${effect}, because ${cause}.`, advice);
      return { ...fault, subjects: [...fault.subjects, ...(node ? [node.name] : [])] };
    });

export const swappedEnds: ConsumerRule = (subject, _, board) =>
  subject.ways
    .filter(
      ({ doc, from, to }) =>
        doc.unresolved &&
        from.node &&
        to.node &&
        roleOf(from.node.symbol) !== 'MASTER' &&
        reaches(board, to.node, from.node),
    )
    .map(({ title, from, to }) =>
      subject.report(
        'swapped-ends',
        from.place,
        `${title} runs from ${from.node?.name} to ${to.node?.name}, against the links.`,
        `Swap its ends: \`${spell(board, to)}\` comes first.`,
      ),
    );

function reaches({ providers }: Board, from: NodeDoc, to: NodeDoc): boolean {
  const links = new Map(providers.flatMap((provider) => provider?.nodes ?? []).map((node) => [node.name, node.links]));
  const seen = new Set([from.name]);
  for (const name of seen) for (const link of links.get(name) ?? []) seen.add(String(link));
  return seen.has(to.name);
}

/** The kinds of device that have ports of their own, and the words in those ports' symbols. */
const PORT_WORDS: Partial<Record<Kind, RegExp>> = {
  usb: /USB/,
  sd: /SDC|EMMC/,
  ufs: /UFS/,
  pcie: /PCIE/,
  crypto: /CRYPTO/,
  modem: /IPA/,
  display: /MDP|DISPLAY|DISP_CFG|ROTATOR/,
  video: /VIDEO|VENUS/,
  camera: /CAM|VFE/,
  gpu: /GFX|GRAPHICS|GPU|OXILI/,
  i2c: /QUP|_I2C|BLSP/,
  spi: /QUP|QSPI|BLSP/,
  uart: /QUP|BLSP/,
};

/** An end that is written with a misplaced symbol has a finding already. */
const ownEnds = ({ ways }: Subject): End[] =>
  ways
    .flatMap(({ from, to }) => [from, to])
    .filter(({ node, symbol }) => node?.symbol && (!symbol || symbol === node.symbol));

const familyOfPort = (symbol = ''): string => symbol.replace(/_?\d+[A-Z]?$|_(?:MP|SEC)$/, '');

/** Another kind's port; or the port of another device of its kind, while one like it is left over. */
export const wrongPort: ConsumerRule = (subject, all, board) => {
  const words = subject.model && PORT_WORDS[subject.kind];
  if (!words) return [];
  const isNamed = (node: NodeDoc): boolean =>
    all.some(({ ways }) => ways.some(({ from, to }) => from.node === node || to.node === node));
  const hasOwnPorts = ['usb', 'sd', 'ufs', 'pcie'].includes(subject.kind);
  return ownEnds(subject).flatMap((end) => {
    const symbol = end.node?.symbol ?? '';
    const spare = (test: (symbol: string) => boolean): string[] =>
      board.providers.flatMap(
        (provider, at) =>
          provider?.nodes
            .filter((node) => roleOf(node.symbol) === roleOf(symbol) && test(node.symbol ?? '') && !isNamed(node))
            .map((node) => `\`${providerName(board, at)} ${node.symbol}\``) ?? [],
      );
    if (!words.test(symbol)) {
      const owner = Object.entries(PORT_WORDS).find(([, pattern]) => pattern.test(symbol))?.[0] as Kind | undefined;
      const meant = owner ? spare((each) => words.test(each)) : [];
      return owner
        ? subject.report(
            'wrong-port',
            end.place,
            `it names ${symbol}, which is a port of another device (${KINDS[owner].title}).`,
            meant.length ? `It may mean ${listOf(meant, 3)}.` : 'Name its own port.',
          )
        : [];
    }
    if (!hasOwnPorts) return [];
    const address = (each: Subject): string => each.facts.device.split('.')[0];
    // A PCIe controller is described twice, as a host and as an endpoint.
    const rivals = all.filter(
      (other) =>
        other.model === subject.model &&
        address(other) !== address(subject) &&
        ownEnds(other).some(({ node }) => node === end.node),
    );
    const meant = spare((each) => familyOfPort(each) === familyOfPort(symbol));
    if (!rivals.length || !meant.length) return [];
    const fault = subject.report(
      'wrong-port',
      end.place,
      `it names ${symbol}, and so does ${listOf(
        rivals.map(({ facts }) => facts.device),
        3,
      )}, though each has a port of its own.`,
      `One of them may mean ${listOf(meant, 3)}.`,
    );
    return { ...fault, subjects: [...fault.subjects, ...rivals.map(({ facts }) => facts.device)] };
  });
};

const LEAST_NEIGHBOURS = 2;
const MAJORITY = 0.75;

const isSerialEngine = ({ facts }: Subject): boolean => /^qcom,geni-/.test(facts.hardware?.compatibles[0] ?? '');

/** The engines of one QUP wrapper share its ports. */
export const oddEngine: ConsumerRule = (subject, all, board) => {
  const siblings = all.filter(
    (other) =>
      other !== subject && isSerialEngine(other) && parentOf(other.facts.dtPath) === parentOf(subject.facts.dtPath),
  );
  return (isSerialEngine(subject) ? subject.ways.filter((way) => !isMisrouted(way)) : []).flatMap((way) =>
    (['from', 'to'] as const).flatMap((side) => {
      const ends = siblings.flatMap(({ ways }) =>
        ways.filter((each) => each.doc.name === way.doc.name && !isMisrouted(each)).map((each) => each[side]),
      );
      const usual = bestOf(groupBy(ends, ({ node }) => node).values(), (group) => group.length) ?? [];
      const own = way[side];
      if (
        usual.length < LEAST_NEIGHBOURS ||
        usual.length < ends.length * MAJORITY ||
        usual[0].node === own.node ||
        !ownEnds(subject).includes(own) ||
        roleOf(own.node?.symbol) !== roleOf(usual[0].node?.symbol)
      )
        return [];
      return subject.report(
        'wrong-port',
        own.place,
        `${way.title} has ${own.node?.symbol}, where the other engines of its wrapper have ${usual[0].node?.symbol}.`,
        `Write \`${spell(board, usual[0])}\`.`,
      );
    }),
  );
};

/** The paths that nearly all devices with a compatible have, under one parent. */
export function usualPaths(
  all: readonly Subject[],
  compatible: string | undefined,
  dtPath: string | undefined,
): string[] {
  const neighbours = all.filter(
    ({ facts }) =>
      facts.dtPath !== dtPath &&
      facts.hardware?.compatibles[0] === compatible &&
      parentOf(facts.dtPath) === parentOf(dtPath),
  );
  const uses = groupBy(
    neighbours.flatMap(({ facts }) => unique(facts.names)),
    (name) => name,
  );
  const least = compatible?.startsWith('qcom,geni-') ? LEAST_NEIGHBOURS : 1;
  return compatible?.startsWith('qcom,') && neighbours.some(({ model }) => model && model.pathNames?.length !== 0)
    ? [...uses]
        .filter(([, { length }]) => length >= least && length >= neighbours.length * MAJORITY)
        .map(([name]) => name)
    : [];
}

export const missingPath: ConsumerRule = (subject, all) => {
  const { names, hardware, dtPath, written } = subject.facts;
  const usual = usualPaths(all, hardware?.compatibles[0], dtPath);
  const lacking = usual.filter((name) => !names.includes(name));
  if (!lacking.length || subject.ways.length >= usual.length) return [];
  return [
    subject.report(
      'missing-path',
      written?.paths,
      `it lacks the path ${listOf(lacking)}, which the other ${hardware?.compatibles[0]} devices beside it have.`,
      'Add it, as they do.',
    ),
  ];
};
