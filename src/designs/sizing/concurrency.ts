import { range, tagOf, voteOf, type Scenario, type Vote, type Workspace } from '../../workspace/index.ts';
import { fails, highestFigure, withFigures } from '../../analysis/index.ts';
import { testBed } from './demands.ts';
import { leavesOutTraffic } from './doubts.ts';
import { judgeScenario, overall, type Judgement } from './judgement.ts';

/** How two use cases get on. */
export interface Together {
  /** `shared`: only if a device that both use does the larger job and not both. */
  verdict: 'fits' | 'shared' | 'saturates' | 'unknown';
  /** False where a limit, a figure or a route is missing, and nothing else is too much. */
  isSure: boolean;
  /** The fullest node whose limit is known, with both jobs added up. */
  node: string;
  utilisation: number;
}

export interface Concurrency {
  scenarios: string[];
  /** By row and column. The diagonal holds each use case alone. */
  cells: Together[][];
  /** How many use cases were left out, since pairs grow with the square. */
  omitted: number;
}

/** Keeps the matrix readable, and its 276 pairs quick to judge. */
const MOST_SCENARIOS = 24;

const hasTraffic = ({ enabled = true, avg, peak }: Vote): boolean => enabled && (avg > 0 || peak > 0);

/** The power states of both. Tag 0 means all of them. */
const eitherTag = (a: number, b: number): number => (a && b ? (a | b) >>> 0 : 0);

function combine(workspace: Workspace, a: Scenario, b: Scenario, join: (a: number, b: number) => number): Scenario {
  const votes = workspace.paths.flatMap((path): [string, Vote][] => {
    const cast = [voteOf(a, path.id), voteOf(b, path.id)].filter(hasTraffic);
    if (cast.length < 2) return cast.map((vote) => [path.id, vote]);
    const [x, y] = cast;
    const avg = Math.min(join(x.avg, y.avg), highestFigure(workspace));
    return [[path.id, { avg, peak: Math.max(x.peak, y.peak), tag: eitherTag(tagOf(path, x), tagOf(path, y)) }]];
  });
  return { name: a.name, votes: Object.fromEntries(votes) };
}

function cellOf({ verdict, node, utilisation, doubts }: Judgement, fitsIfShared = false): Together {
  const isSure = verdict !== 'unknown';
  if (fails(verdict)) return { verdict: fitsIfShared ? 'shared' : 'saturates', node, utilisation, isSure };
  const holdsWhereKnown = !!node && !leavesOutTraffic(doubts);
  return { verdict: isSure || holdsWhereKnown ? 'fits' : 'unknown', node, utilisation, isSure };
}

/** Which use cases can run at the same time. */
export function concurrency(workspace: Workspace): Concurrency {
  const { model, scenarios: given } = testBed(workspace);
  const all = given.filter(({ votes }) => Object.values(votes).some(hasTraffic));
  const scenarios = all.slice(0, MOST_SCENARIOS);
  const alone = scenarios.map((scenario) => judgeScenario(model, scenario));
  // "max" in one use case would swallow the other's figure. The doubt that it leaves is in `alone`.
  const stated = scenarios.map((scenario) =>
    withFigures(model.workspace, scenario, (kBps, isMaximum) => (isMaximum ? 0 : kBps)),
  );
  const pair = (a: number, b: number, join: (a: number, b: number) => number): Judgement =>
    overall([judgeScenario(model, combine(model.workspace, stated[a], stated[b], join)), alone[a], alone[b]]);
  const together = (a: number, b: number): Together => {
    if (a === b) return cellOf(alone[a]);
    const added = pair(a, b, (x, y) => x + y);
    return cellOf(added, fails(added.verdict) && !fails(pair(a, b, Math.max).verdict));
  };
  const lower = scenarios.map((_, row) => range(row + 1).map((column) => together(row, column)));
  return {
    scenarios: scenarios.map(({ name }) => name),
    cells: scenarios.map((_, row) =>
      scenarios.map((__, column) => lower[Math.max(row, column)][Math.min(row, column)]),
    ),
    omitted: all.length - scenarios.length,
  };
}
