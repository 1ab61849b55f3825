import type { Point, Size } from '../patterns/pattern.ts';
import { clamp } from './numbers.ts';
import { Perspective } from './perspective.ts';
import type { Corners, Picture } from './picture.ts';

const CROP_PX = 256;
const LEAST_CROP_PX = 64;
const MOST_SAMPLES_A_SIDE = 8;

/** A box of the panel, square on. Each pixel is the mean of those that it covers. */
function resample(picture: Picture, view: Perspective, corner: Point, box: Size, { width, height }: Size): Picture {
  const channels = picture.channels === 1 ? 1 : 3;
  const samples = (covered: number) => clamp(Math.ceil(covered - 0.01), 1, MOST_SAMPLES_A_SIDE);
  const across = samples((box.width * view.sizePx.width) / width);
  const down = samples((box.height * view.sizePx.height) / height);
  const data = new Uint8Array(width * height * channels);
  const sums = new Uint32Array(width * channels);
  for (let row = 0; row < height; row++) {
    sums.fill(0);
    for (let part = 0; part < down; part++) {
      const y = corner.y + (box.height * (row + (part + 0.5) / down)) / height;
      let from = view.toPicture(corner.x, y);
      for (let column = 0; column < width; column++) {
        const to = view.toPicture(corner.x + (box.width * (column + 1)) / width, y);
        for (let sample = 0.5; sample < across; sample++) {
          const sourceX = clamp(from.x + ((to.x - from.x) * sample) / across, 0, picture.width - 1) | 0;
          const sourceY = clamp(from.y + ((to.y - from.y) * sample) / across, 0, picture.height - 1) | 0;
          const at = (sourceY * picture.width + sourceX) * picture.channels;
          for (let channel = 0; channel < channels; channel++) {
            (sums[column * channels + channel] as number) += picture.data[at + channel] as number;
          }
        }
        from = to;
      }
    }
    for (let at = 0; at < sums.length; at++)
      data[row * sums.length + at] = (sums[at] as number) / (across * down) + 0.5;
  }
  return { width, height, channels, data };
}

/** The whole panel, square on. */
export const straighten = (picture: Picture, corners: Corners, width: number, height: number): Picture =>
  resample(picture, new Perspective(corners), { x: 0, y: 0 }, { width: 1, height: 1 }, { width, height });

/** One defect with some surround. A line is shown by its middle, at the camera's resolution, as shrinking would lose it. */
export function cropAround(picture: Picture, corners: Corners, place: Point & Size): Picture {
  const view = new Perspective(corners);
  const { width, height } = view.sizePx;
  const sidesPx = [place.width * width, place.height * height];
  const [longPx, shortPx] = [Math.max(...sidesPx), Math.min(...sidesPx)];
  // The corners alone do not hold the lens's distortion, so the crop leaves room for it.
  const leastPx = clamp(width / 25, LEAST_CROP_PX, CROP_PX);
  const sidePx = Math.max(
    leastPx,
    longPx > 10 * shortPx ? Math.min(2.5 * longPx, Math.max(CROP_PX, 4 * shortPx)) : 2.5 * longPx,
  );
  const box = { width: Math.min(1, sidePx / width), height: Math.min(1, sidePx / height) };
  const start = (middle: number, size: number) => clamp(middle - size / 2, -0.01, 1.01 - size);
  const scale = Math.min(1, CROP_PX / Math.max(box.width * width, box.height * height));
  const pixels = (length: number) => Math.max(1, Math.round(length * scale));
  const size = { width: pixels(box.width * width), height: pixels(box.height * height) };
  return resample(picture, view, { x: start(place.x, box.width), y: start(place.y, box.height) }, box, size);
}
