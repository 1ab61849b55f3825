/** A value that the probe could not give is NaN, which passes no limit. */
export interface Light {
  /** cd/m². */
  lv: number;
  x: number;
  y: number;
  /** The probe does not vouch for it, as it is below its range. */
  belowRange?: boolean;
}

export interface Probe {
  /** Its model, serial and firmware, once it has been asked. */
  readonly identity?: string;
  /** The lowest luminance that it guarantees. Undefined where only its own `belowRange` tells. */
  readonly floorLv: number | undefined;
  /** Sets it up for a panel's frame rate, and zeroes it if it asks for that. */
  prepare(frameHz: number): Promise<void>;
  light(): Promise<Light>;
  /** FMA in percent, with the luminance that it was read at. */
  flicker(): Promise<{ percent: number; lv: number }>;
}

/** A lit white or grey is far above this, and a capped probe far below. */
export const DARK_BELOW_LV = 1;
