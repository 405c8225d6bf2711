import { compact, nameDispenser, type NodeDoc, type ProviderDoc, type SourceFault } from '../../../workspace/index.ts';
import type { TableNode, TableProvider, Target } from './tables.ts';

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

/** Registers the tables as the kernel would, and turns ids into names. */
export function register(tables: readonly TableProvider[], faults: SourceFault[]): ProviderDoc[] {
  const shared = new Map<Target, Registered>();
  const scopes = tables.map((table) => {
    // The L3 variants reuse their ids, and a board has only one of them.
    const scope = table.family === 'qcom-l3' ? new Map<Target, Registered>() : shared;
    const owned: Registered[] = [];
    for (const entry of table.nodes) {
      const earlier = scope.get(entry.id ?? entry.source ?? '');
      if (earlier) faults.push(duplicateFault(earlier.entry, entry));
      const node = earlier ?? { entry, index: entry.doc.index, targets: [], name: '' };
      if (!earlier) owned.push(node);
      node.entry = entry;
      node.targets = [...node.targets, ...entry.targets];
      for (const key of [entry.id, entry.source]) if (key !== undefined) scope.set(key, node);
    }
    return { table, scope, owned };
  });
  const uniqueName = nameDispenser('#');
  const uniqueDevice = nameDispenser('#');
  for (const { owned } of scopes) for (const node of owned) node.name = uniqueName(node.entry.doc.name);
  return scopes.map(({ table: { bcms, ...table }, scope, owned }) => {
    const resolve = (target: Target): string | number => {
      const written = typeof target === 'object' ? target.fields.get('name') : target;
      return (
        scope.get(target)?.name ??
        (typeof written === 'object' || written === undefined || written === '' ? 'unnamed' : written)
      );
    };
    const nodes = owned.map(({ entry: { doc, id, ignoredTargets }, index, targets, name }) =>
      compact<NodeDoc>({
        ...doc,
        name,
        kernelName: name === doc.name ? undefined : doc.name,
        id: typeof id === 'number' ? id : undefined,
        index,
        links: targets.map(resolve),
        ignoredLinks: ignoredTargets?.length ? ignoredTargets.map((target) => String(resolve(target))) : undefined,
      }),
    );
    return compact<ProviderDoc>({
      ...table,
      device: uniqueDevice(shortLabel(table.device) || 'provider'),
      nodes,
      bcms: bcms?.map(
        ({
          name,
          keepalive,
          enableMask,
          voteScale,
          voter,
          perfMask,
          perfTag,
          early,
          ignoredNodes,
          fields,
          file,
          line,
          members,
        }) =>
          compact({
            name,
            keepalive,
            enableMask,
            voteScale,
            voter,
            perfMask,
            perfTag,
            early,
            ignoredNodes,
            fields,
            file,
            line,
            nodes: members.map((member) => String(resolve(member))),
          }),
      ),
    });
  });
}

function duplicateFault(first: TableNode, second: TableNode): SourceFault {
  const { name, file, line } = second.doc;
  const relisted = first.source !== undefined && first.source === second.source;
  return {
    rule: 'duplicate-id',
    severity: 'error',
    subjects: relisted ? [name] : [first.doc.name, name],
    message: relisted
      ? `${name} is listed twice, so the kernel warns and keeps it in the first provider only.`
      : `${first.doc.name} and ${name} share the id ${second.id}, so the kernel warns and merges them into one node.`,
    advice: relisted ? 'Remove one of the two table entries.' : 'Give each node its own id.',
    file,
    line,
  };
}
