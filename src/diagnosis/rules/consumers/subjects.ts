import { kindOfName, modelFor, type ConsumerModel, type Kind } from '../../../devices/index.ts';
import type { BoardFacts, ConsumerFacts } from '../../../read/index.ts';
import type { Network, NodeDoc, PathDoc, Place, ProviderDoc } from '../../../workspace/index.ts';

/** An endpoint as the kernel would take it. */
export interface ResolvedEnd {
  name: string;
  tag: number;
  index: number;
  /** Its provider's place in the board's list. */
  providerIndex: number;
  provider?: ProviderDoc;
}

export interface ResolvedPath {
  doc: PathDoc;
  from: ResolvedEnd;
  to: ResolvedEnd;
}

/** A device tree whose providers have come up, and whose consumers have asked for their paths. */
export interface ResolvedBoard {
  facts: BoardFacts;
  /** By their place in the facts; unset for a disabled one. */
  providers: readonly (ProviderDoc | undefined)[];
  /** Of each consumer. */
  paths: readonly ResolvedPath[][];
  /** Of the providers alone. It is made on the first call. */
  network: () => Network;
  file?: string;
}

export interface Board extends ResolvedBoard {
  consumers: Consumer[];
  /** Whether it has few enough consumers to compare each with all. */
  isComparable: boolean;
}

export interface Consumer {
  board: Board;
  facts: ConsumerFacts;
  kind: Kind;
  model?: ConsumerModel;
  ways: Way[];
}

/** A path as it is written. */
export interface Way extends ResolvedPath {
  consumer: Consumer;
  /** Its name, or else its position. */
  label: string;
  from: End;
  to: End;
}

export interface End extends ResolvedEnd {
  /** The node that has its index. */
  node?: NodeDoc;
  /** What the source calls its index. */
  symbol?: string;
  place?: Place;
}

/** Comparing each consumer with all takes too long in a generated tree of many thousands. */
const MOST_COMPARED = 1000;

function consumerOf(board: Board, facts: ConsumerFacts, paths: readonly ResolvedPath[]): Consumer {
  const endAt = (position: number, resolved: ResolvedEnd): End => {
    const cell = facts.written?.ends[position];
    const node = resolved.provider?.nodes.find(({ index }) => index === resolved.index);
    return { ...resolved, node, symbol: cell?.symbol, place: cell };
  };
  const model = facts.hardware && modelFor(facts.hardware.compatibles);
  const consumer: Consumer = { board, facts, kind: model?.kind ?? kindOfName(facts.device), model, ways: [] };
  consumer.ways = paths.map(({ doc, from, to }, position) => ({
    consumer,
    doc,
    label: doc.name ?? String(position),
    from: endAt(2 * position, from),
    to: endAt(2 * position + 1, to),
  }));
  return consumer;
}

export function boardOf(resolved: ResolvedBoard): Board {
  const { facts, paths } = resolved;
  const board: Board = { ...resolved, consumers: [], isComparable: facts.consumers.length <= MOST_COMPARED };
  board.consumers = facts.consumers.map((consumer, index) => consumerOf(board, consumer, paths[index]));
  return board;
}

export const endsOf = ({ ways }: Consumer): End[] => ways.flatMap(({ from, to }) => [from, to]);

export const parentOf = (dtPath = ''): string => dtPath.slice(0, dtPath.lastIndexOf('/'));

export const isSerialEngine = (compatible = ''): boolean => compatible.startsWith('qcom,geni-');

/** Fewer serial engines than this, side by side, set no pattern for another to break. */
export const LEAST_ENGINES = 2;

/** What this share of a device's neighbours do is taken as right. It lets one in four be faulty too. */
export const MAJORITY = 0.75;
