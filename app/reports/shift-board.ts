import type { Settings } from '../config/settings.ts';
import type { RunArchive, ScopedSummary } from './scope.ts';
import { YieldTally, type YieldFigures } from './yield.ts';
import { shiftAt, type ShiftPeriod } from '../shifts/schedule.ts';
import type { Clock } from '../time/clock.ts';

/** This shift's counts, kept ready so that drawing the screen never reads the database. */
export class ShiftBoard {
  current: { period: ShiftPeriod; figures: YieldFigures };
  private tally = new YieldTally();

  constructor(
    private readonly archive: RunArchive,
    private readonly settings: () => Settings,
    private readonly clock: Clock,
  ) {
    this.current = this.count(this.periodNow());
  }

  recount(): void {
    this.current = this.count(this.periodNow());
  }

  /** Starts afresh when the shift has changed. */
  turnOver(): boolean {
    const period = this.periodNow();
    const turned = JSON.stringify(period) !== JSON.stringify(this.current.period);
    if (turned) this.current = this.count(period);
    return turned;
  }

  add(run: ScopedSummary): void {
    const { period } = this.current;
    if (this.turnOver() || run.shift.start !== period.start) return;
    this.tally.add(run);
    this.current = { period, figures: this.tally.figures() };
  }

  private periodNow(): ShiftPeriod {
    return shiftAt(this.settings().config, this.clock.wallMs());
  }

  private count(period: ShiftPeriod) {
    this.tally = new YieldTally();
    for (const run of this.archive.summaries({ from: period.date, to: period.date, shift: period.name }))
      this.tally.add(run);
    return { period, figures: this.tally.figures() };
  }
}
