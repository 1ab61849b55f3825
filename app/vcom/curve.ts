export interface FlickerReading {
  code: number;
  /** FMA, in percent. */
  flicker: number;
}

/** Flicker is a floor and a V, added in quadrature. Slopes are in percent per code. */
export interface Curve {
  optimum: number;
  floor: number;
  slopeBelow: number;
  slopeAbove: number;
}

export function flickerOn({ optimum, floor, slopeBelow, slopeAbove }: Curve, code: number): number {
  return Math.hypot(floor, (code - optimum) * (code < optimum ? slopeBelow : slopeAbove));
}

/** What a run keeps of its tuning. */
export interface Tuning {
  chip: string;
  /** Parts of the chip's protocol are unconfirmed. */
  unconfirmed: boolean;
  method: 'fit' | 'bracket' | 'by-eye';
  window: [number, number];
  readings: FlickerReading[];
  curve: Curve | null;
  /** Only for a chip with two, of which just this one is tuned. Null where the panel's own board chooses. */
  bank?: number | null;
  storedBefore: number;
  code: number | null;
  committed: boolean;
}
