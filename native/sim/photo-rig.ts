import type { Point, Size } from '../../app/patterns/pattern.ts';
import type { Corners } from '../../app/vision/picture.ts';
import { Random } from './random.ts';

type Vector = readonly [number, number, number];
const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const radians = (degrees: number) => (degrees * Math.PI) / 180;

/** A pinhole camera with barrel distortion, facing a tilted panel. Lengths in space are in panel widths. */
export class Rig {
  private readonly across: Vector;
  private readonly down: Vector;
  private readonly normal: Vector;
  private readonly centre: Vector;
  private readonly focalPx: number;
  private readonly barrel: number;
  private readonly size: Size;
  private readonly tallness: number;

  constructor(seed: number, size: Size, native: Size) {
    const random = new Random(seed, 'camera pose');
    const turn = (mostDegrees: number) => {
      const angle = radians(random.between(-mostDegrees, mostDegrees));
      return [Math.sin(angle), Math.cos(angle)] as const;
    };
    const [[sinYaw, cosYaw], [sinPitch, cosPitch], [sinRoll, cosRoll]] = [turn(9), turn(9), turn(3)];
    const rolled = (x: number, y: number, z: number): Vector => [
      x * cosRoll - y * sinRoll,
      x * sinRoll + y * cosRoll,
      z,
    ];
    this.across = rolled(cosYaw, 0, -sinYaw);
    this.down = rolled(sinYaw * sinPitch, cosPitch, cosYaw * sinPitch);
    this.normal = rolled(sinYaw * cosPitch, -sinPitch, cosYaw * cosPitch);
    this.size = size;
    this.tallness = native.height / native.width;
    this.centre = [random.between(-0.02, 0.02), random.between(-0.015, 0.015), random.between(1.4, 2)];
    const widthPx = Math.min(size.width * random.between(0.76, 0.87), (0.78 * size.height) / this.tallness);
    this.focalPx = widthPx * this.centre[2];
    this.barrel = random.between(0.003, 0.02);
  }

  /** The square of a place's distance from the picture's centre: 1 in a corner. */
  offAxis(x: number, y: number): number {
    const { width, height } = this.size;
    return ((2 * x - width) ** 2 + (2 * y - height) ** 2) / (width ** 2 + height ** 2);
  }

  /** The place on the panel that a place in the picture sees. */
  seenAt(x: number, y: number): Point {
    const stretch = (1 + this.barrel * this.offAxis(x, y)) / this.focalPx;
    const ray: Vector = [(x - this.size.width / 2) * stretch, (y - this.size.height / 2) * stretch, 1];
    const depth = dot(this.centre, this.normal) / dot(ray, this.normal);
    const along = (axis: Vector) => depth * dot(ray, axis) - dot(this.centre, axis);
    return { x: 0.5 + along(this.across), y: 0.5 + along(this.down) / this.tallness };
  }

  pixelOf(place: Point): Point {
    const inSpace = (axis: 0 | 1 | 2) =>
      this.centre[axis] + (place.x - 0.5) * this.across[axis] + (place.y - 0.5) * this.tallness * this.down[axis];
    const pixel = { x: this.size.width / 2, y: this.size.height / 2 };
    for (let round = 0; round < 6; round++) {
      const scale = this.focalPx / inSpace(2) / (1 + this.barrel * this.offAxis(pixel.x, pixel.y));
      pixel.x = this.size.width / 2 + inSpace(0) * scale;
      pixel.y = this.size.height / 2 + inSpace(1) * scale;
    }
    return pixel;
  }

  get corners(): Corners {
    const at = (x: number, y: number) => this.pixelOf({ x, y });
    return [at(0, 0), at(1, 0), at(1, 1), at(0, 1)];
  }

  /** The panel's width in the picture, as if it were not tilted. */
  get widthPx(): number {
    return this.focalPx / this.centre[2];
  }
}
