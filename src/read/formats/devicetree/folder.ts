import { bestOf, enforceLimit, fileName, remember } from '../../../workspace/index.ts';
import type { Entry } from '../../common/format.ts';
import { addChild, type DtNode } from './tree.ts';

/** The top of a copy of /proc/device-tree among some paths, with its final slash. */
export function treeFolder(names: readonly string[]): string | undefined {
  const all = new Set(names);
  const tops = names.flatMap((name) =>
    fileName(name) === '#address-cells' ? name.slice(0, -'#address-cells'.length) : [],
  );
  return bestOf(
    tops.filter((top) => all.has(`${top}compatible`) || all.has(`${top}model`)),
    (top) => -top.length,
  );
}

const addressOf = ({ name }: DtNode): number => parseInt(name.split('@').at(1) ?? '0', 16) || 0;

/** Each folder is a node and each file a property. A folder keeps no order, so nodes go by their addresses, as trees are written. */
export async function readTreeFolder(entries: readonly Entry[], top: string): Promise<DtNode> {
  const nodes = new Map([['', addChild(undefined, '')]]);
  const nodeFor = (path: readonly string[]): DtNode =>
    remember(nodes, path.join('/'), () => addChild(nodeFor(path.slice(0, -1)), path[path.length - 1]));
  for (const { name, blob } of entries) {
    const path = name.slice(top.length).split('/').filter(Boolean);
    enforceLimit('nesting', path.length, { file: name });
    enforceLimit('fileBytes', blob.size, { file: name });
    nodeFor(path.slice(0, -1)).properties.set(fileName(name), new Uint8Array(await blob.arrayBuffer()));
  }
  for (const { children } of nodes.values()) children.sort((a, b) => addressOf(a) - addressOf(b));
  return nodeFor([]);
}
