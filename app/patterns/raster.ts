import { pixelAt, type Pattern, type Size } from './pattern.ts';

/** Rows with the same key are identical, so a 4K frame needs only a few rows computed. */
function rowKey(pattern: Pattern, y: number, size: Size): string {
  const columns = [0, 1, pattern.kind === 'window' ? Math.ceil(pattern.left * size.width) : 2];
  if (pattern.kind === 'signal-check') columns.push(size.width >> 1, size.width >> 2, (size.width >> 2) + 1);
  return columns.map((x) => pixelAt(pattern, x, y, size)).join();
}

/** The pattern as RGBA bytes, row by row. */
export function rasterise(pattern: Pattern, size: Size): Uint8ClampedArray<ArrayBuffer> {
  const rowBytes = size.width * 4;
  const pixels = new Uint8ClampedArray(rowBytes * size.height).fill(255);
  const drawnAt = new Map<string, number>();
  for (let y = 0; y < size.height; y++) {
    const key = rowKey(pattern, y, size);
    const twin = drawnAt.get(key);
    if (twin !== undefined) {
      pixels.copyWithin(y * rowBytes, twin, twin + rowBytes);
      continue;
    }
    drawnAt.set(key, y * rowBytes);
    for (let x = 0; x < size.width; x++) pixels.set(pixelAt(pattern, x, y, size), y * rowBytes + x * 4);
  }
  return pixels;
}
