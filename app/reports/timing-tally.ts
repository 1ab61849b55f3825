import { localTime, zoneOffsetMs } from '../shifts/local-time.ts';
import type { RunFacts } from './digest.ts';
import { Groups, round } from './tallies.ts';

const HOUR_MS = 3_600_000;

const median = (values: number[]) =>
  values.length > 0 ? (Float64Array.from(values).sort()[values.length >> 1] ?? null) : null;
const seconds = (ms: number | null) => round(ms === null ? null : ms / 1000, 3);

/** Output by the hour, and cycle time. */
export class TimingTally {
  /** Keyed by the instant, so that the hour that a clock change repeats appears twice. */
  private readonly hours = new Groups<
    { start: string; hour: string; pass: number; fail: number; other: number },
    number
  >();
  private readonly testMs: number[] = [];
  private readonly paceMs: number[] = [];
  private readonly lastStart = new Map<string, number>();

  add({ startedAt, shift: { timeZone }, outcome, station, durationMs }: RunFacts): void {
    const startMs = Date.parse(startedAt);
    const hourMs = startMs - ((startMs + zoneOffsetMs(startMs, timeZone)) % HOUR_MS);
    const hour = this.hours.of(hourMs, () => {
      const local = `${localTime(startedAt, timeZone).slice(0, 13)}:00`;
      return { start: new Date(hourMs).toISOString(), hour: local, pass: 0, fail: 0, other: 0 };
    });
    hour[outcome === 'pass' || outcome === 'fail' ? outcome : 'other']++;
    const sinceMs = startMs - (this.lastStart.get(station) ?? Infinity);
    if (sinceMs > 0) this.paceMs.push(sinceMs);
    this.lastStart.set(station, startMs);
    if (outcome === 'pass') this.testMs.push(durationMs);
  }

  figures() {
    return {
      perHour: this.hours.sorted(),
      cycleTime: {
        medianTestSeconds: seconds(median(this.testMs)),
        medianScanToScanSeconds: seconds(median(this.paceMs)),
      },
    };
  }
}
