import type { Size } from '../patterns/pattern.ts';
import type { Finding, Inspection } from '../vision/findings.ts';
import type { Expected } from '../vision/inspect.ts';

export type Seen = Inspection | { problem: 'no-camera'; detail: string };

export type Region = Pick<Finding, 'x' | 'y' | 'width' | 'height'>;

/** It holds only its latest picture. Nothing here rejects: a camera's trouble must not cost a run. */
export interface Camera {
  /** Resolves once the picture is taken, and the panel may show something else. */
  take(expected: Expected, signal: AbortSignal): Promise<{ seen: Promise<Seen> }>;
  /** A small JPEG of a part of the panel. Undefined where the picture was bad. */
  crop(region: Region): Promise<Uint8Array | undefined>;
  /** A JPEG for the screen: the panel, straightened, or a bad picture as it came. */
  view(): Promise<Uint8Array | undefined>;
}

/** Part of a USB camera's frame, as the screen has copied it. `bytes` is the length of the whole. */
export interface FramePiece extends Size {
  id: number;
  format: string;
  fullRange: boolean;
  bytes: number;
  offset: number;
  base64: string;
}

/** The station's side of a USB camera, which only the screen can open. */
export interface Frames {
  /** The id of the frame that is wanted. */
  readonly request: number | undefined;
  receive(piece: FramePiece): void;
  fail(id: number, detail: string): void;
}
