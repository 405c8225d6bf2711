import { kindOfName, modelFor, type ConsumerModel, type Kind } from '../../../devices/index.ts';
import type { BoardFacts, ConsumerFacts } from '../../../read/index.ts';
import {
  range,
  warning,
  type NodeDoc,
  type PathDoc,
  type Place,
  type ProviderDoc,
  type SourceFault,
} from '../../../workspace/index.ts';

export interface Board {
  facts: BoardFacts;
  providers: readonly (ProviderDoc | undefined)[];
  /** Of each consumer. */
  paths: readonly PathDoc[][];
  file?: string;
}

export interface End {
  /** Its provider's place in the board's list. */
  at: number;
  index: number;
  node?: NodeDoc;
  symbol?: string;
  place: Place;
}

export interface Way {
  doc: PathDoc;
  title: string;
  from: End;
  to: End;
}

/** A consumer as the rules see it. */
export interface Subject {
  facts: ConsumerFacts;
  kind: Kind;
  model?: ConsumerModel;
  ways: Way[];
  report(rule: string, place: Place | undefined, message: string, advice: string): SourceFault;
}

export type ConsumerRule = (subject: Subject, all: readonly Subject[], board: Board) => SourceFault[];

/** How the source would name a provider, or else the device's name. */
export const providerName = ({ facts }: Board, at: number): string =>
  facts.providers[at].label ? `&${facts.providers[at].label}` : facts.providers[at].device;

export const spell = (board: Board, { at, node, index }: End): string =>
  `${providerName(board, at)} ${node?.symbol ?? node?.name ?? index}`;

export const parentOf = (dtPath = ''): string => dtPath.slice(0, dtPath.lastIndexOf('/'));

export function subjectsOf({ facts, providers, paths, file }: Board): Subject[] {
  return facts.consumers.map((consumer, i) => {
    const { device, endpoints, written, hardware, disabled } = consumer;
    const endAt = (position: number): End => {
      const [at, index = 0] = endpoints[position];
      const cell = written?.ends[position];
      return {
        at,
        index,
        node: providers[at]?.nodes.find((node) => node.index === index),
        symbol: cell?.symbol,
        place: cell ?? { file },
      };
    };
    const model = hardware && modelFor(hardware.compatibles);
    return {
      facts: consumer,
      kind: model?.kind ?? kindOfName(device),
      model,
      ways: range(endpoints.length >> 1).map((path) => ({
        doc: paths[i][path],
        title: `path ${paths[i][path].name ?? path}`,
        from: endAt(2 * path),
        to: endAt(2 * path + 1),
      })),
      // Source is shared by boards, so a fault in it counts whether or not this board switches the device on.
      report: (rule, place, message, advice) => ({
        ...warning(rule, [device], place ?? { file }, `${device}: ${message}`, advice),
        severity: disabled && !written ? 'note' : 'warning',
      }),
    };
  });
}
