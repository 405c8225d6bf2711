import {
  FONT_FAMILY,
  paintLegend,
  paintScene,
  PALETTES,
  type Box,
  type Highlight,
  type Point,
  type Scene,
} from '../../../figures/index.ts';
import { onLoads, useAnalysis } from '../../state/analysis.ts';
import { useLayout, type Placed } from '../../state/layout.ts';
import { useView } from '../../state/view.ts';
import type { Selection } from '../../../workspace/index.ts';
import { firstScreenIsPainted } from '../common/later.ts';
import { isPhone } from '../shell/heights.ts';
import { Camera } from './camera.ts';
import { CanvasPainter } from './canvas-painter.ts';
import { Framing } from './framing.ts';
import { glide, mayGlide, type Frame } from './glide.ts';
import { boxOf, highlightOf } from './highlight.ts';
import { reportRoom } from './room.ts';

/** The room that the buttons beside the legend take. */
const BUTTONS_WIDTH = { wide: 270, phone: 70 };

/** The canvas of the graph: one frame scheduler that paints the newest state, outside React. */
export class Stage {
  /** The one on screen. */
  static current?: Stage;

  readonly camera: Camera;
  readonly framing: Framing;
  readonly afterPaint = new Set<() => void>();
  /** A link that is being drawn with the pointer. */
  sketch?: [Point, Point];
  private highlight?: Highlight;
  private frame = 0;
  /** The newest layout, the last frame that was painted, and the way from one to the other. */
  private target?: Placed;
  private painted?: Placed & Frame;
  private gliding?: ReturnType<typeof glide>;
  private readonly stops: (() => void)[];

  constructor(readonly canvas: HTMLCanvasElement) {
    this.camera = new Camera(canvas, this.invalidate);
    this.framing = new Framing(this.camera);
    const resizing = new ResizeObserver(([entry]) => this.resize(entry));
    try {
      resizing.observe(canvas, { box: 'device-pixel-content-box' });
    } catch {
      resizing.observe(canvas);
    }
    this.stops = [
      () => resizing.disconnect(),
      onLoads(this.invalidate),
      useAnalysis.subscribe(this.refresh),
      useLayout.subscribe(this.refresh),
      useView.subscribe(
        (now, before) =>
          (['selection', 'spotlight', 'held', 'theme'] as const).some((key) => now[key] !== before[key]) &&
          this.refresh(),
      ),
    ];
    void Promise.all([400, 600].map((weight) => document.fonts.load(`${weight} 12px ${FONT_FAMILY}`))).then(
      this.invalidate,
      () => undefined,
    );
    Stage.current = this;
    this.refresh();
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    for (const stop of this.stops) stop();
    if (Stage.current === this) Stage.current = undefined;
  }

  /** Unset while the layout lags behind the graph. */
  get scene(): Scene | undefined {
    const { analysis } = useAnalysis.getState();
    const { placed } = useLayout.getState();
    if (!analysis || placed?.graph !== analysis.graph) return undefined;
    const { graph, loads, captions, gauges, badges, fullWidthKBps, hasWeighedPeaks, marks } = analysis;
    return {
      graph,
      loads,
      captions,
      gauges,
      badges,
      fullWidthKBps,
      hasWeighedPeaks,
      marks,
      layout: placed.layout,
      palette: PALETTES[useView.getState().theme],
      highlight: this.highlight,
      view: this.camera.view,
    };
  }

  get isMoving(): boolean {
    return !!this.gliding;
  }

  boxOf(selection: Selection): Box | undefined {
    const { scene } = this;
    const { analysis } = useAnalysis.getState();
    return scene && analysis && boxOf(scene, analysis, selection);
  }

  readonly invalidate = (): void => {
    this.frame ||= requestAnimationFrame(() => this.paint());
  };

  private readonly refresh = (): void => {
    const { analysis } = useAnalysis.getState();
    const { placed } = useLayout.getState();
    this.highlight = analysis && highlightOf(analysis, useView.getState());
    if (placed && placed !== this.target) {
      this.gliding = this.painted && mayGlide(this.painted, placed) ? glide(this.painted, placed) : undefined;
      this.framing.onLayout(placed);
      this.target = placed;
    }
    this.invalidate();
  };

  /** One canvas pixel for each device pixel keeps it sharp at any ratio. */
  private resize({ contentRect: { width, height }, devicePixelContentBoxSize }: ResizeObserverEntry): void {
    const exact = (devicePixelContentBoxSize as readonly ResizeObserverSize[] | undefined)?.[0];
    const pixels = (css: number, device = 0): number =>
      Math.abs(device - css * devicePixelRatio) < 2 ? device : Math.round(css * devicePixelRatio);
    this.canvas.width = pixels(width, exact?.inlineSize);
    this.canvas.height = pixels(height, exact?.blockSize);
    this.camera.size = { width, height };
    if (width) reportRoom(this.camera.room);
    const { selection } = useView.getState();
    this.framing.onResize(selection && this.boxOf(selection));
    this.paint();
  }

  private paint(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    const { scene, canvas, camera } = this;
    const { analysis } = useAnalysis.getState();
    const context = analysis && (scene || this.painted) && canvas.getContext('2d', { alpha: false });
    // During an edit the old picture stays for a moment, but another document's must not.
    if (!context || !camera.size.width || (!scene && analysis.epoch === this.target?.epoch)) return;
    const palette = PALETTES[useView.getState().theme];
    const ratio = canvas.width / camera.size.width;
    const painter = new CanvasPainter(context);
    context.resetTransform();
    painter.opacity(1);
    painter.box({ x: 0, y: 0, width: canvas.width, height: canvas.height }, { radius: 0, fill: palette.background });
    if (!scene) return;
    const frame = this.gliding?.(camera.transform);
    if (frame) this.invalidate();
    else this.gliding = undefined;
    const { layout, transform } = frame ?? { layout: scene.layout, transform: camera.transform };
    const { k, x, y } = transform;
    this.painted = this.target && { ...this.target, layout, transform };
    context.setTransform(k * ratio, 0, 0, k * ratio, x * ratio, y * ratio);
    paintScene(painter, { ...scene, layout, view: camera.viewThrough(transform) });
    if (this.sketch) {
      const [from, to] = this.sketch;
      painter.curve([from.x, from.y, from.x, from.y, to.x, to.y, to.x, to.y], 0, 8, {
        colour: palette.selection,
        width: 2 / k,
        dash: [5, 4],
      });
    }
    if (layout.cards.length && !layout.flow) {
      const scale = camera.footScale;
      const room = camera.size.width / scale - BUTTONS_WIDTH[isPhone() ? 'phone' : 'wide'];
      context.setTransform(scale * ratio, 0, 0, scale * ratio, 0, camera.size.height * ratio);
      paintLegend(painter, scene, { x: 14, y: -12, warnAt: analysis.workspace.warnAt, room, onBackground: true });
    }
    document.getElementById('first-picture')?.remove();
    firstScreenIsPainted();
    for (const listener of this.afterPaint) listener();
  }
}
