import type { Device } from '../../devices/device.ts';
import { KINDS } from '../../devices/kinds.ts';
import { groupBy } from '../../workspace/collections.ts';
import { consumerTitle, offTest, pathEnds } from '../../workspace/document.ts';
import type { ConsumerDoc, PathDoc, Workspace } from '../../workspace/schema.ts';
import { leadingPaths } from '../../workspace/split-flows.ts';
import { matchesQuery, plural } from '../../workspace/text.ts';

export type Fold = 'slow' | 'ports' | 'off';

export type Entry = { key: string } & (
  | { kind: 'heading'; consumer: ConsumerDoc; device?: Device; hasPaths: boolean }
  | { kind: 'path'; consumer: ConsumerDoc; device?: Device; path: PathDoc }
  | { kind: 'fold'; fold: Fold; title: string; open: boolean }
  | { kind: 'off'; consumer: ConsumerDoc; paths: PathDoc[] }
);

interface Item {
  consumer: ConsumerDoc;
  device?: Device;
  paths: PathDoc[];
  fold?: Fold;
}

const FOLD_TITLES: Record<Fold, (count: number) => string> = {
  slow: (count) => `Slow buses and minor devices (${count})`,
  ports: (count) => `${plural(count, 'more port')} with no vote in Linux`,
  off: (count) => `${plural(count, 'device')} disabled or not voting`,
};

/** The engine's devices in its order, then any that it has not seen yet, then those that are off. */
function listItems({ paths, consumers, origin }: Listed, devices: readonly Device[]): Item[] {
  const known = new Map(consumers.map((consumer) => [consumer.device, consumer]));
  const consumerOf = (device: string): ConsumerDoc => known.get(device) ?? { device };
  const isOff = offTest({ consumers });
  const [on, off] = [false, true].map((wanted) =>
    groupBy(
      leadingPaths(paths).filter((path) => isOff(path) === wanted),
      ({ device }) => device,
    ),
  );
  // In a capture or a design, every path is there because it matters.
  const folds = ['board', 'soc', 'source'].includes(origin.kind);
  const listed = devices.flatMap((device): Item[] => {
    const own = on.get(device.device) ?? [];
    on.delete(device.device);
    if (!own.length && !device.port) return [];
    const fold = own.length
      ? device.minor && folds && !device.port
        ? 'slow'
        : undefined
      : device.minor || !folds
        ? 'ports'
        : undefined;
    return [{ consumer: consumerOf(device.device), device, paths: own, fold }];
  });
  const hasPaths = new Set(paths.map(({ device }) => device));
  const pathless = consumers.filter(({ device, disabled, dmaMem }) => !hasPaths.has(device) && (disabled ?? dmaMem));
  return [
    ...listed,
    ...[...on].map(([device, own]) => ({ consumer: consumerOf(device), paths: own })),
    ...pathless.map((consumer): Item => ({ consumer, paths: [], fold: consumer.disabled ? 'off' : undefined })),
    ...[...off].map(([device, own]): Item => ({ consumer: consumerOf(device), paths: own, fold: 'off' })),
  ];
}

type Listed = Pick<Workspace, 'paths' | 'consumers' | 'origin'>;

/** The lines of the list. A filter looks into the folded groups too. */
export function listEntries(
  workspace: Listed,
  devices: readonly Device[],
  filter: string,
  opened: ReadonlySet<Fold>,
): Entry[] {
  const matching = listItems(workspace, devices).flatMap((item): Item[] => {
    const { consumer, device } = item;
    const kind = device && KINDS[device.kind];
    const words = `${consumer.device} ${device?.label ?? consumerTitle(consumer)} ${kind && device.kind !== 'other' ? `${kind.title} ${kind.words}` : ''}`;
    if (matchesQuery(words, filter)) return [item];
    const paths = item.paths.filter((path) => matchesQuery(`${words} ${path.name ?? ''} ${pathEnds(path)}`, filter));
    return paths.length ? [{ ...item, paths }] : [];
  });
  const linesOf = ({ consumer, device, paths, fold }: Item): Entry[] =>
    fold === 'off'
      ? [{ kind: 'off', key: `off ${consumer.device}`, consumer, paths }]
      : [
          { kind: 'heading', key: `device ${consumer.device}`, consumer, device, hasPaths: paths.length > 0 },
          ...paths.map((path): Entry => ({ kind: 'path', key: `path ${path.id}`, consumer, device, path })),
        ];
  const groups = groupBy(matching, ({ fold }) => fold);
  const folded = (['slow', 'ports', 'off'] as const).flatMap((fold): Entry[] => {
    const items = groups.get(fold) ?? [];
    const open = opened.has(fold) || !!filter;
    const title = FOLD_TITLES[fold](items.length);
    return items.length
      ? [{ kind: 'fold', key: fold, fold, title, open }, ...(open ? items.flatMap(linesOf) : [])]
      : [];
  });
  return [...(groups.get(undefined) ?? []).flatMap(linesOf), ...folded];
}

export const memoryRoutes = ({ dmaMem, iommus, memoryControllers }: ConsumerDoc): string =>
  [
    dmaMem && `dma-mem: ${dmaMem}`,
    iommus && `iommus: ${iommus.join(', ')}`,
    memoryControllers && `memory-controllers: ${memoryControllers.join(', ')}`,
  ]
    .filter(Boolean)
    .join(' · ');
