import { withoutSource, type BoardFacts, type Driver } from '../../read/index.ts';
import { allNodes, bestOf, compact, fileName, InputError, printedName, unique } from '../../workspace/index.ts';
import { withTables } from '../board/driver-tables.ts';
import { bringUpProviders, compatiblesOf } from '../board/providers.ts';
import { KernelTree, type OnProgress } from '../tree/kernel-tree.ts';
import type { CatalogBoard, CatalogIndex, CatalogNames } from './catalog.ts';
import { readConsumerTables, withBusRates } from './consumer-tables.ts';

const VENDORS = new Map(
  Object.entries({ qcom: 'Qualcomm', fsl: 'NXP', mediatek: 'MediaTek', nvidia: 'NVIDIA', samsung: 'Samsung' }),
);

const isShared = ({ providers }: Driver): boolean =>
  providers.every(({ family }) => family === 'qcom-l3' || family === 'clock');

/** Exynos has no tables: its SoC is the buses of its first board. */
function exynosSoc(facts: BoardFacts): Driver | undefined {
  const providers = bringUpProviders(facts, []).providers.flatMap((provider) =>
    provider?.family === 'exynos' ? provider : [],
  );
  const id = facts.compatibles.map((compatible) => /^samsung,(exynos\d{4})$/.exec(compatible)?.[1]).find(Boolean);
  return id && providers.length ? { id, providers, faults: [], notices: [] } : undefined;
}

export interface Building {
  onFailure: (message: string) => void;
  onProgress?: OnProgress;
}

export async function kernelVersion(tree: KernelTree, name: string): Promise<string> {
  const version = await tree.version();
  if (!version || !(await tree.driverFiles()).length)
    throw new InputError('This is not a kernel tree.', {
      file: name,
      advice: 'Give the folder that holds Makefile and drivers/interconnect.',
    });
  return version;
}

async function readBoards(
  tree: KernelTree,
  { onFailure, onProgress }: Building,
): Promise<{ file: string; facts: BoardFacts }[]> {
  const files = [...(await tree.boardsWithProviders()).keys()];
  const boards: { file: string; facts: BoardFacts }[] = [];
  for (const [done, file] of files.entries()) {
    onProgress?.(done, files.length);
    try {
      boards.push({ file, facts: withoutSource(await tree.board(file)) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onFailure(`${file} is left out: ${error.message}`);
    }
  }
  return boards;
}

/** The files of a catalog, by their paths. The same tree gives the same content. */
export async function catalogFiles(
  tree: KernelTree,
  kernel: string,
  building: Building,
): Promise<{ index: CatalogIndex; files: Map<string, unknown> }> {
  const tables = await Promise.all(
    (await tree.drivers(undefined, building.onFailure)).map((driver) => withBusRates(tree, driver)),
  );
  const consumerTables = await readConsumerTables(tree);
  const compiled = await readBoards(tree, building);
  const socs = new Map(tables.map((driver) => [driver.id, driver]));
  const boards = compiled.flatMap(({ file, facts }) => {
    const { used } = bringUpProviders(facts, tables);
    const soc = bestOf(used, (driver) => allNodes(driver).length + (isShared(driver) ? 0 : 1e6)) ?? exynosSoc(facts);
    if (!soc) return [];
    if (!socs.has(soc.id)) socs.set(soc.id, soc);
    const board: CatalogBoard = {
      kernel,
      file,
      drivers: used.map(({ id }) => id),
      ...withTables(facts, consumerTables),
    };
    return { id: fileName(file).replace(/\.dts$/, ''), soc: soc.id, board };
  });
  const distinct = [...new Map(boards.map((entry) => [entry.id, entry])).values()].sort((a, b) =>
    a.id < b.id ? -1 : 1,
  );
  const drivers = [...socs.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  const index: CatalogIndex = {
    kernel,
    socs: drivers.map((driver) => {
      const compatibles = driver.providers.flatMap(compatiblesOf);
      const prefix = compatibles[0]?.split(',')[0] ?? '';
      const fromTree = !tables.includes(driver);
      return compact({
        id: driver.id,
        vendor: VENDORS.get(prefix) ?? prefix,
        nodes: allNodes(driver).length,
        compatibles: fromTree ? [] : compatibles,
        shared: isShared(driver) || undefined,
      });
    }),
    boards: distinct.map(({ id, soc, board }) => ({ id, model: board.model, soc })),
  };
  const names: CatalogNames = drivers.map((driver) =>
    compact({
      id: driver.id,
      shared: isShared(driver) || undefined,
      nodes: allNodes(driver).map(printedName),
      devices: unique(
        distinct
          .filter(({ soc }) => soc === driver.id)
          .flatMap(({ board }) => board.consumers.map(({ device }) => device)),
      ),
    }),
  );
  const files = new Map<string, unknown>([
    ...drivers.map((driver) => [`socs/${driver.id}.json`, { kernel, ...driver }] as const),
    ...distinct.map(({ id, board }) => [`boards/${id}.json`, board] as const),
    ['index.json', index],
    ['names.json', names],
    ['tables.json', consumerTables],
  ]);
  return { index, files };
}
