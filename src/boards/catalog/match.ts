import { memoryOf } from '../../analysis/index.ts';
import {
  allNodes,
  baseName,
  bestOf,
  groupBy,
  isMemory,
  maxOf,
  sumOf,
  unique,
  withoutVoter,
  type Workspace,
} from '../../workspace/index.ts';
import { catalogOf, driverWorkspace, type Catalog } from './catalog.ts';
import { withVoterCopies } from './codenames.ts';

export type SocMatch = NonNullable<Workspace['origin']['matches']>[number];

/** Kernel versions differ in the provider suffix, and device trees in "_" for "-". */
export const nodeKey = (name: string): string => baseName(name).replaceAll('-', '_');

const MOST_MATCHES = 5;
/** A chip and its successor share up to nine names in ten, and a kernel may add a few of its own. */
const NEARLY_ALL = 0.95;
/** From this share of a SoC's nodes, a capture is of the whole chip. */
const WHOLE = 0.8;
/** A maker keeps a block's address, and a node's name, from chip to chip, so one of either proves nothing. */
const LEAST_ADDRESSES = 2;
const LEAST_NAMES = 3;

export const fitsWell = ({ known, of }: SocMatch): boolean => known * 2 >= of;

/** How many of a SoC's links join two of the nodes shown. The rows of a path are on nodes that are linked. */
async function linksAmong(catalog: Catalog, soc: string, keys: ReadonlySet<string>): Promise<number> {
  const shown = allNodes(await catalog.driver(soc)).filter(({ name }) => keys.has(nodeKey(name)));
  return sumOf(shown, ({ links }) => links.filter((link) => keys.has(nodeKey(String(link)))).length);
}

async function widthsOf(catalog: Catalog, soc: string, keys: ReadonlySet<string>): Promise<string> {
  const driver = await catalog.driver(soc);
  const shown = allNodes(driver).filter(({ name }) => keys.has(nodeKey(name)));
  const memory = shown.some(isMemory) ? memoryOf(driverWorkspace(driver)) : undefined;
  return [
    memory?.rate,
    ...shown.map(({ name, buswidth, channels }) => `${name} ${buswidth} ${channels}`).sort(),
  ].join();
}

const addressOf = (device: string): string => device.split('.')[0];

/** Each once. A name such as cpu0 is on every chip, and is no address. */
const addressesOf = (devices: readonly string[]): string[] =>
  unique(devices.filter((device) => /^[\da-f]{4,}\./.test(device)).map(addressOf));

/** A device's address outlasts its name ("ufs", later "ufshc"), so the address counts, and the whole name counts again. */
function deviceLikeness(captured: readonly string[], own: readonly string[]): number {
  const [names, addresses] = [new Set(own), new Set(own.map(addressOf))];
  return sumOf(captured, (device) => Number(addresses.has(addressOf(device))) + Number(names.has(device)));
}

/** The SoCs that know some of the nodes, best first. An excerpt fits many, so links break the tie, then its devices, then the size. */
export async function matchSocs(
  catalog: Catalog,
  nodeNames: readonly string[],
  devices: readonly string[],
  prefers: (soc: string) => number = () => 0,
): Promise<{ matches: SocMatch[]; isSure: boolean }> {
  const entries = await catalog.names();
  const given = new Set(nodeNames.map(nodeKey));
  const inCatalog = new Set(entries.flatMap(({ nodes }) => nodes.map(nodeKey)));
  // A voter's copy that no driver has counts as its original.
  const keys = new Set(
    [...given].map((key) => (inCatalog.has(key) && !given.has(withoutVoter(key)) ? key : withoutVoter(key))),
  );
  const knownTo = (nodes: string[]): number => new Set(nodes.map(nodeKey).filter((key) => keys.has(key))).size;
  const inShared = Math.max(0, ...entries.filter(({ shared }) => shared).map(({ nodes }) => knownTo(nodes)));
  const addresses = new Set(addressesOf(devices));
  const versions = entries
    .map(({ id, nodes, devices: own, shared }) => {
      const known = knownTo(nodes);

      return {
        soc: id,
        known: known && known + (shared ? 0 : inShared),
        of: keys.size,
        links: 0,
        sameDevices: known && deviceLikeness(devices, own),
        sameAddresses: addressesOf(own).filter((address) => addresses.has(address)).length,
        coverage: known / new Set(nodes.map(nodeKey)).size,
        size: own.length ? nodes.length : 1e6,
      };
    })
    .filter(({ known }) => known);
  // Of one SoC in several kernels, the one that knows most; then the one that the evidence prefers; then the bundled one.
  const candidates = [...groupBy(versions, ({ soc }) => soc.split('@')[0]).values()].flatMap(
    (same) => bestOf(same, ({ soc, known }) => known * 10 + prefers(soc)) ?? [],
  );
  const most = maxOf(candidates, ({ known }) => known);
  const tied = candidates.filter(({ known }) => known === most);
  if (tied.length > 1)
    await Promise.all(tied.map(async (each) => (each.links = await linksAmong(catalog, each.soc, keys))));
  candidates.sort((a, b) => b.known - a.known || b.links - a.links || b.sameDevices - a.sameDevices || a.size - b.size);
  const matches = candidates.slice(0, MOST_MATCHES).map(({ soc, known, of }) => ({ soc, known, of }));
  const best = candidates.at(0);
  if (!best || best.known < best.of * NEARLY_ALL) return { matches, isSure: false };
  const isRuledOut = ({ sameDevices }: typeof best): boolean =>
    best.sameAddresses >= LEAST_ADDRESSES && (best.coverage >= WHOLE ? sameDevices < best.sameDevices : !sameDevices);
  const rivals = tied.filter(
    (each) =>
      each !== best &&
      each.links === best.links &&
      !isRuledOut(each) &&
      (each.coverage >= WHOLE || best.coverage < WHOLE),
  );
  const widths = await Promise.all([best, ...rivals].map(({ soc }) => widthsOf(catalog, soc, keys)));
  // A part of a chip is vouched for by the addresses of its devices, or by names that no other chip has.
  const strangers = addresses.size - best.sameAddresses;
  const byAddresses = best.sameAddresses >= LEAST_ADDRESSES && strangers * 4 <= addresses.size;
  const byNames = tied.length === 1 && best.known >= LEAST_NAMES && !strangers;
  const isVouched = best.coverage >= WHOLE || (best.known === best.of && (byAddresses || byNames));
  return { matches, isSure: isVouched && unique(widths).length === 1 };
}

/** A SoC's topology, with those providers of shared drivers (L3, clocks) whose nodes the capture shows. */
export async function referenceFor(catalog: Catalog, soc: string, nodeNames: readonly string[]): Promise<Workspace> {
  const keys = new Set(nodeNames.map(nodeKey));
  const shown = (names: string[]): boolean => names.some((name) => keys.has(nodeKey(name)));
  const driver = await catalog.driver(soc);
  const extras = (await catalog.names())
    .filter(
      ({ id, shared, nodes }) => shared && id !== driver.id && catalogOf(id) === catalogOf(driver.id) && shown(nodes),
    )
    .slice(0, 1);
  const extraDrivers = await Promise.all(extras.map(({ id }) => catalog.driver(id)));
  const extraProviders = extraDrivers
    .flatMap(({ providers }) => providers)
    .filter(({ nodes }) => shown(nodes.map(({ name }) => name)));
  const workspace = driverWorkspace({
    ...driver,
    providers: withVoterCopies([...driver.providers, ...extraProviders], [...keys]),
    faults: [],
  });
  return { ...workspace, origin: { kind: 'soc', id: driver.id, kernel: driver.kernel } };
}
