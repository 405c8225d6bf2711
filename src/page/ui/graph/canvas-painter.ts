import {
  FONT_FAMILY,
  triangleCorners,
  type Box,
  type BoxStyle,
  type LineStyle,
  type Painter,
  type TextStyle,
} from '../../../figures/index.ts';

const SOLID: number[] = [];

/** Setting a font or a colour makes the canvas parse it, so each is set only when it changes. */
export class CanvasPainter implements Painter {
  private font = '';
  private fillColour = '';
  private strokeColour = '';
  private dash = SOLID;

  constructor(private readonly context: CanvasRenderingContext2D) {
    context.setLineDash(SOLID);
    context.lineJoin = 'round';
  }

  opacity(value: number): void {
    this.context.globalAlpha = value;
  }

  box({ x, y, width, height }: Box, { radius, fill, stroke, strokeWidth = 1, dash }: BoxStyle): void {
    const { context } = this;
    if (fill) this.useFill(fill);
    if (!radius && !stroke) {
      context.fillRect(x, y, width, height);
      return;
    }
    context.beginPath();
    context.roundRect(x, y, width, height, radius);
    if (fill) context.fill();
    if (stroke) this.stroke({ colour: stroke, width: strokeWidth, dash });
  }

  text(text: string, x: number, y: number, { size, colour, bold, align, maxWidth, halo }: TextStyle): void {
    const font = `${bold ? 600 : 400} ${size}px ${FONT_FAMILY}`;
    if (font !== this.font) this.context.font = font;
    this.font = font;
    this.useFill(colour);
    this.context.textAlign = align ?? 'left';
    if (halo) {
      this.useStroke({ colour: halo, width: 3 });
      this.context.strokeText(text, x, y, maxWidth);
    }
    this.context.fillText(text, x, y, maxWidth);
  }

  curve(points: ArrayLike<number>, style: LineStyle): void {
    this.trace(points);
    this.stroke(style);
  }

  shape(points: readonly number[], colour: string): void {
    this.trace(points);
    this.useFill(colour);
    this.context.fill();
  }

  private trace(points: ArrayLike<number>): void {
    const { context } = this;
    context.beginPath();
    context.moveTo(points[0], points[1]);
    for (let at = 2; at < points.length; at += 6)
      context.bezierCurveTo(points[at], points[at + 1], points[at + 2], points[at + 3], points[at + 4], points[at + 5]);
  }

  triangle(x: number, y: number, dx: number, dy: number, size: number, colour: string): void {
    const [ax, ay, bx, by, cx, cy] = triangleCorners(x, y, dx, dy, size);
    const { context } = this;
    context.beginPath();
    context.moveTo(ax, ay);
    context.lineTo(bx, by);
    context.lineTo(cx, cy);
    this.useFill(colour);
    context.fill();
  }

  private useFill(colour: string): void {
    if (colour !== this.fillColour) this.context.fillStyle = colour;
    this.fillColour = colour;
  }

  private stroke(style: LineStyle): void {
    this.useStroke(style);
    this.context.stroke();
  }

  private useStroke({ colour, width, dash = SOLID }: LineStyle): void {
    if (colour !== this.strokeColour) this.context.strokeStyle = colour;
    if (dash !== this.dash) this.context.setLineDash(dash);
    this.strokeColour = colour;
    this.dash = dash;
    this.context.lineWidth = width;
  }
}
