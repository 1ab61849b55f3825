import type { Size } from '../../app/patterns/pattern.ts';
import type { Picture } from '../../app/vision/picture.ts';

/** What a file says of itself before its pixels. */
export interface Header extends Size {
  grey: boolean;
  /** As EXIF numbers it, from 1 (upright) to 8. */
  orientation: number;
}

/** Its pixels as they are stored: not yet upright, and a grey one may still have four channels. */
export type Decoded = Header & Picture;

/** The detector's loops are quick only while they meet one kind of array. */
export const asPlainBytes = (bytes: Uint8Array | Uint8ClampedArray): Uint8Array =>
  new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);

export const hasText = (bytes: Uint8Array, at: number, text: string): boolean =>
  [...text].every((letter, index) => bytes[at + index] === letter.charCodeAt(0));
