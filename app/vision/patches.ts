import type { Finding, FindingKind } from './findings.ts';
import { withRim, type Flat } from './flatten.ts';
import { clamp } from './numbers.ts';
import type { Plane } from './plane.ts';
import { spread, type Region } from './regions.ts';

/** Fills in the cells under lines and dots from beside them, so that none is found twice. */
export function mendCells({ width, height, data }: Plane, { rimX, rimY }: Flat, known: readonly Finding[]): void {
  const span = (middle: number, size: number, rim: number, count: number) => {
    const cellAt = (fraction: number) => ((fraction - rim) / (1 - 2 * rim)) * count;
    const [from, to] = [cellAt(middle - size / 2) - 1.5, cellAt(middle + size / 2) + 1.5];
    return [clamp(Math.floor(from), 0, count - 1), clamp(Math.floor(to), 0, count - 1)] as const;
  };
  for (const finding of known) {
    const [columns, rows] = [
      span(finding.x, finding.width, rimX, width),
      span(finding.y, finding.height, rimY, height),
    ];
    const upright = columns[1] - columns[0] <= rows[1] - rows[0];
    const [[first, last], [from, to], step, stride, count] = upright
      ? [columns, rows, 1, width, width]
      : [rows, columns, width, 1, height];
    const [before, after] = [
      first > 0 ? first - 1 : Math.min(count - 1, last + 1),
      last < count - 1 ? last + 1 : Math.max(0, first - 1),
    ];
    for (let along = Math.max(0, from - 2); along <= Math.min(to + 2, data.length / count - 1); along++) {
      const [start, end] = [
        data[along * stride + before * step] as number,
        data[along * stride + after * step] as number,
      ];
      for (let at = first; at <= last; at++)
        data[along * stride + at * step] = start + ((end - start) * (at - first + 1)) / (last - first + 2);
    }
  }
}

/** The cells joined to a peak that lie beyond `edge`, on the peak's side of it. */
export function patchAround(plane: Plane, peak: number, edge: number): Region {
  const sign = Math.sign((plane.data[peak] as number) - edge);
  const taken = new Uint8Array(plane.data.length);
  return spread(
    plane,
    peak,
    (at) => !taken[at] && sign * ((plane.data[at] as number) - edge) >= 0 && (taken[at] = 1) > 0,
  );
}

export function findingOf(
  kind: FindingKind,
  patch: Region,
  { cells, rimX, rimY }: Flat,
  contrastPercent: number,
): Finding {
  const mean = (of: (at: number) => number) =>
    patch.cells.reduce((sum, at) => sum + of(at), 0) / patch.cells.length + 0.5;
  return {
    kind,
    x: withRim(mean((at) => at % cells.width) / cells.width, rimX),
    y: withRim(mean((at) => Math.floor(at / cells.width)) / cells.height, rimY),
    width: ((patch.right + 1 - patch.left) / cells.width) * (1 - 2 * rimX),
    height: ((patch.bottom + 1 - patch.top) / cells.height) * (1 - 2 * rimY),
    contrastPercent,
  };
}

/** Marks an ellipse around a patch, `times` its size, to take in its skirts. */
export function markAround(marks: Uint8Array, { width, height }: Plane, patch: Region, times: number): void {
  const [x, y] = [(patch.left + patch.right) / 2, (patch.top + patch.bottom) / 2];
  const [across, down] = [(times * (patch.right + 2 - patch.left)) / 2, (times * (patch.bottom + 2 - patch.top)) / 2];
  for (let row = Math.max(0, Math.ceil(y - down)); row <= Math.min(height - 1, y + down); row++) {
    const half = across * Math.sqrt(Math.max(0, 1 - ((row - y) / down) ** 2));
    marks.fill(
      1,
      row * width + Math.max(0, Math.ceil(x - half)),
      row * width + Math.min(width, Math.floor(x + half) + 1),
    );
  }
}
