import { familyOf } from '../../core/index.ts';
import { baseName, providerLabel, unique, type BcmDoc, type NodeDoc, type ProviderDoc } from '../../workspace/index.ts';

/** What a driver's source says of something, by field. Unset where it did not come from a driver. */
export type Details = Record<string, string | number | boolean | undefined>;

/** That one side does not state these is no difference. */
const OFTEN_UNSTATED = ['index', 'id', 'size of reg', 'RPM master', 'RPM slave'];

/** The fields in which two sides differ, as text for each side. The order of links matters only among the same links. */
export function differingDetails(before: Details | undefined, after: Details | undefined): [string, string] {
  if (!before || !after) return ['', ''];
  const sorted = (details: Details): string => String(details['link order']).split(' ').sort().join();
  const isComparable = (key: string): boolean => {
    if (key === 'link order') return sorted(before) === sorted(after);
    return !OFTEN_UNSTATED.includes(key) || (before[key] !== undefined && after[key] !== undefined);
  };
  const keys = unique([...Object.keys(before), ...Object.keys(after)]).filter(
    (key) => before[key] !== after[key] && isComparable(key),
  );
  const spell = (details: Details): string => keys.map((key) => `${key} ${spellValue(key, details[key])}`).join(', ');
  return [spell(before), spell(after)];
}

const spellValue = (key: string, value: Details[string]): string =>
  typeof value === 'number' && value > 255 && /offset|regist|reg$|mask/.test(key)
    ? `0x${value.toString(16)}`
    : String(value ?? 'unset');

export function nodeDetails(node: NodeDoc, provider: ProviderDoc): Details | undefined {
  const { fields, index, symbol, tag, scaledBy, peakScale, links, ignoredLinks, idSymbol, bootFloor } = node;
  if (!provider.fields) return undefined;
  return {
    ...fields,
    id: idSymbol,
    index,
    symbol,
    tag,
    scaledBy: scaledBy === '' ? 'itself' : scaledBy,
    peakScale,
    'boot floor': bootFloor ?? familyOf(provider).floor,
    provider: providerLabel(provider),
    'link order': links.map((link) => baseName(String(link))).join(' '),
    'links to unregistered ids': links.filter((link) => typeof link === 'number').length || undefined,
    'links past num_links': ignoredLinks?.join(' '),
  };
}

/** A mainline driver writes -1 for an id that it does not use. */
export function rpmIdsOf({ fields = {} }: NodeDoc): Details {
  const used = (field: string): number | undefined => (Number(fields[field]) >= 0 ? Number(fields[field]) : undefined);
  return { 'RPM master': used('mas_rpm_id'), 'RPM slave': used('slv_rpm_id') };
}

/** Fields that kernels renamed without changing what they do. */
const RENAMED = new Map([
  ['platform.remove_new', 'platform.remove'],
  ['qos_clks_required', 'qos_requires_clocks'],
]);

export function providerDetails(provider: ProviderDoc): Details {
  const { fields = {}, family, aliases, keepAlive, registerBytes, dynamicIds } = provider;
  return {
    ...Object.fromEntries(Object.entries(fields).map(([field, value]) => [RENAMED.get(field) ?? field, value])),
    family,
    'node ids': dynamicIds ? 'dynamic' : 'fixed',
    'other compatibles': aliases?.toSorted().join(' '),
    keep_alive: keepAlive || undefined,
    'size of reg': registerBytes,
  };
}

export function bcmDetails(
  name: string,
  fields: BcmDoc['fields'],
  providers: readonly ProviderDoc[],
): Details | undefined {
  const homes = providers.filter(({ bcms }) => bcms?.some((bcm) => bcm.name === name));
  return homes.some((home) => home.fields)
    ? { ...fields, 'listed by': homes.map(providerLabel).sort().join(' ') }
    : undefined;
}
