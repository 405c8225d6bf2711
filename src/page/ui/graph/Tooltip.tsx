import type { ReactNode } from 'react';
import { Level, loadCaption, type LoadColumns } from '../../../analysis/index.ts';
import type { Card, Hit, Scene } from '../../../figures/index.ts';
import { formatBandwidth, linkName, listOf, nodeInWords, plural, unique } from '../../../workspace/index.ts';
import type { Hover } from './pointer.ts';
import { Stage } from './stage.ts';

function describeLoad(columns: LoadColumns, index: number): string {
  if (columns.level[index] === Level.idle) return 'idle';
  if (columns.level[index] === Level.pinned) return 'pinned at maximum';
  const share = Number.isNaN(columns.utilisation[index])
    ? 'no ceiling known'
    : columns.assumedKHz[index]
      ? `needs ${loadCaption(columns, index)}; the limit is not published`
      : `${loadCaption(columns, index)} of its ceiling`;
  return `avg ${formatBandwidth(columns.avg[index])} · peak ${formatBandwidth(columns.peak[index])} · ${share}`;
}

/** A title, the kernel's name where that is another, and a line of detail. */
type Description = { title: string; kernelName?: string; detail: string };

function describeCard({ graph, captions }: Scene, { kind, card }: Extract<Hit, { card: Card }>): Description {
  const { label = '', device = '', count = 0 } = graph.providers.at(card.provider) ?? {};
  const labels = unique(card.nodes.map((node) => graph.providers[graph.nodeProvider[node]].label));
  const names = { title: card.title, kernelName: listOf(labels, 4) || label };
  if (kind === 'chip' || card.style === 'list')
    return { ...names, detail: `${plural(card.nodes.length, 'port')}. Click to zoom in` };
  if (kind === 'pin') return { ...names, detail: 'Pinned here. Click to release it' };
  if (kind === 'toggle') return { ...names, detail: card.collapsed ? 'Click to open' : 'Click to collapse' };
  if (kind === 'fold') return { ...names, detail: `Click to ${card.fold?.open ? 'fold' : 'show'} its other ports` };
  const facts = [device !== label && device, plural(count, 'node'), captions[card.provider]];
  return { ...names, detail: facts.filter(Boolean).join(' · ') };
}

function describe(scene: Scene, hit: Hit): Description {
  const { graph, loads, layout } = scene;
  const nameOf = (node: number): string => nodeInWords(graph, node, layout.kernelNames);
  if (hit.kind === 'flow') {
    const title = layout.flow?.plan.flows[hit.flow].title ?? '';
    return { title, detail: 'Click to inspect it, and to bring up its sliders' };
  }
  if (hit.kind === 'node')
    return {
      title: nameOf(hit.node),
      kernelName: graph.nodeNames[hit.node],
      detail: describeLoad(loads.nodes, hit.node),
    };
  if (hit.kind !== 'link') return describeCard(scene, hit);
  const title = `${nameOf(graph.linkFrom[hit.link])} → ${nameOf(graph.linkTo[hit.link])}`;
  return { title, kernelName: linkName(graph, hit.link), detail: describeLoad(loads.links, hit.link) };
}

export function Tooltip({ hover: { hit, at } }: { hover: Hover }): ReactNode {
  const scene = Stage.current?.scene;
  if (!scene) return null;
  const { title, kernelName, detail } = describe(scene, hit);
  const side = at.x > innerWidth - 400 ? { right: innerWidth - at.x + 8 } : { left: at.x + 12 };
  return (
    <div role="tooltip" className="tooltip" style={{ top: at.y + 16, ...side }}>
      <strong>{title}</strong> {kernelName !== title && <code>{kernelName}</code>} <div className="muted">{detail}</div>
    </div>
  );
}
