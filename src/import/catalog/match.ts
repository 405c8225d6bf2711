import { maxOf, sumOf } from '../../workspace/collections.ts';
import { allNodes } from '../../workspace/document.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { baseName } from '../../workspace/text.ts';
import { driverWorkspace, type Catalog } from './catalog.ts';

export type SocMatch = NonNullable<Workspace['origin']['matches']>[number];

/** Kernel versions differ in the provider suffix, and device trees in "_" for "-". */
export const nodeKey = (name: string): string => baseName(name).replaceAll('-', '_');

const MOST_MATCHES = 5;

export const fitsWell = ({ known, of }: SocMatch): boolean => known * 2 >= of;

/** How many of a SoC's links join two of the nodes shown. The rows of a path are on nodes that are linked. */
async function linksAmong(catalog: Catalog, soc: string, keys: ReadonlySet<string>): Promise<number> {
  const shown = allNodes(await catalog.driver(soc)).filter(({ name }) => keys.has(nodeKey(name)));
  return sumOf(shown, ({ links }) => links.filter((link) => keys.has(nodeKey(String(link)))).length);
}

/** A device's address outlasts its name ("ufs", later "ufshc"), so the address counts, and the whole name counts again. */
function deviceLikeness(captured: readonly string[], own: readonly string[]): number {
  const addressOf = (device: string): string => device.split('.')[0];
  const [names, addresses] = [new Set(own), new Set(own.map(addressOf))];
  return sumOf(captured, (device) => Number(addresses.has(addressOf(device))) + Number(names.has(device)));
}

/** The SoCs that know some of the nodes, best first. An excerpt fits many, so links break the tie, then its devices, then the size. */
export async function matchSocs(
  catalog: Catalog,
  nodeNames: readonly string[],
  devices: readonly string[],
): Promise<SocMatch[]> {
  const keys = new Set(nodeNames.map(nodeKey));

  const entries = await catalog.names();
  const knownTo = (nodes: string[]): number => new Set(nodes.map(nodeKey).filter((key) => keys.has(key))).size;
  const inShared = Math.max(0, ...entries.filter(({ shared }) => shared).map(({ nodes }) => knownTo(nodes)));
  const candidates = entries
    .map(({ id, nodes, devices: own, shared }) => {
      const known = knownTo(nodes);

      return {
        soc: id,
        known: known && known + (shared ? 0 : inShared),
        of: keys.size,
        links: 0,
        sameDevices: known && deviceLikeness(devices, own),
        size: own.length ? nodes.length : 1e6,
      };
    })
    .filter(({ known }) => known);
  const most = maxOf(candidates, ({ known }) => known);
  const tied = candidates.filter(({ known }) => known === most);
  if (tied.length > 1)
    await Promise.all(tied.map(async (each) => (each.links = await linksAmong(catalog, each.soc, keys))));
  return candidates
    .sort((a, b) => b.known - a.known || b.links - a.links || b.sameDevices - a.sameDevices || a.size - b.size)
    .slice(0, MOST_MATCHES)
    .map(({ soc, known, of }) => ({ soc, known, of }));
}

/** A SoC's topology, with those providers of shared drivers (L3, clocks) whose nodes the capture shows. */
export async function referenceFor(catalog: Catalog, soc: string, nodeNames: readonly string[]): Promise<Workspace> {
  const keys = new Set(nodeNames.map(nodeKey));
  const shown = (names: string[]): boolean => names.some((name) => keys.has(nodeKey(name)));
  const driver = await catalog.driver(soc);
  const extras = (await catalog.names())
    .filter(({ id, shared, nodes }) => shared && id !== soc && shown(nodes))
    .slice(0, 1);
  const extraDrivers = await Promise.all(extras.map(({ id }) => catalog.driver(id)));
  const extraProviders = extraDrivers
    .flatMap(({ providers }) => providers)
    .filter(({ nodes }) => shown(nodes.map(({ name }) => name)));
  const workspace = driverWorkspace({ ...driver, providers: [...driver.providers, ...extraProviders], faults: [] });
  return { ...workspace, origin: { kind: 'soc', id: soc, kernel: driver.kernel } };
}
