import type { Point } from '../patterns/pattern.ts';
import { codeAt, STEPS_A_CODE, type Levels } from './levels.ts';
import type { Perspective } from './perspective.ts';
import { viewOf } from './picture.ts';

/** Over so short a run, the perspective is a straight line. */
const RUN_PX = 64;
/** Sums are whole numbers, in which a thousand pixels of full white still fit. */
const UNITS_A_CODE = 256 * STEPS_A_CODE;

/** Samples the panel row by row, square on, and sums it along the latest row and down each column. */
export class RowSums {
  private readonly levels: Levels;
  private readonly words: DataView;
  /** Running sums. They wrap around, which leaves their differences right. */
  private readonly along: Int32Array;
  private readonly down: Int32Array;

  constructor(levels: Levels, width: number) {
    this.levels = levels;
    this.words = viewOf(levels.data);
    this.along = new Int32Array(width + 1);
    this.down = new Int32Array(width);
  }

  /** `rimX` and `y` are fractions of the panel. */
  addRow(view: Perspective, rimX: number, y: number): void {
    const { width, height } = this.levels;
    const count = this.down.length;
    const step = (1 - 2 * rimX) / count;
    const isInside = (point: Point) => point.x >= 1 && point.y >= 1 && point.x <= width - 1 && point.y <= height - 1;
    let from = view.toPicture(rimX + step / 2, y);
    for (let start = 0; start < count; start += RUN_PX) {
      const to = view.toPicture(rimX + (start + RUN_PX + 0.5) * step, y);
      const end = Math.min(start + RUN_PX, count);
      if (isInside(from) && isInside(to)) this.addRun(from, to, start, end);
      else this.addRunAtEdge(from, to, start, end);
      from = to;
    }
  }

  /** In codes. */
  meanAlong(from: number, to: number): number {
    return (((this.along[to] as number) - (this.along[from] as number)) | 0) / (UNITS_A_CODE * (to - from));
  }

  /** Each column's mean over the `rows` since the last time. */
  takeColumns(means: Float32Array, rows: number): void {
    const { down } = this;
    for (let x = 0; x < down.length; x++) means[x] = (down[x] as number) / (UNITS_A_CODE * rows);
    down.fill(0);
  }

  /** As `codeAt` does, but in whole 65,536ths of a pixel, and reading two pixels at a time. */
  private addRun(from: Point, to: Point, start: number, end: number): void {
    const { words, along, down } = this;
    const rowBytes = 2 * this.levels.width;
    const byX = (((to.x - from.x) / RUN_PX) * 65536) | 0;
    const byY = (((to.y - from.y) / RUN_PX) * 65536) | 0;
    let x = ((from.x - 0.5) * 65536) | 0;
    let y = ((from.y - 0.5) * 65536) | 0;
    for (let at = start, sum = along[start] as number; at < end; at++, x = (x + byX) | 0, y = (y + byY) | 0) {
      const byte = (Math.imul(y >> 16, rowBytes) + ((x >> 16) << 1)) | 0;
      const across = (x >> 8) & 255;
      const top = between(words.getInt32(byte, true), across);
      const bottom = between(words.getInt32((byte + rowBytes) | 0, true), across);
      const units = (top + (Math.imul(bottom - top, (y >> 8) & 255) >> 8)) | 0;
      along[at + 1] = sum = (sum + units) | 0;
      down[at] = ((down[at] as number) + units) | 0;
    }
  }

  private addRunAtEdge(from: Point, to: Point, start: number, end: number): void {
    const { levels, along, down } = this;
    for (let at = start; at < end; at++) {
      const share = (at - start) / RUN_PX;
      const code = codeAt(levels, from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
      const units = Math.round(UNITS_A_CODE * code);
      along[at + 1] = (along[at] as number) + units;
      (down[at] as number) += units;
    }
  }
}

/** So many 256ths of the way from a word's first pixel to its second, in 256ths of a step. */
const between = (pair: number, share: number) =>
  (((pair & 0xffff) << 8) + Math.imul((pair >>> 16) - (pair & 0xffff), share)) | 0;
