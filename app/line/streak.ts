import { entersYield, type RunSummary } from '../runs/record.ts';
import type { LineParts } from './parts.ts';

const KEY = 'failure-streak';
const BY_SLOT = 'failure-streaks-by-slot';

type Streak = { step: string; count: number } | undefined;

const after = (streak: Streak, step: string | undefined): Streak =>
  step === undefined ? undefined : { step, count: 1 + (streak?.step === step ? streak.count : 0) };

/**
 * Many failures in a row at one step point at a bad lot, or at the fixture. So each slot has a count too,
 * which the other slots' passes do not clear. Nor does a restart.
 */
export class FailureStreak {
  private streak: Streak;
  private bySlot: Record<number, Streak>;

  constructor(private readonly parts: LineParts) {
    this.streak = parts.memory.get(KEY);
    this.bySlot = parts.memory.get(BY_SLOT) ?? {};
  }

  /** The step at which the line has stopped. */
  get stoppedAt(): string | undefined {
    return [this.streak, ...Object.values(this.bySlot)].find((streak) => this.isTooLong(streak))?.step;
  }

  count(run: RunSummary): void {
    // A run that was already going must not start a stopped line again.
    if (!entersYield(run) || this.stoppedAt !== undefined) return;
    const [whole, own] = [this.streak, this.bySlot[run.slot]].map((streak) => after(streak, run.cause?.step));
    this.keep(whole, { ...this.bySlot, [run.slot]: own });
    if (this.stoppedAt === undefined) return;
    const what = this.isTooLong(whole)
      ? `${whole?.count} failures in a row`
      : `${own?.count} failures in a row in slot ${run.slot}`;
    this.parts.audit.record({ who: null, action: 'line-stopped', subject: this.stoppedAt, after: what });
  }

  clear(): void {
    this.keep(undefined, {});
  }

  private isTooLong(streak: Streak): boolean {
    const limit = this.parts.settings().config.line.stopAfterFailures;
    return limit > 0 && streak !== undefined && streak.count >= limit;
  }

  private keep(streak: Streak, bySlot: Record<number, Streak>): void {
    const { memory } = this.parts;
    if (streak ?? this.streak) memory.set(KEY, streak);
    if (JSON.stringify(bySlot) !== JSON.stringify(this.bySlot)) memory.set(BY_SLOT, bySlot);
    [this.streak, this.bySlot] = [streak, bySlot];
  }
}
