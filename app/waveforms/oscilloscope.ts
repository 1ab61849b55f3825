/** The names of what an oscilloscope's channels may be on. */
export const voltsOf = (rail: string): string => `${rail}-volts`;
export const ampsOf = (rail: string): string => `${rail}-amps`;
/** A photodiode's amplifier, in volts. */
export const LIGHT = 'light';

export interface Range {
  low: number;
  high: number;
}

export interface Capture {
  /** By signal, in its own unit: what must fit on the screen. */
  ranges: Record<string, Range>;
  /** At least this long. */
  spanMs: number;
  leastPoints: number;
  /** It waits for this signal to rise through the level. Without one it starts at once, and each point is a mean. */
  trigger?: { signal: string; level: number };
}

export interface Waveform {
  stepMs: number;
  values: Float32Array;
  /** One step of the converter. */
  resolution: number;
  /** It left the screen, so it is no reading. */
  clipped: boolean;
}

export interface Oscilloscope {
  /** Its answer to *IDN?, once it has been asked. */
  readonly identity?: string;
  /**
   * Resolves once it is armed, or without a trigger once it is recording. The result waits for the end of
   * that capture, and gives it by signal. The same object, given twice in a row, is set up only once.
   */
  arm(capture: Capture, signal: AbortSignal): Promise<() => Promise<Record<string, Waveform>>>;
}
