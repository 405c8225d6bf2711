import { BOOT_FLOOR } from '../../core/constants.ts';
import { unique } from '../../workspace/collections.ts';
import { voteOf } from '../../workspace/document.ts';
import type { Scenario, Vote, Workspace } from '../../workspace/schema.ts';
import { roomFor, testBed, tightestIn, type Tightest } from './demands.ts';
import type { Together } from './fit-text.ts';

export interface Concurrency {
  scenarios: string[];
  /** By row and column. The diagonal holds each use case alone. */
  cells: Together[][];
  /** How many use cases were left out, since pairs grow with the square. */
  omitted: number;
}

const MOST_SCENARIOS = 24;

function combine(a: Scenario, b: Scenario, name: string, join: (a: number, b: number) => number): Scenario {
  const votes = unique([...Object.keys(a.votes), ...Object.keys(b.votes)]).flatMap((id): [string, Vote][] => {
    const cast = [voteOf(a, id), voteOf(b, id)].filter(({ enabled = true, avg, peak }) => enabled && (avg || peak));
    if (cast.length < 2) return cast.map((vote) => [id, vote]);
    const [x, y] = cast;
    // A sum that reached the boot floor would read as a vote for the maximum.
    const avg = Math.min(join(x.avg, y.avg), Math.max(x.avg, y.avg, BOOT_FLOOR - 1));
    return [[id, { ...x, avg, peak: Math.max(x.peak, y.peak) }]];
  });
  return { name, votes: Object.fromEntries(votes) };
}

/** Which use cases can run at the same time. */
export function concurrency(workspace: Workspace): Concurrency {
  const bed = testBed(workspace);
  const all = bed.scenarios.filter(({ votes }) => Object.values(votes).some(({ avg, peak }) => avg || peak));
  const scenarios = all.slice(0, MOST_SCENARIOS);
  const tightest = (scenario: Scenario): Tightest => tightestIn(bed.model, scenario);
  const room = roomFor(workspace.margin);
  const together = (a: Scenario, b: Scenario): Together => {
    const added = tightest(a === b ? a : combine(a, b, a.name, (x, y) => x + y));
    const larger = added.utilisation <= room || a === b ? added : tightest(combine(a, b, a.name, Math.max));
    const verdict = added.utilisation <= room ? 'fits' : larger.utilisation <= room ? 'shared' : 'saturates';
    const { node, utilisation } = verdict === 'saturates' ? larger : added;
    return { verdict, node, utilisation };
  };
  const lower = scenarios.map((a, row) => scenarios.slice(0, row + 1).map((b) => together(a, b)));
  return {
    scenarios: scenarios.map(({ name }) => name),
    cells: scenarios.map((_, row) =>
      scenarios.map((__, column) => lower[Math.max(row, column)][Math.min(row, column)]),
    ),
    omitted: all.length - scenarios.length,
  };
}
