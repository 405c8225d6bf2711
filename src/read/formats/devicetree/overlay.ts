import { InputError, maxOf } from '../../../workspace/index.ts';
import { addChild, cell, cells, childOf, encodeCells, nodeAt, phandleOf, strings, walk, type DtNode } from './tree.ts';

export const isOverlay = (root: DtNode): boolean => root.children.some((fragment) => childOf(fragment, '__overlay__'));

function copyOf(node: DtNode, parent?: DtNode): DtNode {
  const copy: DtNode = {
    ...node,
    parent,
    properties: new Map(node.properties),
    written: node.written && new Map(node.written),
    children: [],
  };
  copy.children = node.children.map((child) => copyOf(child, copy));
  return copy;
}

function changeCell(node: DtNode | undefined, property: string, offset: number, change: (old: number) => number): void {
  const bytes = node?.properties.get(property);
  if (!node || !bytes || !(offset >= 0 && offset + 4 <= bytes.length)) return;
  const changed = Uint8Array.from(bytes);
  const view = new DataView(changed.buffer);
  view.setUint32(offset, change(view.getUint32(offset)));
  node.properties.set(property, changed);
}

function shiftOwnReferences(fixups: DtNode | undefined, node: DtNode | undefined, by: number): void {
  if (!fixups || !node) return;
  for (const property of fixups.properties.keys())
    for (const offset of cells(fixups, property)) changeCell(node, property, offset, (old) => old + by);
  for (const child of fixups.children) shiftOwnReferences(child, childOf(node, child.name), by);
}

function merge(into: DtNode, from: DtNode, renumbered: Map<number, number>): void {
  const [old, own] = [phandleOf(into), phandleOf(from)];
  for (const [name, value] of from.properties) if (name !== 'phandle' || !old) into.properties.set(name, value);
  if (old && own) renumbered.set(own, old);
  into.written = new Map([...(into.written ?? []), ...(from.written ?? [])]);
  into.labels = [...(into.labels ?? []), ...(from.labels ?? [])];
  for (const child of from.children) merge(childOf(into, child.name) ?? addChild(into, child.name), child, renumbered);
}

/** The labels that a blob lists, or that source has on its nodes. */
function labelsOf(root: DtNode): Map<string, DtNode | undefined> {
  const symbols = childOf(root, '__symbols__');
  const listed = symbols
    ? [...symbols.properties.keys()].map((label) => [label, nodeAt(root, strings(symbols, label)[0] ?? '')] as const)
    : [];
  return new Map([
    ...listed,
    ...walk(root).flatMap((node) => node.labels?.map((label) => [label, node] as const) ?? []),
  ]);
}

/** The base with an overlay applied, as a boot loader would hand it to Linux. Neither is changed. */
export function applyOverlay(given: DtNode, overlayGiven: DtNode, file: string): DtNode {
  const [base, overlay] = [copyOf(given), copyOf(overlayGiven)];
  const labels = labelsOf(base);
  const shift = maxOf(walk(base), (node) => phandleOf(node) ?? 0);
  for (const node of walk(overlay))
    for (const name of ['phandle', 'linux,phandle']) changeCell(node, name, 0, (old) => old + shift);
  shiftOwnReferences(childOf(overlay, '__local_fixups__'), overlay, shift);
  let highest = maxOf(walk(overlay), (node) => phandleOf(node) ?? 0, shift);
  const fixups = childOf(overlay, '__fixups__') ?? addChild(undefined, '');
  for (const label of fixups.properties.keys()) {
    const target = labels.get(label);
    if (!target)
      throw new InputError(
        `This overlay refers to &${label}, and its base has ${labels.size ? 'no such label' : 'no labels'}.`,
        {
          file,
          advice: labels.size ? 'Is it for another board?' : 'Compile the base with `dtc -@`, or open its source.',
        },
      );
    if (!phandleOf(target)) target.properties.set('phandle', encodeCells([++highest]));
    for (const [path, property, offset] of strings(fixups, label).map((place) => place.split(':')))
      changeCell(nodeAt(overlay, path), property, Number(offset), () => phandleOf(target) ?? 0);
  }
  for (const [label, node] of labelsOf(overlay)) if (node) node.labels = [...(node.labels ?? []), label];
  const renumbered = new Map<number, number>();
  const byPhandle = new Map(walk(base).map((node) => [phandleOf(node), node]));
  for (const fragment of overlay.children) {
    const content = childOf(fragment, '__overlay__');
    if (!content) continue;
    const [phandle, path] = [cell(fragment, 'target'), strings(fragment, 'target-path').at(0)];
    const target = phandle
      ? (byPhandle.get(phandle) ?? walk(base).find((node) => phandleOf(node) === phandle))
      : path
        ? nodeAt(base, path)
        : undefined;
    if (!target)
      throw new InputError(`The target of ${fragment.name}, ${path ?? 'a phandle'}, is not in the base tree.`, {
        file,
        advice: 'Is the overlay for another board?',
      });
    merge(target, content, renumbered);
  }
  // A node that both have keeps the base's phandle, which the overlay's references to it must follow.
  const follow = (twin: DtNode, node: DtNode | undefined): void => {
    for (const property of twin.properties.keys()) {
      const bytes = node?.properties.get(property);
      for (const offset of cells(twin, property).filter((each) => bytes && each + 4 <= bytes.length)) {
        const view = bytes && new DataView(bytes.buffer, bytes.byteOffset);
        view?.setUint32(offset, renumbered.get(view.getUint32(offset)) ?? view.getUint32(offset));
      }
    }
    for (const child of twin.children) follow(child, childOf(node, child.name));
  };
  const local = childOf(overlay, '__local_fixups__');
  if (local && renumbered.size) follow(local, overlay);
  return base;
}
