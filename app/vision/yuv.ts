import type { Size } from '../patterns/pattern.ts';
import type { Picture } from './picture.ts';

/** How far each format shifts a pixel's column and row to find its colour. */
const PLANAR: Record<string, readonly [number, number]> = {
  I420: [1, 1],
  I420A: [1, 1],
  NV12: [1, 1],
  I422: [1, 0],
  I444: [0, 0],
};
const PACKED = ['RGBA', 'RGBX', 'BGRA', 'BGRX'];

function checkLength(format: string, { width, height }: Size, bytes: Uint8Array, wanted: number): void {
  if (bytes.length === wanted) return;
  throw new Error(`A ${width} × ${height} ${format} frame has ${wanted} bytes, but this one has ${bytes.length}`);
}

function fromPacked(format: string, size: Size, bytes: Uint8Array): Picture {
  checkLength(format, size, bytes, 4 * size.width * size.height);
  const picture = { width: size.width, height: size.height, channels: 4, data: bytes } as const;
  if (format.startsWith('RGB')) return picture;
  const data = new Uint8Array(bytes);
  for (let at = 0; at < data.length; at += 4) {
    data[at] = bytes[at + 2] as number;
    data[at + 2] = bytes[at] as number;
  }
  return { ...picture, data };
}

function isNeutral(chroma: Uint8Array): boolean {
  for (let at = 0; at < chroma.length; at++) if (chroma[at] !== 128) return false;
  return true;
}

/**
 * A tightly packed buffer from `VideoFrame.copyTo`. Colour is BT.601's, as USB cameras send it.
 * A frame with no colour at all is a mono camera's, and gives a grey picture.
 */
export function fromVideoFrame(format: string, size: Size, bytes: Uint8Array, fullRange: boolean): Picture {
  if (PACKED.includes(format)) return fromPacked(format, size, bytes);
  const shifts = Object.hasOwn(PLANAR, format) ? PLANAR[format] : undefined;
  if (!shifts) {
    throw new Error(`The video format ${format} is not one of ${[...Object.keys(PLANAR), ...PACKED].join(', ')}`);
  }
  const { width, height } = size;
  const [shiftX, shiftY] = shifts;
  const pixels = width * height;
  const chromaWidth = (width + shiftX) >> shiftX;
  const chromaCount = chromaWidth * ((height + shiftY) >> shiftY);
  checkLength(format, size, bytes, pixels * (format === 'I420A' ? 2 : 1) + 2 * chromaCount);

  // In 65,536ths, to keep the loop in whole numbers.
  const luma = Int32Array.from({ length: 256 }, (_, y) => 65536 * ((fullRange ? y : ((y - 16) * 255) / 219) + 0.5));
  const scaled = (factor: number) => Math.round(65536 * factor * (fullRange ? 1 : 255 / 224)) | 0;
  const [redV, greenU, greenV, blueU] = [scaled(1.402), scaled(0.344136), scaled(0.714136), scaled(1.772)];
  const channels = isNeutral(bytes.subarray(pixels, pixels + 2 * chromaCount)) ? 1 : 3;
  const data = new Uint8ClampedArray(pixels * channels);
  const picture = { width, height, channels, data: new Uint8Array(data.buffer) } as const;
  if (channels === 1) {
    for (let at = 0; at < pixels; at++) data[at] = (luma[bytes[at] as number] as number) >> 16;
    return picture;
  }
  const step = format === 'NV12' ? 2 : 1;
  const toV = format === 'NV12' ? 1 : chromaCount;
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    const row = pixels + (y >> shiftY) * chromaWidth * step;
    for (let x = 0; x < width; x++, to += 3) {
      const at = row + (x >> shiftX) * step;
      const u = (bytes[at] as number) - 128;
      const v = (bytes[at + toV] as number) - 128;
      const light = luma[bytes[from++] as number] as number;
      data[to] = (light + redV * v) >> 16;
      data[to + 1] = (light - greenU * u - greenV * v) >> 16;
      data[to + 2] = (light + blueU * u) >> 16;
    }
  }
  return picture;
}
