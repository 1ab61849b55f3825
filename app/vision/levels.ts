import type { Rgb, Size } from '../patterns/pattern.ts';
import { viewOf, type Picture } from './picture.ts';
import { Scratch } from './scratch.ts';

/** The mean of some of a picture's channels. Whole numbers halve the memory that 12 megapixels must pass through. */
export interface Levels extends Size {
  data: Uint16Array;
}

/** It divides by one, two or three channels, of one pixel or four. */
export const STEPS_A_CODE = 24;

function greyLevels(codes: Uint8Array, data: Uint16Array): Uint16Array {
  for (let at = 0; at < data.length; at++) data[at] = STEPS_A_CODE * (codes[at] as number);
  return data;
}

/** Which bytes of a pixel's word to take, and the steps that each of their codes counts. */
const choiceOf = ([red, green, blue]: Rgb) => ({
  mask: 255 * (red | (green << 8) | (blue << 16)),
  steps: (STEPS_A_CODE / (red + green + blue)) | 0,
});

const sumOfBytes = (word: number) => (word & 255) + ((word >> 8) & 255) + (word >> 16);

/** For a pixel that may be the last: a word that starts at it may end beyond the picture, so this starts a byte early. */
const safeWordAt = (words: DataView, at: number) => words.getInt32((at - 1) | 0, true) >> 8;

/** Two pixels at a time, as the halves of a word. */
function sumChannels(words: DataView, channels: number, mask: number, steps: number, pairs: DataView): void {
  const [stride, end] = [2 * channels, pairs.byteLength & ~3];
  for (let to = 0, from = 0; to < end; to = (to + 4) | 0, from = (from + stride) | 0) {
    const first = sumOfBytes(words.getInt32(from, true) & mask);
    const second = sumOfBytes(safeWordAt(words, from + channels) & mask);
    pairs.setInt32(to, Math.imul(steps, first | (second << 16)), true);
  }
}

/** `chosen` has 1 for each channel to take. */
export function levelsOf(
  { width, height, channels, data: codes }: Picture,
  chosen: Rgb,
  scratch = new Scratch(),
): Levels {
  const data = scratch.take(width * height);
  if (channels === 1) return { width, height, data: greyLevels(codes, data) };
  const { mask, steps } = choiceOf(chosen);
  const words = viewOf(codes);
  sumChannels(words, channels, mask, steps, viewOf(data));
  // The last pixel may have no partner.
  data[data.length - 1] = steps * sumOfBytes(safeWordAt(words, (data.length - 1) * channels) & mask);
  return { width, height, data };
}

/** The same of a colour picture, at half its size. */
export function halvedLevelsOf(picture: Picture, chosen: Rgb): Levels {
  const { channels } = picture;
  const [width, height] = [picture.width >> 1, picture.height >> 1];
  const { mask, steps } = choiceOf(chosen);
  const words = viewOf(picture.data);
  const below = picture.width * channels;
  const data = new Uint16Array(width * height);
  const pairAt = (from: number) =>
    sumOfBytes(words.getInt32(from, true) & mask) + sumOfBytes(safeWordAt(words, from + channels) & mask);
  for (let y = 0, at = 0; y < height; y++) {
    for (let from = 2 * y * below, end = at + width; at < end; at++, from += 2 * channels)
      data[at] = (steps * (pairAt(from) + pairAt(from + below))) >> 2;
  }
  return { width, height, data };
}

/** In codes, between pixels. A pixel's centre is half a pixel from its corner. */
export function codeAt({ width, height, data }: Levels, x: number, y: number): number {
  const column = x < 0.5 ? 0 : x < width - 0.501 ? x - 0.5 : width - 1.001;
  const row = y < 0.5 ? 0 : y < height - 0.501 ? y - 0.5 : height - 1.001;
  const at = (row | 0) * width + (column | 0);
  const across = column - (column | 0);
  const top = (data[at] as number) * (1 - across) + (data[at + 1] as number) * across;
  const bottom = (data[at + width] as number) * (1 - across) + (data[at + width + 1] as number) * across;
  return (top + (row - (row | 0)) * (bottom - top)) * (1 / STEPS_A_CODE);
}

/** With less of a single pixel's noise. */
export const softCodeAt = (levels: Levels, x: number, y: number): number =>
  (codeAt(levels, x - 0.5, y - 0.5) + codeAt(levels, x + 0.5, y + 0.5)) / 2;
