// What passes between a camera and its thread.
import type { Region, Seen } from '../../app/inspection/camera.ts';
import type { Size } from '../../app/patterns/pattern.ts';
import { describe } from '../../app/text/errors.ts';
import type { Expected } from '../../app/vision/inspect.ts';
import type { Scene } from '../../native/sim/photo.ts';

export type Raw =
  | { kind: 'file'; name: string; bytes: Uint8Array }
  | { kind: 'frame'; format: string; size: Size; fullRange: boolean; bytes: Uint8Array }
  | { kind: 'scene'; scene: Scene };

/** Where pictures come from. */
export interface Source {
  /** Resolves once the picture is taken, or rejects with why it was not. Its content may still be on its way. */
  take(signal: AbortSignal): Promise<{ raw: Promise<Raw> }>;
}

export interface Work {
  inspect(order: { raw: Raw; expected: Expected }): Promise<Seen>;
  crop(region: Region): Promise<Uint8Array | undefined>;
  view(nothing: undefined): Promise<Uint8Array | undefined>;
}

export interface Order<Name extends keyof Work = keyof Work> {
  name: Name;
  input: Parameters<Work[Name]>[0];
}

export type Done<Name extends keyof Work> = Awaited<ReturnType<Work[Name]>>;

export const unseen = (error: unknown): Seen => ({ problem: 'no-camera', detail: describe(error) });
