import { describe, expect, it } from 'vitest';
import { cropAround, straighten } from '../../../app/vision/views.ts';
import { fromVideoFrame } from '../../../app/vision/yuv.ts';
import { drawPanel } from '../../support/drawn.ts';

const codeAt = ({ width, channels, data }, x, y) => data[(y * width + x) * channels];
const plain = { degrees: 7, vignetting: 0, noise: 0 };

describe('views', () => {
  it('straightens a turned panel', () => {
    const { picture, corners } = drawPanel({ ...plain, mark: (x, y) => (x < 160 && y < 90 ? 60 : 200) });
    const flat = straighten(picture, corners, 160, 90);
    const codes = [
      [1, 1],
      [38, 21],
      [41, 21],
      [38, 24],
      [158, 88],
    ].map(([x, y]) => codeAt(flat, x, y));
    expect([flat.width, flat.height, codes]).toEqual([160, 90, [60, 60, 200, 200, 200]]);
  });

  it('averages what it shrinks', () => {
    const { picture, corners } = drawPanel({ ...plain, degrees: 0, mark: (x) => (x % 4 < 1 ? 0 : 200) });
    expect(new Set(straighten(picture, corners, 160, 90).data)).toEqual(new Set([150]));
  });

  it('puts a dot in the middle of its crop', () => {
    const { picture, corners } = drawPanel({ ...plain, mark: (x, y) => (Math.hypot(x - 480, y - 90) < 3 ? 0 : 200) });
    const crop = cropAround(picture, corners, { x: 0.75, y: 0.25, width: 0, height: 0 });
    expect([codeAt(crop, crop.width >> 1, crop.height >> 1), codeAt(crop, 0, 0)]).toEqual([0, 200]);
  });

  it.each([
    { x: 0.5, y: 0.5, width: 0.002, height: 1 },
    { x: 1, y: 0, width: 0.9, height: 0.9 },
  ])('keeps the crop of %j small', (place) => {
    const { picture, corners } = drawPanel(plain);
    const { width, height, data } = cropAround(picture, corners, place);
    expect(Math.max(width, height)).toBeLessThanOrEqual(256);
    expect(data).toHaveLength(width * height * 3);
  });
});

describe('video frames', () => {
  const size = { width: 4, height: 2 };
  const pixel = ({ channels, data }, at) => [...data.subarray(at * channels, at * channels + 3)];
  // BT.601's colour bars: red is 81, 90, 240 and blue is 41, 240, 110.
  const luma = [81, 81, 41, 41, 81, 81, 41, 41];

  it.each([
    ['I420', [90, 240, 240, 110]],
    ['I420A', [90, 240, 240, 110, ...Array(8).fill(255)]],
    ['NV12', [90, 240, 240, 110]],
    ['I422', [90, 240, 90, 240, 240, 110, 240, 110]],
    ['I444', [90, 90, 240, 240, 90, 90, 240, 240, 240, 240, 110, 110, 240, 240, 110, 110]],
  ])('reads red and blue from %s', (format, chroma) => {
    const picture = fromVideoFrame(format, size, Uint8Array.from([...luma, ...chroma]), false);
    const seen = [...pixel(picture, 5), ...pixel(picture, 6)];
    [255, 0, 0, 0, 0, 255].forEach((code, at) => expect(Math.abs(seen[at] - code)).toBeLessThanOrEqual(1));
  });

  it('tells NV12 from I420, in full range and at an odd size', () => {
    const bytes = Uint8Array.of(100, 100, 100, 128, 128, 178, 128);
    expect(pixel(fromVideoFrame('NV12', { width: 3, height: 1 }, bytes, true), 2)).toEqual([100, 83, 189]);
    expect(pixel(fromVideoFrame('I420', { width: 3, height: 1 }, bytes, true), 0)).toEqual([170, 64, 100]);
  });

  it('gives a grey picture for a frame with no colour', () => {
    const picture = fromVideoFrame('I420', { width: 2, height: 2 }, Uint8Array.of(16, 235, 0, 126, 128, 128), false);
    expect([picture.channels, ...picture.data]).toEqual([1, 0, 255, 0, 128]);
  });

  it.each([
    ['RGBA', [1, 2, 3]],
    ['RGBX', [1, 2, 3]],
    ['BGRA', [3, 2, 1]],
    ['BGRX', [3, 2, 1]],
  ])('orders the channels of %s', (format, wanted) => {
    const bytes = Buffer.of(1, 2, 3, 4);
    expect(pixel(fromVideoFrame(format, { width: 1, height: 1 }, bytes, true), 0)).toEqual(wanted);
    expect([...bytes]).toEqual([1, 2, 3, 4]);
  });

  it('names another format, and a wrong length', () => {
    expect(() => fromVideoFrame('I420P10', size, new Uint8Array(24), true)).toThrow(/I420P10 is not one of I420,/);
    expect(() => fromVideoFrame('I420', size, new Uint8Array(11), true)).toThrow(/has 12 bytes, but this one has 11/);
  });
});
