import type { Pattern, Size } from '../patterns/pattern.ts';
import type { VideoMode } from '../profiles/profile.ts';

export interface DisplayMode extends Size {
  /** Undefined where the host cannot tell. */
  refreshHz?: number;
}

export interface FoundDisplay extends Size {
  name: string;
  /** The operator's window is on it. */
  isOperators: boolean;
}

export type WantedMode = Omit<VideoMode, 'test'>;

export interface ModeControl {
  /** False where the station cannot set the display to that. */
  setMode?(mode: WantedMode): Promise<boolean>;
  /** During the work, a picture that goes or changes its size is not a lost one. */
  whileChanging?<T>(work: () => Promise<T>): Promise<T>;
}

/** The video output that feeds the panel. It rejects with a StationFault when it is missing. */
export interface Display extends ModeControl {
  /** Resolves once the pattern has been painted, with the mode it was painted in. */
  show(pattern: Pattern): Promise<DisplayMode>;
  /** Rejects if the last pattern is no longer on the display as it was painted. */
  confirm?(): Promise<void>;
}

export const describeSize = ({ width, height }: Size): string => `${width}×${height}`;

export const describeMode = ({ refreshHz, ...size }: DisplayMode) =>
  `${describeSize(size)}${refreshHz === undefined ? '' : ` ${refreshHz} Hz`}`;

/** 59.94 Hz is 60 Hz, and Windows calls it 59. */
const REFRESH_TOLERANCE_HZ = 1;

export function isMode({ width, height, refreshHz, minHz = 0, maxHz = Infinity }: WantedMode, found: DisplayMode) {
  const hz = found.refreshHz ?? refreshHz;
  const isRate = Math.abs(refreshHz - hz) <= REFRESH_TOLERANCE_HZ && hz >= minHz && hz <= maxHz;
  return width === found.width && height === found.height && isRate;
}
