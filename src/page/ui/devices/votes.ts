import { formatVote } from '../../../analysis/index.ts';
import type { Bandwidth } from '../../../core/index.ts';
import {
  flowVote,
  groupBy,
  isMostlyPeak,
  maxOf,
  pathsOfFlow,
  sumOf,
  type PathDoc,
  type Scenario,
} from '../../../workspace/index.ts';

/** What some paths of a device ask together. Paths to different ends may be stretches of one way, so they do not add up. */
export function totalVote(some: readonly PathDoc[], all: readonly PathDoc[], scenario: Scenario): Bandwidth {
  const votesOf = (paths: readonly PathDoc[]): Bandwidth[] =>
    paths.map((path) => flowVote(pathsOfFlow(all, path), scenario)).filter(({ enabled }) => enabled !== false);
  const byEnd = [...groupBy(some, ({ dst }) => dst).values()].map(votesOf);
  return {
    avg: maxOf(byEnd, (votes) => sumOf(votes, ({ avg }) => avg)),
    peak: maxOf(byEnd.flat(), ({ peak }) => peak),
  };
}

/** "1.5 GB/s", "peak 2.5 GB/s" or "idle". */
export function describeVote({ avg, peak }: Bandwidth): string {
  if (!avg && !peak) return 'idle';
  return isMostlyPeak({ avg, peak }) ? `peak ${formatVote(peak)}` : formatVote(avg);
}
