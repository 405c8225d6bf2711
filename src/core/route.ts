import type { IccNode, Observer } from './types.ts';

/** Breadth first, each node's links in order, first arrival wins. Maps each node reached to the one before it. */
export function search(source: IccNode, target?: IccNode, observer?: Observer): Map<IccNode, IccNode | undefined> {
  const cameFrom = new Map<IccNode, IccNode | undefined>([[source, undefined]]);
  let level = [source];
  for (let depth = 0; level.length; depth++) {
    observer?.({ kind: 'level', depth, arrivals: level.map((node) => ({ node, from: cameFrom.get(node) })) });
    if (target && cameFrom.has(target)) break;
    const next: IccNode[] = [];
    for (const node of level) {
      for (const link of node.links) {
        if (!link.provider || cameFrom.has(link)) continue;
        cameFrom.set(link, node);
        next.push(link);
      }
    }
    level = next;
  }
  return cameFrom;
}

export function findRoute(source: IccNode, target: IccNode, observer?: Observer): IccNode[] | undefined {
  const cameFrom = search(source, target, observer);
  if (!cameFrom.has(target)) return undefined;
  const route: IccNode[] = [];
  for (let node: IccNode | undefined = target; node; node = cameFrom.get(node)) route.push(node);
  return route.reverse();
}
