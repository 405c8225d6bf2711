import { compact, nameDispenser, printedName, type NodeDoc, type ProviderDoc } from '../../workspace/index.ts';
import { shortLabel, type BoardFacts, type Driver, type ProviderFacts } from '../../read/index.ts';

export const compatiblesOf = ({ compatible, aliases = [] }: ProviderDoc): string[] =>
  compatible ? [compatible, ...aliases] : aliases;

/** The most specific compatible wins, and among drivers the first. */
function matchDriver(
  { compatibles }: ProviderFacts,
  drivers: readonly Driver[],
): { driver: Driver; table: ProviderDoc; compatible: string } | undefined {
  for (const compatible of compatibles) {
    const [first, ...others] = drivers.flatMap((driver) =>
      driver.providers.filter((table) => compatiblesOf(table).includes(compatible)).map((table) => ({ driver, table })),
    );
    if (!first) continue;
    // A driver that came without its binding header has no indices. They are ABI, so another version's still hold.
    const indices = new Map(others.flatMap(({ table }) => table.nodes.map(({ name, index }) => [name, index])));
    const nodes = first.table.nodes.map((node) => ({ ...node, index: node.index ?? indices.get(node.name) }));
    return {
      driver: first.driver,
      table: first.table.nodes.some(({ index }) => index !== undefined) ? first.table : { ...first.table, nodes },
      compatible,
    };
  }
  return undefined;
}

function withScaling(node: NodeDoc, { scales = {}, assignedKHz, slowestKHz }: ProviderFacts): NodeDoc {
  if (node.scaledBy === undefined) return node;
  const found = Object.hasOwn(scales, node.scaledBy);
  const topRate =
    assignedKHz && node.scaledBy === ''
      ? { kHz: assignedKHz, reference: 'assigned-clock-rates in the device tree' }
      : undefined;
  return {
    ...node,
    topRate,
    scaled: found || node.scaledBy === '',
    oppKHz: (found && ((!node.scaledBy && slowestKHz) || scales[node.scaledBy])) || undefined,
  };
}

/** A vendor's device tree may make a provider a stub, or switch voters off, which takes their BCMs and nodes away. */
function asConfigured(table: ProviderDoc, { stub, disabledVoters = [] }: ProviderFacts): ProviderDoc {
  if (table.family !== 'qcom-rpmh-vendor') return table;
  if (stub)
    return {
      ...table,
      family: 'qcom-rpmh-stub',
      rules: 'the device tree has qcom,stub',
      bcms: [],
      nodes: table.nodes.map((node) => compact({ ...node, bootFloor: undefined })),
    };
  const off = disabledVoters.filter((voter) => table.bcms?.some((bcm) => bcm.voter === voter));
  return {
    ...table,
    bcms: table.bcms?.filter(({ voter = '' }) => !off.includes(voter)),
    nodes: table.nodes.filter(({ name }) => !off.some((voter) => name.includes(voter))),
  };
}

/** The tables of a derived chip serve a board that has one of that chip's compatibles, and no other board. */
function driversOfChip({ providers }: BoardFacts, drivers: readonly Driver[]): Driver[] {
  const present = new Set(providers.flatMap(({ compatibles }) => compatibles));
  return [
    ...drivers.filter(({ own }) => own?.some((compatible) => present.has(compatible))),
    ...drivers.filter(({ own }) => !own),
  ];
}

/** The providers that come up on a board, by their place in the facts; unset for a disabled one. */
export function bringUpProviders(
  facts: BoardFacts,
  drivers: readonly Driver[],
): { providers: (ProviderDoc | undefined)[]; used: Driver[] } {
  const uniqueName = nameDispenser('#');
  const candidates = driversOfChip(facts, drivers);
  const matches = facts.providers.map((provider) => {
    const match = provider.disabled ? undefined : matchDriver(provider, candidates);
    return match && { ...match, table: asConfigured(match.table, provider) };
  });
  const used = [...new Set(matches.flatMap((match) => match?.driver ?? []))];
  const local = matches.map(
    (match) => new Map(match?.table.nodes.map((node) => [node.name, uniqueName(printedName(node))])),
  );
  // A link into a provider that the board lacks keeps only its id, as in the kernel.
  const across = new Map(
    used.map((driver) => [
      driver,
      new Map(driver.providers.flatMap(({ nodes }) => nodes.map((node) => [node.name, node.id ?? node.name] as const))),
    ]),
  );
  matches.forEach((match, index) =>
    local[index].forEach((name, inDriver) => match && across.get(match.driver)?.set(inDriver, name)),
  );
  const busNames = facts.providers.map(({ exynos, disabled }) =>
    exynos && !disabled ? uniqueName(exynos.name) : undefined,
  );

  const providers = facts.providers.map((provider, index): ProviderDoc | undefined => {
    const { device, compatibles, cells, disabled, exynos, scales } = provider;
    const match = matches[index];
    const busName = busNames[index];
    if (disabled) return undefined;
    if (exynos && busName) {
      const parent = busNames[exynos.parent ?? -1];
      const node = compact({
        name: busName,
        id: index,
        index: 0,
        clockRatio: exynos.clockRatio,
        oppKHz: scales?.[''] || undefined,
        links: parent ? [parent] : [],
      });
      return compact<ProviderDoc>({ device, compatible: 'samsung,exynos-bus', family: 'exynos', cells, nodes: [node] });
    }
    if (!match)
      return compact({
        device,
        label: compatibles[0] && shortLabel(compatibles[0]),
        compatible: compatibles[0],
        placeholder: true,
        nodes: [],
      });
    const rename = (name: string): string | number =>
      local[index].get(name) ?? across.get(match.driver)?.get(name) ?? name;
    const nodes = match.table.nodes.map((node) => {
      const name = String(rename(node.name));
      const links = node.links.map((link) => (typeof link === 'number' ? link : rename(link)));
      return compact({
        ...withScaling(node, provider),
        name,
        kernelName: name === printedName(node) ? undefined : printedName(node),
        links,
      });
    });
    const bcms = match.table.bcms?.map((bcm) => ({
      ...bcm,
      nodes: bcm.nodes.map((name) => (typeof rename(name) === 'string' ? String(rename(name)) : name)),
    }));
    return compact({
      ...match.table,
      device,
      label: shortLabel(match.compatible),
      compatible: match.compatible,
      aliases: undefined,
      registerBytes: provider.registerBytes,
      cells,
      nodes,
      bcms,
    });
  });
  return { providers, used };
}
