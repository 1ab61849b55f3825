import type { Pattern, Size } from '../patterns/pattern.ts';

export interface DisplayMode extends Size {
  /** Undefined where the host cannot tell. */
  refreshHz?: number;
}

export interface FoundDisplay extends Size {
  name: string;
  /** The operator's window is on it. */
  isOperators: boolean;
}

/** The video output that feeds the panel. It rejects with a StationFault when it is missing. */
export interface Display {
  /** Resolves once the pattern has been painted, with the mode it was painted in. */
  show(pattern: Pattern): Promise<DisplayMode>;
  /** Rejects if the last pattern is no longer on the display as it was painted. */
  confirm?(): Promise<void>;
}

export const describeSize = ({ width, height }: Size): string => `${width}×${height}`;
