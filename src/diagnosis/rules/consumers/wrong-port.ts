import { KINDS, type Kind } from '../../../devices/index.ts';
import { bestOf, groupBy, listOf, type NodeDoc } from '../../../workspace/index.ts';
import type { Report, Rule, RuleInfo } from '../../rule.ts';
import { roleOf } from '../node-names.ts';
import { isMisrouted, namesInOrder } from './purposes.ts';
import { mistake, providerName, spell } from './reports.ts';
import {
  endsOf,
  isSerialEngine,
  LEAST_ENGINES,
  MAJORITY,
  parentOf,
  type Board,
  type Consumer,
  type End,
} from './subjects.ts';

const WRONG_PORT: RuleInfo = {
  id: 'wrong-port',
  severity: 'warning',
  otherSeverities: ['note'],
  explanation:
    "A path names a port that is not its device's. It resolves, so nothing fails, but the vote is cast on the wrong buses.",
};

/** The kinds of device that have ports, and the words in those ports' symbols. */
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

/** Two devices of these kinds never share a port. */
const ONE_PORT_EACH: Kind[] = ['usb', 'sd', 'ufs', 'pcie'];

/** An end that is written with a misplaced symbol has a finding already. */
const isAsWritten = ({ node, symbol }: End): boolean => !!node?.symbol && (!symbol || symbol === node.symbol);

/** The ports that no consumer names, as the source would write them. */
function sparePorts(board: Board, role: string, fits: (symbol: string) => boolean): string[] {
  const isNamed = (node: NodeDoc): boolean =>
    board.consumers.some(({ ways }) => ways.some(({ from, to }) => from.node === node || to.node === node));
  return board.providers.flatMap((provider, providerIndex) =>
    (provider?.nodes ?? [])
      .filter((node) => roleOf(node.symbol) === role && fits(node.symbol ?? '') && !isNamed(node))
      .map((node) => `\`${providerName(board, providerIndex)} ${node.symbol}\``),
  );
}

function ofAnotherKind(consumer: Consumer, { node, place }: End, ownWords: RegExp): Report | [] {
  const symbol = node?.symbol ?? '';
  const owner = Object.entries(PORT_WORDS).find(([, words]) => words.test(symbol))?.[0] as Kind | undefined;
  if (!owner) return [];
  const meant = sparePorts(consumer.board, roleOf(symbol), (spare) => ownWords.test(spare));
  return mistake(consumer, {
    message: `it names ${symbol}, which is a port of another device (${KINDS[owner].title}).`,
    advice: meant.length ? `It may mean ${listOf(meant, 3)}.` : 'Name its own port.',
    place,
  });
}

const familyOfPort = (symbol: string): string => symbol.replace(/_?\d+[A-Z]?$|_(?:MP|SEC)$/, '');

const addressOf = ({ facts }: Consumer): string => facts.device.split('.')[0];

function ofItsKind(consumer: Consumer, { node, place }: End): Report | [] {
  if (!ONE_PORT_EACH.includes(consumer.kind)) return [];
  const symbol = node?.symbol ?? '';
  const rivals = consumer.board.consumers
    // A PCIe controller is described twice at one address, as a host and as an endpoint.
    .filter((other) => other.model === consumer.model && addressOf(other) !== addressOf(consumer))
    .filter((other) => endsOf(other).some((end) => isAsWritten(end) && end.node === node))
    .map(({ facts }) => facts.device);
  if (!rivals.length) return [];
  const meant = sparePorts(consumer.board, roleOf(symbol), (spare) => familyOfPort(spare) === familyOfPort(symbol));
  if (!meant.length) return [];
  return mistake(consumer, {
    others: rivals,
    message: `it names ${symbol}, and so does ${listOf(rivals, 3)}, though each has a port of its own.`,
    advice: `One of them may mean ${listOf(meant, 3)}.`,
    place,
  });
}

/** Another kind's port; or the port of another device of its kind, while one like it is left over. */
export const othersPort: Rule<Consumer> = {
  ...WRONG_PORT,
  check(consumer) {
    const words = consumer.model && PORT_WORDS[consumer.kind];
    if (!words) return [];
    return endsOf(consumer)
      .filter(isAsWritten)
      .flatMap((end) =>
        words.test(end.node?.symbol ?? '') ? ofItsKind(consumer, end) : ofAnotherKind(consumer, end, words),
      );
  },
};

const isEngine = ({ facts }: Consumer): boolean => isSerialEngine(facts.hardware?.compatibles[0]);

/** The one that most of some engines' ends agree with, if enough do. */
function usualEnd(ends: readonly End[]): End | undefined {
  const agreeing = bestOf(groupBy(ends, ({ node }) => node).values(), (group) => group.length) ?? [];
  return agreeing.length >= Math.max(LEAST_ENGINES, ends.length * MAJORITY) ? agreeing[0] : undefined;
}

/** The engines of one QUP wrapper share its ports. */
export const oddEngine: Rule<Consumer> = {
  ...WRONG_PORT,
  check(consumer) {
    if (!isEngine(consumer)) return [];
    const wrapper = parentOf(consumer.facts.dtPath);
    const siblingWays = consumer.board.consumers
      .filter((other) => other !== consumer && isEngine(other) && parentOf(other.facts.dtPath) === wrapper)
      .flatMap(({ ways }) => ways.filter((way) => !isMisrouted(way)));
    return consumer.ways
      .filter((way) => !isMisrouted(way))
      .flatMap((way) =>
        (['from', 'to'] as const).flatMap((side) => {
          const end = way[side];
          const usual = usualEnd(
            siblingWays.filter(({ doc }) => doc.name === way.doc.name).map((other) => other[side]),
          );
          if (!usual || usual.node === end.node || !isAsWritten(end)) return [];
          if (roleOf(end.node?.symbol) !== roleOf(usual.node?.symbol)) return [];
          return mistake(consumer, {
            message: `path ${way.label} has ${end.node?.symbol}, where the other engines of its wrapper have ${usual.node?.symbol}.`,
            advice: `Write \`${spell(consumer.board, usual)}\`.`,
            place: end.place,
          });
        }),
      );
  },
};

export const misroutedRegisters: Rule<Consumer> = {
  ...WRONG_PORT,
  check(consumer) {
    const areNamesAtFault = namesInOrder(consumer.ways) !== undefined;
    if (areNamesAtFault) return [];
    return consumer.ways
      .filter((way) => isMisrouted(way) && isAsWritten(way.from))
      .map(({ label, from, to }) =>
        mistake(consumer, {
          message: `path ${label} should lead from the CPU to its registers, and runs from ${from.node?.symbol} to ${to.node?.symbol}.`,
          advice: "Start it at the CPU's master port, and end it at the device's configuration port.",
          place: from.place,
        }),
      );
  },
};
