import { MAX_SCAN_LENGTH } from '../labels/clean.ts';

const SHORTEST_SERIAL = 6;

/** A code that has a serial on each line reaches the PC as several scans, with no time between them to aim again. */
export class SplitCode {
  private text = '';
  private lastLine = '';
  private endedAt = -Infinity;

  /** The line alone, or after the earlier lines of its code. */
  join(line: string, startedAt: number, endedAt: number, longestGapMs: number): string {
    // Only the first line has the scanner's prefix.
    const before = this.lastLine.replace(/^\]\w\w/, '');
    const isAlike =
      line.length >= SHORTEST_SERIAL &&
      line.length === before.length &&
      line.slice(0, 3) === before.slice(0, 3) &&
      /\d{3}/.test(line);
    const continues = startedAt - this.endedAt <= longestGapMs && isAlike && line !== before;
    const joined = continues ? `${this.text}\n${line}` : line;
    if (!continues || joined.length <= MAX_SCAN_LENGTH) this.text = joined;
    [this.lastLine, this.endedAt] = [line, endedAt];
    return this.text;
  }
}
