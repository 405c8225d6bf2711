import { compact, nameDispenser, type NodeDoc, type BcmDoc, type ProviderDoc } from '../../../workspace/index.ts';
import type { TableBcm, TableNode, TableProvider, Target } from './tables.ts';

/** A node as the kernel ends up with it. A second entry with the same id takes over its name and facts, and adds links. */
interface Registered {
  entry: TableNode;
  index?: number;
  targets: Target[];
  name: string;
}

/** "qcom,sm8550-gem-noc" is shown as "gem-noc". */
export const shortLabel = (compatible: string): string =>
  compatible
    .replace(/^[^,]*,/, '')
    .replace(
      /^(?:[a-z]+\d\w*|(?!(?:epss|osm|gcc|nsscc|apss|exynos)-)[a-z]{3,}(?=-.*(?:noc|virt|cfg|main|ss)$))-(?=.)/,
      '',
    );

/** Two table entries that the kernel takes for one node. */
export interface Duplicate {
  first: TableNode;
  second: TableNode;
}

/** Registered nodes, by their ids and by their table entries. */
type Scope = Map<Target, Registered>;

/** Enters a table's nodes, and gives those that are new. */
function enter(entries: readonly TableNode[], scope: Scope, duplicates: Duplicate[]): Registered[] {
  const owned: Registered[] = [];
  for (const entry of entries) {
    const earlier = scope.get(entry.id ?? entry.source ?? '');
    const node = earlier ?? { entry, index: entry.doc.index, targets: [], name: '' };
    if (earlier) duplicates.push({ first: earlier.entry, second: entry });
    else owned.push(node);
    node.entry = entry;
    node.targets = [...node.targets, ...entry.targets];
    for (const key of [entry.id, entry.source]) if (key !== undefined) scope.set(key, node);
  }
  return owned;
}

/** The name of the node that a link leads to. Without such a node, the id or the name as it is written. */
function resolve(target: Target, scope: Scope): string | number {
  const registered = scope.get(target);
  if (registered) return registered.name;
  const written = typeof target === 'object' ? target.fields.get('name') : target;
  return typeof written === 'object' || written === undefined || written === '' ? 'unnamed' : written;
}

const nodeDoc = ({ entry: { doc, id, ignoredTargets }, index, targets, name }: Registered, scope: Scope): NodeDoc =>
  compact({
    ...doc,
    name,
    kernelName: name === doc.name ? undefined : doc.name,
    id: typeof id === 'number' ? id : undefined,
    index,
    links: targets.map((target) => resolve(target, scope)),
    ignoredLinks: ignoredTargets?.length ? ignoredTargets.map((target) => String(resolve(target, scope))) : undefined,
  });

/** The fields are named one by one, because the catalog keeps them in this order. */
function bcmDoc(bcm: TableBcm, scope: Scope): BcmDoc {
  const { name, keepalive, enableMask, voteScale, voter, perfMask, perfTag, early } = bcm;
  const { ignoredNodes, fields, file, line, members } = bcm;
  const voting = { name, keepalive, enableMask, voteScale, voter, perfMask, perfTag, early };
  const nodes = members.map((member) => String(resolve(member, scope)));
  return compact({ ...voting, ignoredNodes, fields, file, line, nodes });
}

/** Registers the tables as the kernel would, and turns ids into names. */
export function register(tables: readonly TableProvider[]): { registered: ProviderDoc[]; duplicates: Duplicate[] } {
  const shared: Scope = new Map();
  const duplicates: Duplicate[] = [];
  const entered = tables.map((table) => {
    // The L3 variants reuse their ids, and a board has only one of them.
    const scope: Scope = table.family === 'qcom-l3' ? new Map<Target, Registered>() : shared;
    return { table, scope, owned: enter(table.nodes, scope, duplicates) };
  });
  const uniqueName = nameDispenser('#');
  const uniqueDevice = nameDispenser('#');
  for (const { owned } of entered) for (const node of owned) node.name = uniqueName(node.entry.doc.name);
  const registered = entered.map(({ table: { bcms, ...table }, scope, owned }) =>
    compact<ProviderDoc>({
      ...table,
      device: uniqueDevice(shortLabel(table.device) || 'provider'),
      nodes: owned.map((node) => nodeDoc(node, scope)),
      bcms: bcms?.map((bcm) => bcmDoc(bcm, scope)),
    }),
  );
  return { registered, duplicates };
}
