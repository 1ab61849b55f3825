import { viewOf, type Picture } from '../../app/vision/picture.ts';
import { hasText } from './header.ts';

const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;

/** From EXIF's TIFF block. One that cannot be read leaves the picture as it is stored. */
export function orientationIn(tiff: Uint8Array): number {
  if (tiff.length < 8) return 1;
  const view = viewOf(tiff);
  const little = hasText(tiff, 0, 'II');
  const directory = view.getUint32(4, little);
  if (directory + 2 > tiff.length) return 1;
  const end = Math.min(tiff.length, directory + 2 + ENTRY_BYTES * view.getUint16(directory, little));
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    if (view.getUint16(at, little) === ORIENTATION_TAG) return view.getUint16(at + 8, little);
  }
  return 1;
}

export function upright(picture: Picture, orientation: number): Picture {
  if (orientation < 2 || orientation > 8) return picture;
  const { channels, data: stored } = picture;
  const stepX = [2, 3, 7, 8].includes(orientation) ? -channels : channels;
  const stepY = ([3, 4, 6, 7].includes(orientation) ? -channels : channels) * picture.width;
  const start = Math.max(0, -stepX) * (picture.width - 1) + Math.max(0, -stepY) * (picture.height - 1);
  const [width, height, across, down] =
    orientation > 4 ? [picture.height, picture.width, stepY, stepX] : [picture.width, picture.height, stepX, stepY];
  const data = new Uint8Array(stored.length);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = start + y * down; x < width; x++, from += across) {
      for (let channel = 0; channel < channels; channel++) data[to++] = stored[from + channel] as number;
    }
  }
  return { width, height, channels, data };
}
