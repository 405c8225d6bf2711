import type { Model } from '../analysis/index.ts';
import { baseName, printable, providerLabel, type PathDoc } from '../workspace/index.ts';

export interface Snippets {
  c: string;
  /** Unset while an end of the path does not exist. */
  deviceTree?: string;
}

const quoted = (text: string): string => JSON.stringify(printable(text));
const comment = (text: string): string => `/* ${printable(text).replaceAll('*/', '* /')} */`;

function endpoint({ network }: Model, name: string, tag: number): string | undefined {
  const node = network.indexOf.get(name);
  if (node === undefined) return undefined;
  const provider = network.providerOf(node);
  const { cells = provider.family?.startsWith('qcom-rpm') ? 2 : 1 } = provider;
  const index = network.docs[node].index ?? provider.nodes.indexOf(network.docs[node]);
  const label = providerLabel(provider).toLowerCase().replace(/\W+/g, '_').replace(/^\d/, '_$&');
  return `<${[`&${label}`, ...[index, tag].slice(0, cells)].join(' ')} ${comment(baseName(name))}>`;
}

/** What a driver and a device tree would say to make this path and its vote. */
export function pathSnippets(model: Model, doc: PathDoc): Snippets {
  const { network, workspace } = model;
  const { avg = 0, peak = 0, tag = doc.tag ?? 0, enabled = true } = network.paths[workspace.paths.indexOf(doc)] ?? {};
  const [src, dst] = [doc.src, doc.dst].map(baseName);
  const c = [
    comment(`${src} -> ${dst}`),
    `struct icc_path *path = of_icc_get(dev, ${doc.name ? quoted(doc.name) : 'NULL'});`,
    ...(tag === (doc.tag ?? 0) ? [] : [`icc_set_tag(path, ${tag});`]),
    `icc_set_bw(path, ${avg}, ${peak}); ${comment('kB/s')}`,
    ...(enabled ? [] : ['icc_disable(path);']),
  ].join('\n');
  const [from, to] = [doc.src, doc.dst].map((name) => endpoint(model, name, doc.tag ?? 0));
  const names = doc.name ? `\ninterconnect-names = ${quoted(doc.name)};` : '';
  return { c, deviceTree: from && to && `interconnects = ${from},\n                ${to};${names}` };
}
