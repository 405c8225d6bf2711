// What a change does to a driver or a board, besides its findings.
import { compareModels, forEachScenario, Level, loadCaption, Model, type Difference } from '../analysis/index.ts';
import { withChipUseCases } from '../open/index.ts';
import { bestOf, formatBandwidth, groupBy, isMemory, plural, sameJson, type Workspace } from '../workspace/index.ts';

/** A driver or a board. A side is unset where the file is not there, or could not be read before. */
export interface Sides {
  path: string;
  before?: Workspace;
  after?: Workspace;
}

/** A shared file's devices are mostly disabled, and a change to one matters all the same. */
const allEnabled = (workspace: Workspace): Workspace => ({
  ...workspace,
  consumers: workspace.consumers.map((consumer) => ({ ...consumer, disabled: false })),
});

/** What each built-in use case asks of the memory, and how many nodes it overloads. */
function useCaseLoads(workspace: Workspace): Map<string, string> {
  const chip = withChipUseCases(workspace);
  const loads = forEachScenario(chip, ({ loads: { nodes }, network, workspace: { scenario } }): [string, string] => {
    const memory = network.docs.findIndex(isMemory);
    const over = nodes.level.filter((level) => level === Level.saturated).length;
    const memoryLoad =
      memory < 0 ? 'no memory' : `memory at ${loadCaption(nodes, memory)} (avg ${formatBandwidth(nodes.avg[memory])})`;
    return [scenario, `${memoryLoad}, ${plural(over, 'node')} over the limit`];
  });
  return new Map(loads);
}

export function differencesOf({ path, before, after }: Sides): Difference[] {
  if (!before || !after)
    return [
      { what: path.endsWith('.c') ? 'driver' : 'board', change: after ? 'added' : 'removed', name: path, nodes: [] },
    ];
  if (sameJson([before.providers, before.paths, before.consumers], [after.providers, after.paths, after.consumers]))
    return [];
  const compare = (a: Workspace, b: Workspace): Difference[] => compareModels(new Model(a), new Model(b));
  if (path.endsWith('.c')) return compare(before, after);
  const isSwitched = !sameJson(
    before.consumers.map(({ disabled }) => disabled),
    after.consumers.map(({ disabled }) => disabled),
  );
  // The tables are compared once, in their driver.
  const isOfBoard = ({ what, change }: Difference): boolean =>
    ['path', 'route', 'vote'].includes(what) || (what === 'provider' && change !== 'changed');
  return [...compare(allEnabled(before), allEnabled(after)), ...(isSwitched ? compare(before, after) : [])].filter(
    isOfBoard,
  );
}

function differingUseCases({ before, after }: Sides): Difference[] {
  if (!before || !after) return [];
  const old = useCaseLoads(before);
  return [...useCaseLoads(after)]
    .filter(([name, load]) => old.has(name) && old.get(name) !== load)
    .map(([name, load]) => ({
      what: 'use case',
      change: 'changed',
      name: `${name}, on ${after.title}`,
      nodes: [],
      before: old.get(name),
      after: load,
    }));
}

const enabledDevices = ({ after }: Sides): number => after?.consumers.filter(({ disabled }) => !disabled).length ?? 0;

/** Use cases are worked out on one board of each SoC: the one with the most devices switched on. */
export function useCaseDifferences(boards: readonly Sides[]): Difference[] {
  const bySoc = groupBy(boards, ({ after }) => after?.providers.at(0)?.file);
  return [...bySoc.values()].flatMap((group) => bestOf(group, enabledDevices) ?? []).flatMap(differingUseCases);
}
