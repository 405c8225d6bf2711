import type { Device } from '../../../devices/index.ts';
import {
  groupBy,
  leadingPaths,
  offTest,
  type ConsumerDoc,
  type PathDoc,
  type Workspace,
} from '../../../workspace/index.ts';

export const FOLDS = ['idle', 'slow', 'ports', 'off'] as const;
export type Fold = (typeof FOLDS)[number];

/** A device of the list, with the paths that lead its flows. */
export interface Item {
  consumer: ConsumerDoc;
  device?: Device;
  paths: PathDoc[];
  fold?: Fold;
}

type Listed = Pick<Workspace, 'paths' | 'consumers' | 'origin'>;

/** The engine's devices in its order, then any that it has not seen yet, then those that are off. */
export function listItems({ paths, consumers, origin }: Listed, devices: readonly Device[]): Item[] {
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

export const memoryRoutes = ({ dmaMem, iommus, memoryControllers }: ConsumerDoc): string =>
  [
    dmaMem && `dma-mem: ${dmaMem}`,
    iommus && `iommus: ${iommus.join(', ')}`,
    memoryControllers && `memory-controllers: ${memoryControllers.join(', ')}`,
  ]
    .filter(Boolean)
    .join(' · ');
