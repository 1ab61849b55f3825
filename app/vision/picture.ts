import type { Point, Size } from '../patterns/pattern.ts';

/** Eight bits a channel, row by row from the top left: grey, RGB, or RGB and a byte that is ignored. */
export interface Picture extends Size {
  channels: 1 | 3 | 4;
  data: Uint8Array;
}

/** The panel's lit area in a picture, in its pixels: top left, top right, bottom right, bottom left. */
export type Corners = readonly [Point, Point, Point, Point];

/** To read or write neighbours as one word, which is the quicker for having one check of the bounds. */
export const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array | Uint16Array): DataView =>
  new DataView(buffer, byteOffset, byteLength);
