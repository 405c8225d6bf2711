import type { BoardFacts, Driver } from '../../read/index.ts';
import {
  allNodes,
  CODENAMES,
  compact,
  createWorkspace,
  groupBy,
  Network,
  unique,
  withoutVoter,
  type NodeDoc,
  type ProviderDoc,
} from '../../workspace/index.ts';
import { socTitle, type Catalog } from './catalog.ts';

/** A vendor's kernel has a copy of a node for each further voter. Those among `names` that a mainline driver lacks are added. */
export function withVoterCopies(providers: readonly ProviderDoc[], names: readonly string[]): ProviderDoc[] {
  const known = new Set(allNodes({ providers }).map(({ name }) => name));
  const copies = names.filter((name) => !known.has(name) && known.has(withoutVoter(name)));
  const byOriginal = groupBy(copies, withoutVoter);
  const all = new Set(copies);
  return providers.map((provider) => {
    const added = provider.nodes.flatMap(({ name, links, buswidth, channels, symbol }) =>
      (byOriginal.get(name) ?? []).map((copy): NodeDoc => {
        const suffix = copy.slice(name.length);
        const copiedLinks = links.map((link) => `${link}${suffix}`).filter((link) => all.has(link));
        return compact({
          name: copy,
          twinOf: name,
          links: copiedLinks,
          buswidth,
          channels,
          symbol: symbol && symbol + suffix.toUpperCase(),
        });
      }),
    );
    return added.length ? { ...provider, nodes: [...provider.nodes, ...added] } : provider;
  });
}

/** Mainline's tables under the vendor's rules. Its BCMs only lend their names, since the vendor's masks and voters are not known. */
export const asVendors = (provider: ProviderDoc, rules: string): ProviderDoc =>
  provider.family === 'qcom-rpmh'
    ? compact({
        ...provider,
        family: 'qcom-rpmh-vendor',
        rules,
        bcms: provider.bcms
          ?.filter(({ nodes }) => nodes.length)
          .map(({ name, nodes, enableMask, voteScale }) => ({
            name,
            nodes,
            enableMask,
            voteScale,
            keepalive: false,
            borrowed: true,
          })),
        fields: undefined,
      })
    : provider;

/** Vendors write "_" for "-", and some providers have other names. */
const blockOf = (compatible = ''): string =>
  compatible
    .replace(/^[^-]*-/, '')
    .replaceAll('_', '-')
    .replace('cnoc-cfg', 'config-noc');

export const codenameAmong = (compatibles: readonly string[]): string | undefined =>
  compatibles
    .map((compatible) => /^qcom,([a-z]+?)p?(?:-|$)/.exec(compatible)?.[1] ?? '')
    .find((name) => CODENAMES.has(name));

/** The names of the voters' copies that a device tree needs: those on the routes between the ends that it names for each voter. */
function copiesUsedBy({ consumers }: BoardFacts, mainline: Driver): string[] {
  const ends = consumers.flatMap(({ written }) => written?.ends ?? []);
  const symbols = new Set(ends.flatMap(({ symbol }) => symbol?.toLowerCase() ?? []));
  const suffixes = unique([...symbols].map((symbol) => symbol.slice(withoutVoter(symbol).length)).filter(Boolean));
  const network = new Network(createWorkspace({ providers: mainline.providers }));
  return suffixes.flatMap((suffix) => {
    const named = network.docs.filter(({ symbol }) => symbols.has(`${symbol?.toLowerCase()}${suffix}`));
    const onRoutes = named.flatMap((from) => named.flatMap((to) => network.routeBetween(from.name, to.name) ?? []));
    return unique(onRoutes).map((name) => name + suffix);
  });
}

/**
 * For a vendor's device tree that came without its driver: the mainline driver of the same chip. The two number their nodes
 * differently, so only source can use it, where endpoints have names.
 */
export async function standInDriver(facts: BoardFacts, catalog: Catalog): Promise<Driver | undefined> {
  const compatibles = facts.providers.filter(({ vendor }) => vendor).flatMap((provider) => provider.compatibles);
  const codename = codenameAmong(compatibles);
  const soc = CODENAMES.get(codename ?? '');
  const isSource = facts.consumers.some(({ written }) => written);
  if (!soc || !isSource) return undefined;
  const mainline = await catalog.driver(soc).catch(() => undefined);
  if (!mainline) return undefined;
  const providers = withVoterCopies(mainline.providers, copiesUsedBy(facts, mainline)).map((provider) => ({
    ...asVendors(provider, 'the device tree names BCM voters'),
    compatible: compatibles.find((compatible) => blockOf(compatible) === blockOf(provider.compatible)),
    nodes: provider.nodes.map((node) => compact({ ...node, index: undefined, id: undefined })),
  }));
  const text = `The vendor's driver for ${codename} is not at hand, so the nodes and widths are those of mainline's ${socTitle(soc)}. Add ${codename}.c for the vendor's own, and for its BCMs.`;
  return { id: soc, providers, faults: [], notices: [{ level: 'warning', text }] };
}
