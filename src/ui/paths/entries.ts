import { groupBy } from '../../workspace/collections.ts';
import { offTest, pathEnds } from '../../workspace/document.ts';
import type { ConsumerDoc, PathDoc, Workspace } from '../../workspace/schema.ts';
import { matchesQuery } from '../../workspace/text.ts';

export type Entry =
  /** A path, or a consumer that has none. The first of a consumer's carries its heading. */
  | { kind: 'active'; key: string; consumer: ConsumerDoc; path?: PathDoc; heading: boolean }
  | { kind: 'divider'; key: string; count: number }
  | { kind: 'inactive'; key: string; consumer: ConsumerDoc; paths: PathDoc[] };

/** The lines of the list: paths grouped by consumer, then the devices that are not active. */
export function listEntries(
  { paths, consumers }: Pick<Workspace, 'paths' | 'consumers'>,
  filter: string,
  showInactive: boolean,
): Entry[] {
  const known = new Map(consumers.map((consumer) => [consumer.device, consumer]));
  const consumerOf = (device: string): ConsumerDoc => known.get(device) ?? { device };
  const passes = (device: string, path?: PathDoc): boolean =>
    !filter ||
    matchesQuery(
      `${device} ${known.get(device)?.label ?? ''} ${path?.name ?? ''} ${path ? pathEnds(path) : ''}`,
      filter,
    );
  const isOff = offTest({ consumers });
  // A device tree lists its CPUs first, and eight alike would push every other device out of view.
  const isCpu = ({ device }: PathDoc): number => Number(known.get(device)?.kind === 'cpu');
  const shown = paths.filter((path) => passes(path.device, path)).sort((a, b) => isCpu(a) - isCpu(b));
  const hasPaths = new Set(paths.map(({ device }) => device));
  const pathless = consumers.filter(({ device }) => !hasPaths.has(device) && passes(device));
  const active = [
    ...groupBy(
      shown.filter((path) => !isOff(path)),
      ({ device }) => device,
    ),
  ].flatMap(([device, own]) =>
    own.map((path, i): Entry => ({
      kind: 'active',
      key: `path ${path.id}`,
      consumer: consumerOf(device),
      path,
      heading: i === 0,
    })),
  );
  const idle = pathless
    .filter(({ disabled, dmaMem }) => !disabled && dmaMem)
    .map((consumer): Entry => ({ kind: 'active', key: `device ${consumer.device}`, consumer, heading: true }));
  const off = [
    ...groupBy(shown.filter(isOff), ({ device }) => device),
    ...pathless.filter(({ disabled }) => disabled).map(({ device }): [string, PathDoc[]] => [device, []]),
  ];
  const inactive = off.map(([device, own]): Entry => ({
    kind: 'inactive',
    key: `off ${device}`,
    consumer: consumerOf(device),
    paths: own,
  }));
  const divider: Entry[] = inactive.length ? [{ kind: 'divider', key: 'divider', count: inactive.length }] : [];
  return [...active, ...idle, ...divider, ...(showInactive || filter ? inactive : [])];
}

export const memoryRoutes = ({ dmaMem, iommus, memoryControllers }: ConsumerDoc): string =>
  [
    dmaMem && `dma-mem: ${dmaMem}`,
    iommus && `iommus: ${iommus.join(', ')}`,
    memoryControllers && `memory-controllers: ${memoryControllers.join(', ')}`,
  ]
    .filter(Boolean)
    .join(' · ');
