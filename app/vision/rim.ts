import type { Size } from '../patterns/pattern.ts';
import { clamp, median, quantile } from './numbers.ts';
import type { Plane } from './plane.ts';

const depthOf = ({ width, height }: Size) =>
  Math.min(Math.ceil(0.03 * Math.max(width, height)), width >> 2, height >> 2);

/** The cells near the edge, where every panel dims more steeply than its shading follows. */
export function rimMask(size: Size): Uint8Array {
  const { width, height } = size;
  const depth = depthOf(size) >> 1;
  const mask = new Uint8Array(width * height).fill(1);
  for (let y = depth; y < height - depth; y++) mask.fill(0, y * width + depth, (y + 1) * width - depth);
  return mask;
}

/** What each outer row, or column, has in common over a long stretch, beyond the first one inside the rim. */
function dimming({ data }: Plane, depth: number, count: number, length: number, stride: number, step: number) {
  const common = new Float32Array(data.length);
  for (let line = 0; line < count; line++) {
    const inner = clamp(line, depth, count - 1 - depth);
    if (inner === line) continue;
    const drops = new Float32Array(length).map(
      (_, at) => (data[line * stride + at * step] as number) - (data[inner * stride + at * step] as number),
    );
    const [early, late] = [median(drops.subarray(0, 0.6 * length)), median(drops.subarray(0.4 * length))];
    for (let at = 0; at < length; at++)
      common[line * stride + at * step] = early + ((late - early) * (at / length - 0.3)) / 0.4;
  }
  return common;
}

export function withoutRim(plane: Plane): Plane {
  const { width, height } = plane;
  const rows = dimming(plane, depthOf(plane), height, width, width, 1);
  const columns = dimming(plane, depthOf(plane), width, height, 1, width);
  const data = plane.data.slice();
  for (let at = 0; at < data.length; at++) {
    const [row, column] = [rows[at] as number, columns[at] as number];
    const rest = (data[at] as number) - row - column;
    // In a corner, two edges' dimming may add up, or be only the greater of them.
    const doubt = Math.min(Math.abs(row), Math.abs(column));
    data[at] = rest - clamp(rest, -doubt, doubt);
  }
  return { width, height, data };
}

/** The cells that lie so many cells from the nearest edge. */
export function ringAt({ width, height }: Size, depth: number): number[] {
  const ring: number[] = [];
  for (let x = depth; x < width - depth; x++) ring.push(depth * width + x, (height - 1 - depth) * width + x);
  for (let y = depth + 1; y < height - 1 - depth; y++) ring.push(y * width + depth, (y + 1) * width - 1 - depth);
  return ring;
}

/** Takes out a glow that goes evenly all round, as a bezel's does. A leak along one whole edge stays. */
export function removeEvenGlow(plane: Plane): void {
  for (let depth = 0; depth < depthOf(plane); depth++) {
    const ring = ringAt(plane, depth);
    const glow = Math.max(
      0,
      quantile(
        ring.map((at) => plane.data[at] as number),
        0.25,
      ),
    );
    for (const at of ring) (plane.data[at] as number) -= glow;
  }
}
