import { InputError } from '../../../workspace/index.ts';
import { concatenate } from '../../common/bytes.ts';
import type { Token } from '../../common/c/tokens.ts';
import {
  addChild,
  cells,
  childOf,
  encodeCells,
  encodeStrings,
  highestPhandle,
  pathOf,
  phandleOf,
  strings,
  walk,
  type DtNode,
} from './tree.ts';

/** A label or a path, written at an offset of a property: as a phandle, or outside angle brackets as the node's path. */
export interface Reference {
  target: string;
  offset: number;
  asPath: boolean;
  token: Token;
}

export type Finder = (target: string) => DtNode | undefined;

const grow = (parent: DtNode, name: string): DtNode => childOf(parent, name) ?? addChild(parent, name);

/** An overlay lists its references as dtc does: those into its base by label, and its own by place. */
function noteFixup(
  root: DtNode,
  node: DtNode,
  property: string,
  { target, offset }: Reference,
  isLocal: boolean,
): void {
  if (isLocal) {
    const twin = ['__local_fixups__', ...pathOf(node).split('/').filter(Boolean)].reduce(grow, root);
    twin.properties.set(property, encodeCells([...cells(twin, property), offset]));
    return;
  }
  const fixups = grow(root, '__fixups__');
  fixups.properties.set(target, encodeStrings([...strings(fixups, target), `${pathOf(node)}:${property}:${offset}`]));
}

export function resolveReferences(
  root: DtNode,
  references: ReadonlyMap<Uint8Array, Reference[]>,
  find: Finder,
  { isOverlay, isPartial }: { isOverlay: boolean; isPartial: boolean },
): void {
  let highest = highestPhandle(root);
  for (const node of walk(root)) {
    for (const [property, original] of node.properties) {
      if (!references.has(original)) continue;
      let bytes = original;
      // From the last, since a path moves all that follows it.
      for (const reference of references.get(original)?.toReversed() ?? []) {
        const { target, offset, asPath, token } = reference;
        const referred = find(target);
        if (isOverlay && !asPath) noteFixup(root, node, property, reference, !!referred);
        if (!referred && (isOverlay || isPartial)) continue;
        if (!referred) throw undefinedLabel(target, token);
        if (asPath) {
          bytes = concatenate([bytes.subarray(0, offset), encodeStrings([pathOf(referred)]), bytes.subarray(offset)]);
          node.properties.set(property, bytes);
          continue;
        }
        if (!phandleOf(referred)) referred.properties.set('phandle', encodeCells([++highest]));
        bytes.set(encodeCells([phandleOf(referred) ?? 0]), offset);
      }
    }
  }
}

export const undefinedLabel = (target: string, { file, line }: Token): InputError =>
  new InputError(`&${target} is not defined.`, {
    file,
    line,
    advice: "Check its spelling. If this file is only a part of a board, open the board's .dts.",
  });
