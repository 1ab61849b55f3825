// What goes over a pattern, on the panel itself and in the screen's picture of it.
import { isFirstSquare, MIDDLE, SQUARES, SQUARES_A_SIDE, type Place } from '../../app/inspection/places.ts';
import type { Size } from '../../app/patterns/pattern.ts';
import type { OnPanel, VisualPrompt } from '../../app/prompts/visual-prompts.ts';

/** Each line has a dark edge, so that it shows on any pattern. */
const [CURSOR, MARK, EDGE] = ['#ff4fd8', '#ffc247', '#000'];
const SMALLEST_LETTERS_PX = 9;

class Pen {
  /** `unit` is a ring's radius. Nothing is drawn inside one, as that is where the defect is. */
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly size: Size,
    readonly unit: number,
  ) {}

  stroke(path: Path2D, colour: string, weight = 1): void {
    for (const [strokeStyle, share] of [
      [EDGE, 0.3],
      [colour, 0.14],
    ] as const) {
      Object.assign(this.context, { strokeStyle, lineWidth: weight * share * this.unit });
      this.context.stroke(path);
    }
  }

  write(text: string, x: number, y: number, px: number, colour: string): void {
    const style = { font: `600 ${px}px sans-serif`, textAlign: 'center', textBaseline: 'middle' };
    Object.assign(this.context, style, { strokeStyle: EDGE, lineWidth: px / 5, fillStyle: colour, lineJoin: 'round' });
    this.context.strokeText(text, x, y);
    this.context.fillText(text, x, y);
  }

  /** Around a point, a patch or a line. It gives its half width and half height. */
  ring({ x, y, width = 0, height = 0 }: NonNullable<OnPanel['ring']>, colour: string): [number, number] {
    const [across, down] = [(width * this.size.width) / 2 + this.unit, (height * this.size.height) / 2 + this.unit];
    const path = new Path2D();
    path.roundRect(x * this.size.width - across, y * this.size.height - down, 2 * across, 2 * down, this.unit);
    this.stroke(path, colour);
    return [across, down];
  }
}

const extentOf = ({ x, y, span = 0 }: Place) => ({ x, y, width: span, height: span });

function drawSquares(pen: Pen, { x, y, span }: Required<Place>, { width, height }: Size): void {
  const [across, down] = [(span * width) / SQUARES_A_SIDE, (span * height) / SQUARES_A_SIDE];
  const path = new Path2D();
  const letters = Math.min(0.4 * down, 1.5 * pen.unit);
  SQUARES.forEach((square, index) => {
    const left = (x - span / 2) * width + across * (index % SQUARES_A_SIDE);
    const top = (y - span / 2) * height + down * Math.floor(index / SQUARES_A_SIDE);
    path.rect(left, top, across, down);
    if (letters >= SMALLEST_LETTERS_PX) pen.write(square, left + letters, top + 0.8 * letters, letters, CURSOR);
  });
  pen.stroke(path, CURSOR, 0.3);
}

function drawCursor(pen: Pen, place: Place, { width, height }: Size): void {
  const [across, down] = pen.ring(extentOf(place), CURSOR);
  const [x, y] = [place.x * width, place.y * height];
  const hairs = `M0 ${y}H${x - across}M${x + across} ${y}H${width}M${x} 0V${y - down}M${x} ${y + down}V${height}`;
  pen.stroke(new Path2D(hairs), CURSOR, 0.6);
}

/** A number keeps clear of the edge, and of a cursor beside it. */
const isNumberedOnLeft = ({ x, y }: Place, cursor: Place | undefined) =>
  x >= 0.9 || (cursor !== undefined && x > 0.1 && cursor.x > x && Math.hypot(cursor.x - x, cursor.y - y) < 0.1);

export const hasMarks = ({ kind, marks, cursor, ring, planted }: VisualPrompt): boolean =>
  kind === 'place' || Boolean(marks ?? cursor ?? ring ?? planted);

/** `ringShare` is a ring's radius, as a fraction of the width. */
export function drawMarks(
  context: CanvasRenderingContext2D,
  size: Size,
  prompt: VisualPrompt,
  ringShare: number,
): void {
  const pen = new Pen(context, size, ringShare * size.width);
  const { marks = [], cursor, ring } = prompt;
  for (const { number, at } of marks) {
    if (!at) continue;
    const [across] = pen.ring(extentOf(at), MARK);
    const beside = (across + pen.unit) * (isNumberedOnLeft(at, cursor) ? -1 : 1);
    pen.write(String(number), at.x * size.width + beside, at.y * size.height, 1.5 * pen.unit, MARK);
  }
  if (ring) pen.ring(ring, CURSOR);
  if (isFirstSquare(cursor)) return drawSquares(pen, cursor, size);
  if (prompt.kind === 'place' && !cursor) drawSquares(pen, { ...MIDDLE, span: 1 }, size);
  if (cursor || prompt.kind === 'place') drawCursor(pen, cursor ?? MIDDLE, size);
}

/** In whole pixels, as a real one is. */
export function drawPlantedDot(context: CanvasRenderingContext2D, { width, height }: Size, { planted }: OnPanel): void {
  if (!planted) return;
  context.fillStyle = `rgb(${planted.colour.join()})`;
  context.fillRect(Math.floor(planted.x * width), Math.floor(planted.y * height), planted.sizePx, planted.sizePx);
}
