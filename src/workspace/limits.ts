import { sumOf } from './collections.ts';
import { InputError, type Place } from './errors.ts';
import { formatCount } from './text.ts';

export const LIMITS = {
  nodes: 50_000,
  links: 200_000,
  paths: 50_000,
  fileBytes: 256 * 1024 * 1024,
  traceBytes: 1024 * 1024 * 1024,
  nesting: 256,
} as const;

const WORDING: Record<keyof typeof LIMITS, string> = {
  nodes: `has more than ${formatCount(LIMITS.nodes)} nodes`,
  links: `has more than ${formatCount(LIMITS.links)} links`,
  paths: `has more than ${formatCount(LIMITS.paths)} paths`,
  fileBytes: 'is larger than 256 MB after decompression',
  traceBytes: 'is a trace larger than 1 GB',
  nesting: `nests more than ${LIMITS.nesting} deep`,
};

export function enforceLimit(limit: keyof typeof LIMITS, amount: number, place: Place = {}): void {
  if (amount <= LIMITS[limit]) return;
  throw new InputError(`This ${WORDING[limit]}, which is the limit.`, {
    ...place,
    advice: 'Open a smaller part of it.',
  });
}

interface Sized {
  providers: readonly { nodes: readonly { links: readonly unknown[] }[] }[];
  paths: readonly unknown[];
}

export function enforceSize({ providers, paths }: Sized, place: Place = {}): void {
  const nodes = providers.flatMap((provider) => provider.nodes);
  enforceLimit('nodes', Math.max(nodes.length, providers.length), place);
  const linkCount = sumOf(nodes, ({ links }) => links.length);
  enforceLimit('links', linkCount, place);
  enforceLimit('paths', paths.length, place);
}

/** More files than this are not one input. A copy of /proc/device-tree has one for each property. */
const MOST_FILES = { folder: 2000, deviceTree: 100_000 };

/** How many files a folder with these names in it may hold. */
export const mostFilesIn = (names: readonly string[]): number =>
  names.includes('#address-cells') ? MOST_FILES.deviceTree : MOST_FILES.folder;
