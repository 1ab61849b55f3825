import { entersYield, type RunSummary } from '../runs/record.ts';
import type { LineParts } from './parts.ts';

const KEY = 'failure-streak';

/** Many failures in a row at one step point at the fixture or a bad lot. A restart does not clear the count. */
export class FailureStreak {
  private streak: { step: string; count: number } | undefined;

  constructor(private readonly parts: LineParts) {
    this.streak = parts.memory.get(KEY);
  }

  /** The step at which the line has stopped. */
  get stoppedAt(): string | undefined {
    const limit = this.parts.settings().config.line.stopAfterFailures;
    return limit > 0 && this.streak && this.streak.count >= limit ? this.streak.step : undefined;
  }

  count(run: RunSummary): void {
    if (!entersYield(run)) return;
    const step = run.cause?.step;
    if (step === undefined) return this.clear();
    this.streak = { step, count: 1 + (this.streak?.step === step ? this.streak.count : 0) };
    this.parts.memory.set(KEY, this.streak);
    if (this.stoppedAt)
      this.parts.audit.record({
        who: null,
        action: 'line-stopped',
        subject: step,
        after: `${this.streak.count} failures in a row`,
      });
  }

  clear(): void {
    if (this.streak) this.parts.memory.set(KEY, undefined);
    this.streak = undefined;
  }
}
