import type { Place } from '../../../workspace/index.ts';
import { placeOf, type Report } from '../../rule.ts';
import type { Board, Consumer, End } from './subjects.ts';

interface Fault extends Pick<Report, 'message' | 'advice' | 'severity'> {
  place?: Place;
  /** What it concerns, besides the device. */
  others?: string[];
}

/** A mistake that still resolves. Source is shared by boards, so one in it counts even where this board disables the device. */
export const mistake = ({ facts, board }: Consumer, { place, others = [], message, advice }: Fault): Report => ({
  severity: facts.disabled && !facts.written ? 'note' : undefined,
  subjects: [facts.device, ...others],
  message: `${facts.device}: ${message}`,
  advice,
  ...placeOf(place ?? { file: board.file }),
});

/** A stored finding has no field for this, so it is written into the message and taken out of it here. */
const DISABLED_MARK = ' (disabled)';

export const withoutDisabledMark = (message: string): string => message.replace(DISABLED_MARK, '');

/** What the kernel would refuse. Nothing is wrong with a running system because of a device that is switched off. */
export const refusal = (
  { facts, board }: Consumer,
  { place = facts.written?.paths, severity, message, advice }: Fault,
): Report => ({
  severity: facts.disabled ? 'note' : severity,
  subjects: [facts.device],
  message: `${facts.device}${facts.disabled ? DISABLED_MARK : ''}: ${message}`,
  advice,
  file: place?.file ?? board.file,
  line: place?.line,
});

/** How the source would name a provider, or else the device's name. */
export function providerName({ facts }: Board, providerIndex: number): string {
  const { label, device } = facts.providers[providerIndex];
  return label ? `&${label}` : device;
}

export const spell = (board: Board, { providerIndex, node, index }: End): string =>
  `${providerName(board, providerIndex)} ${node?.symbol ?? node?.name ?? index}`;
