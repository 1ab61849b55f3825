import type { Size } from '../../app/patterns/pattern.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import type { Picture } from '../../app/vision/picture.ts';
import { isJpeg, jpegDecoder, jpegHeader } from './jpeg.ts';
import { upright } from './orientation.ts';
import { decodePng, isPng, pngSize } from './png.ts';

export const MAX_PICTURE_BYTES = 100_000_000;
const MAX_MEGAPIXELS = 32;
const MAX_SIDE_PX = 16_384;

export function checkPictureBytes(name: string, bytes: number): void {
  if (bytes <= MAX_PICTURE_BYTES) return;
  throw new Refusal('picture.too-large', { file: name, megabytes: MAX_PICTURE_BYTES / 1e6 });
}

function checkPixels(file: string, { width, height }: Size): void {
  if (width * height === 0) throw new Error('it has no pixels');
  if (width * height <= MAX_MEGAPIXELS * 1e6 && Math.max(width, height) <= MAX_SIDE_PX) return;
  throw new Refusal('picture.too-many-pixels', { file, width, height, megapixels: MAX_MEGAPIXELS, side: MAX_SIDE_PX });
}

function greyOf({ width, height, channels, data }: Picture): Picture {
  const grey = new Uint8Array(width * height);
  for (let index = 0; index < grey.length; index++) grey[index] = data[channels * index] as number;
  return { width, height, channels: 1, data: grey };
}

/** A PNG or JPEG, known by its content. `name` is only for a refusal's text. */
export async function decodePicture(name: string, bytes: Uint8Array): Promise<Picture> {
  checkPictureBytes(name, bytes.length);
  if (!isPng(bytes) && !isJpeg(bytes)) throw new Refusal('picture.format', { file: name });
  const [sizeOf, decode] = isPng(bytes) ? [pngSize, decodePng] : [jpegHeader, await jpegDecoder()];
  try {
    checkPixels(name, sizeOf(bytes));
    const { grey, orientation, ...picture } = await decode(bytes);
    return upright(grey && picture.channels > 1 ? greyOf(picture) : picture, orientation);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal('picture.damaged', { file: name, detail: describe(error) });
  }
}
