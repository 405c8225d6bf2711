import type { KeyboardEvent } from 'react';
import { LEVEL_NAMES, loadPhrase } from '../../../analysis/index.ts';
import { cardOfNode, pillOf, type Scene } from '../../../figures/index.ts';
import { hold, release } from '../../state/layout.ts';
import { select, useView } from '../../state/view.ts';
import { listOf, plural, range, type Selection } from '../../../workspace/index.ts';
import { toggleCard } from './navigation.ts';
import { columnOf, moveNode } from './reorder.ts';
import { Stage } from './stage.ts';

const ARROWS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);
const PAN_STEP = 60;
const CARD_STEP = 24;

/** A node's neighbours one way, the most loaded link first. */
function neighbours({ graph, loads }: Scene, node: number, forward: boolean): number[] {
  const [near, far] = forward ? [graph.linkFrom, graph.linkTo] : [graph.linkTo, graph.linkFrom];
  const load = (link: number): number => Math.max(loads.links.avg[link], loads.links.peak[link]);
  return range(near.length)
    .filter((link) => near[link] === node)
    .sort((a, b) => load(b) - load(a))
    .map((link) => far[link]);
}

/** What a screen reader hears for the selection. */
export function describeForWalk(scene: Scene, selection: Selection | undefined): string {
  const { graph, loads, captions } = scene;
  if (selection?.kind === 'provider') {
    const provider = graph.providers.findIndex(({ device }) => device === selection.device);
    return provider < 0
      ? ''
      : `Provider ${graph.providers[provider].label}, ${plural(graph.providers[provider].count, 'node')}, ${captions[provider]}.`;
  }
  const node = selection?.kind === 'node' ? graph.nodeNames.indexOf(selection.name) : -1;
  if (node < 0) return '';
  const linked = (forward: boolean): string =>
    listOf(
      neighbours(scene, node, forward).map((each) => graph.nodeNames[each]),
      3,
    ) || 'nothing';
  const load = loads.nodes.level[node]
    ? `${loads.nodes.assumedKHz[node] ? 'limit not published' : LEVEL_NAMES[loads.nodes.level[node]]}, ${loadPhrase(loads.nodes, node)}`
    : 'idle';
  const plainName = graph.plainNames.nodes[node];
  const title = plainName === graph.nodeNames[node] ? '' : `${plainName}, `;
  return `${title}${graph.nodeNames[node]} in ${graph.providers[graph.nodeProvider[node]].label}: ${load}. Links to ${linked(true)}. Fed by ${linked(false)}.`;
}

/** Up and down go through the nodes, left and right follow links, and the page keys go through the providers. */
function walk(scene: Scene, key: string, node: number, provider: number): Selection | undefined {
  const { nodeNames, providers } = scene.graph;
  const nodeAt = (index: number | undefined): Selection | undefined =>
    index !== undefined && index in nodeNames ? { kind: 'node', name: nodeNames[index] } : undefined;
  const around = (index: number, count: number): number => (index + count) % count;
  if (key === 'PageDown' || key === 'PageUp') {
    return providers.length
      ? {
          kind: 'provider',
          device:
            providers[around(key === 'PageDown' ? provider + 1 : Math.max(provider, 0) - 1, providers.length)].device,
        }
      : undefined;
  }
  const [dx, dy] = ARROWS.get(key) ?? [];
  if (node < 0) return nodeAt(providers[Math.max(provider, 0)]?.first);
  return nodeAt(dy ? around(node + dy, nodeNames.length) : neighbours(scene, node, dx > 0).at(0));
}

export function onGraphKey(event: KeyboardEvent): void {
  const stage = Stage.current;
  const scene = stage?.scene;
  const arrow = ARROWS.get(event.key);
  if (!scene || event.ctrlKey || event.metaKey || !(arrow || ['PageDown', 'PageUp', 'Enter'].includes(event.key)))
    return;
  event.preventDefault();
  const { selection } = useView.getState();
  const { graph, layout } = scene;
  const node = selection?.kind === 'node' ? graph.nodeNames.indexOf(selection.name) : -1;
  const provider =
    node >= 0
      ? graph.nodeProvider[node]
      : graph.providers.findIndex(({ device }) => selection?.kind === 'provider' && device === selection.device);
  const card =
    layout.cards.find((each) => each.provider === provider) ?? cardOfNode(layout, graph.providers[provider]?.first);
  if (arrow && event.shiftKey) stage.camera.panBy(-arrow[0] * PAN_STEP, -arrow[1] * PAN_STEP);
  else if (arrow && event.altKey) {
    if (layout.isCompact) return;
    const isFree = layout.view === 'free';
    if (node >= 0 && arrow[1] && layout.view === 'cards')
      return moveNode(scene, node, columnOf(scene, node).findIndex((each) => each.node === node) + arrow[1]);
    const from = isFree ? pillOf(layout, node) : layout.view === 'cards' && card?.style !== 'chip' && card;
    if (!from) return;
    hold(
      isFree ? node : provider,
      { x: from.x + arrow[0] * CARD_STEP, y: from.y + arrow[1] * CARD_STEP },
      stage.camera.view,
    );
    release('move card');
  } else if (event.key === 'Enter') {
    if (card) toggleCard(card, node < 0 || !card.fold);
  } else {
    const next = walk(scene, event.key, node, provider);
    const box = next && stage.boxOf(next);
    if (next) select(next);
    if (box) stage.camera.reveal(box);
  }
}
