import type { Point, Size } from '../patterns/pattern.ts';
import type { Corners } from './picture.ts';

/** How far the middle of each edge lies from the straight line, in pixels: top, right, bottom, left. */
export type Bows = readonly [Point, Point, Point, Point];

const NONE = { x: 0, y: 0 };
export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export const cornersOf = ({ width, height }: Size): Corners => [
  { x: 0, y: 0 },
  { x: width, y: 0 },
  { x: width, y: height },
  { x: 0, y: height },
];

/** Between places on the panel and in the picture: a homography, bent to follow the edges that a lens has bowed. */
export class Perspective {
  readonly corners: Corners;
  /** The panel's mean size in the picture. */
  readonly sizePx: Size;
  private readonly bows: Bows;
  private readonly tiltX: number;
  private readonly tiltY: number;

  constructor(corners: Corners, bows: Bows = [NONE, NONE, NONE, NONE]) {
    const [a, b, c, d] = corners;
    const [skewX, skewY] = [a.x - b.x + c.x - d.x, a.y - b.y + c.y - d.y];
    const cross = (b.x - c.x) * (d.y - c.y) - (d.x - c.x) * (b.y - c.y);
    this.tiltX = (skewX * (d.y - c.y) - (d.x - c.x) * skewY) / cross;
    this.tiltY = ((b.x - c.x) * skewY - skewX * (b.y - c.y)) / cross;
    this.corners = corners;
    this.bows = bows;
    this.sizePx = { width: (distance(a, b) + distance(d, c)) / 2, height: (distance(a, d) + distance(b, c)) / 2 };
  }

  toPicture(x: number, y: number): Point {
    const { corners, bows, tiltX, tiltY } = this;
    const depth = 1 + tiltX * x + tiltY * y;
    const [first, second, fourth] = [(1 - x - y) / depth, (x * (1 + tiltX)) / depth, (y * (1 + tiltY)) / depth];
    const [across, down] = [4 * x * (1 - x), 4 * y * (1 - y)];
    const [top, right, bottom, left] = [across * (1 - y), down * x, across * y, down * (1 - x)];
    const bowX = top * bows[0].x + right * bows[1].x + bottom * bows[2].x + left * bows[3].x;
    const bowY = top * bows[0].y + right * bows[1].y + bottom * bows[2].y + left * bows[3].y;
    return {
      x: first * corners[0].x + second * corners[1].x + fourth * corners[3].x + bowX,
      y: first * corners[0].y + second * corners[1].y + fourth * corners[3].y + bowY,
    };
  }

  /** By Newton's method, as the bows leave no formula. */
  toPanel(pixel: Point): Point {
    const step = 1e-4;
    let [x, y] = [0.5, 0.5];
    for (let round = 0; round < 5; round++) {
      const [here, right, below] = [this.toPicture(x, y), this.toPicture(x + step, y), this.toPicture(x, y + step)];
      const [xx, xy, yx, yy] = [right.x - here.x, right.y - here.y, below.x - here.x, below.y - here.y];
      const scale = step / (xx * yy - xy * yx);
      const [offX, offY] = [pixel.x - here.x, pixel.y - here.y];
      x += scale * (offX * yy - offY * yx);
      y += scale * (offY * xx - offX * xy);
    }
    return { x, y };
  }

  /** The same view in a picture that is `times` smaller. */
  shrunk(times: number): Perspective {
    const shrink = ([a, b, c, d]: Corners): Corners => {
      const one = ({ x, y }: Point) => ({ x: x / times, y: y / times });
      return [one(a), one(b), one(c), one(d)];
    };
    return new Perspective(shrink(this.corners), shrink(this.bows));
  }
}
