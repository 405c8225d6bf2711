import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { groupBy, maxOf, range, shownProviderName, sumOf } from '../../workspace/index.ts';
import { Curve } from './curve.ts';
import { packEdges } from './edges.ts';
import { Usage } from './folding.ts';
import { centreOf, distance, enclose, inflate } from './geometry.ts';
import { Layouter, type Arranging } from './layouter.ts';
import { fullPlan } from './plan.ts';
import { LiveForces } from './live.ts';
import { boxOfBody, collide, type Body } from './place.ts';
import type { Arc } from './ranking.ts';
import { FONT, nodeLabel, nodeTitle, textWidth } from './text.ts';
import {
  BODY,
  bodyCentre,
  pillOf,
  type Box,
  type Layout,
  type LayoutGraph,
  type LayoutOptions,
  type Point,
} from './types.ts';

/** Past this, a free graph is a tangle. The nodes that most paths cross are kept. */
const MOST_BODIES = 400;
const GAP: Point = { x: 14, y: 4 };

/** The classic picture: each node is a body, and each provider the hull round its nodes. */
export class FreeLayouter implements Arranging {
  private readonly nodes: number[];
  private readonly arcs: (Arc & { link: number })[];
  private readonly pinned = new Set<number>();
  private readonly kernelNames?: boolean;
  private boxes: Box[];
  private live?: LiveForces;

  constructor(
    private readonly graph: LayoutGraph,
    options: Omit<LayoutOptions, 'cards'>,
  ) {
    this.kernelNames = options.kernelNames;
    const usage = new Usage(graph, options.keep);
    const all = range(graph.nodeNames.length);
    const wanted =
      options.only ?? (usage.hasPaths && !options.unfoldAll ? all.filter((node) => usage.nodeUse[node]) : all);
    this.nodes = wanted
      .toSorted((a, b) => usage.nodeUse[b] - usage.nodeUse[a])
      .slice(0, MOST_BODIES)
      .sort((a, b) => a - b);
    const bodyOf = new Map(this.nodes.map((node, body) => [node, body]));
    this.arcs = range(graph.linkFrom.length).flatMap((link) => {
      const [from, to] = [bodyOf.get(graph.linkFrom[link]), bodyOf.get(graph.linkTo[link])];
      return from === undefined || to === undefined || from === to
        ? []
        : { from, to, link, weight: usage.linkUse[link] || 0.5 };
    });
    this.boxes = this.place(new Layouter(fullPlan(usage, { unfoldAll: true, only: this.nodes })).arrange([]));
  }

  arrange(): Layout {
    const { graph, nodes, boxes } = this;
    const pills = new Float32Array(graph.nodeNames.length * 4);
    boxes.forEach(({ x, y, width, height }, body) => pills.set([x, y, width, height], nodes[body] * 4));
    const edges = packEdges(
      this.arcs.map(({ from, to, link }) => {
        const [a, b] = [bodyCentre(boxes[from]), bodyCentre(boxes[to])];
        const along = (reach: number): Point => {
          const share = reach / (distance(a, b) || 1);
          return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
        };
        return {
          links: [link],
          inner: false,
          curve: new Curve(along(BODY.radius)).lineTo(along(distance(a, b) - BODY.radius - 1)),
        };
      }),
    );
    const cards = [...groupBy(range(nodes.length), (body) => graph.nodeProvider[nodes[body]])].map(
      ([provider, members]) => ({
        ...inflate(enclose(members.map((body) => boxes[body])), BODY.hullPadding, BODY.hullPadding + 12),
        style: 'full' as const,
        provider,
        title: shownProviderName(graph, provider, this.kernelNames),
        nodes: range(graph.providers[provider].count).map((offset) => graph.providers[provider].first + offset),
        collapsed: false,
        idle: false,
      }),
    );
    return {
      view: 'free',
      cards,
      pills,
      edges,
      bounds: enclose(cards),
      overview: false,
      kernelNames: this.kernelNames,
    };
  }

  drag(node: number, at: Point, stage: Box): { layout: Layout; moving: boolean } {
    const body = this.nodes.indexOf(node);
    this.pinned.delete(body);
    this.live ??= new LiveForces(this.boxes, this.arcs, body, this.pinned, stage, GAP);
    this.pinned.add(body);
    const moving = this.live.step(at);
    this.boxes = this.live.boxes;
    return { layout: this.arrange(), moving };
  }

  drop(_: number, at: Point): undefined {
    this.live?.settle(at);
    this.boxes = this.live?.boxes ?? this.boxes;
    this.live = undefined;
  }

  /** The cards' layout is the start: it has the flow from left to right, and keeps the providers apart. */
  private place(cards: Layout): Box[] {
    const { graph, nodes } = this;
    const bodies = nodes.map((node): Body => {
      const title = graph.nodeTitles.get(node);
      const labels = [
        textWidth(nodeLabel(graph.nodeNames[node]), FONT.detail),
        textWidth(nodeTitle(title ?? ''), FONT.node, true),
      ];
      const { x, y } = centreOf(pillOf(cards, node) ?? cards.bounds);
      const height = 2 * BODY.radius + BODY.line * (title ? 3 : 2) + 3;
      return { x: x * 1.05, y: y * 1.5, vx: 0, vy: 0, width: maxOf(labels, Math.ceil, 2 * BODY.radius), height };
    });
    const homes = bodies.map(({ x, y }) => ({ x, y }));
    const groups = [...groupBy(range(nodes.length), (body) => graph.nodeProvider[nodes[body]]).values()];
    const gather = (alpha: number): void => {
      for (const members of groups) {
        const mean = (key: 'x' | 'y'): number => sumOf(members, (body) => bodies[body][key]) / members.length;
        const [x, y] = [mean('x'), mean('y')];
        for (const body of members) {
          bodies[body].vx += (x - bodies[body].x) * 0.05 * alpha;
          bodies[body].vy += (y - bodies[body].y) * 0.05 * alpha;
        }
      }
    };
    const springs = this.arcs.map(({ from, to }) => ({
      source: from,
      target: to,
      isInner: graph.nodeProvider[nodes[from]] === graph.nodeProvider[nodes[to]],
    }));
    forceSimulation(bodies)
      .stop()
      .force(
        'springs',
        forceLink(springs)
          .distance(110)
          .strength(({ isInner }) => (isInner ? 0.25 : 0.01)),
      )
      .force('charge', forceManyBody().strength(-160).distanceMax(260))
      .force('x', forceX<Body>((_, i) => homes[i].x).strength(0.3))
      .force('y', forceY<Body>((_, i) => homes[i].y).strength(0.15))
      .force('gather', gather)
      .force('collide', () => collide(bodies, GAP))
      .tick(200);
    return bodies.map(boxOfBody);
  }
}
