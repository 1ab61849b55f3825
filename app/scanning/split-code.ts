import { MAX_SCAN_LENGTH, toHalfWidth } from '../labels/clean.ts';

const SHORTEST_SERIAL = 6;

/** A code that has a serial on each line reaches the PC as several scans, with no time between them to aim again. */
export class SplitCode {
  private text = '';
  private lastLine = '';
  private endedAt = -Infinity;

  /** The line alone, or after the earlier lines of its code. */
  join(line: string, startedAt: number, endedAt: number, longestGapMs: number): string {
    const { lastLine } = this;
    // Only the first line has the scanner's prefix.
    const isAlike =
      line.length >= SHORTEST_SERIAL && /\d{3}/.test(line) && [0, 3].includes(lastLine.length - line.length);
    const continues =
      startedAt - this.endedAt <= longestGapMs && isAlike && !toHalfWidth(lastLine).endsWith(toHalfWidth(line));
    const joined = continues ? `${this.text}\n${line}` : line;
    if (!continues || joined.length <= MAX_SCAN_LENGTH) this.text = joined;
    [this.lastLine, this.endedAt] = [line, endedAt];
    return this.text;
  }
}
