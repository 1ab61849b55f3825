import type { Profile } from '../profiles/profile.ts';
import { intervalsOf } from '../profiles/sequence.ts';
import type { Clock } from '../time/clock.ts';

/** Open while an interval with a maximum runs, and while the logic is on without video. Whatever can block waits for it to close. */
export class TimedWindow {
  private openedAt: number | undefined;
  private waiting: (() => void)[] = [];

  constructor(private readonly clock: Clock) {}

  get isOpen(): boolean {
    return this.openedAt !== undefined;
  }

  /** Infinite while closed. */
  get ageMs(): number {
    return this.openedAt === undefined ? Infinity : this.clock.now() - this.openedAt;
  }

  open(): void {
    if (!this.isOpen) this.clock.precedence?.take();
    this.openedAt = this.clock.now();
  }

  close(): void {
    if (this.isOpen) this.clock.precedence?.giveBack();
    this.openedAt = undefined;
    this.waiting.splice(0).forEach((resume) => resume());
  }

  async closed(): Promise<void> {
    while (this.isOpen) await new Promise<void>((resume) => this.waiting.push(resume));
  }
}

/** As long as a transfer may need on a busy PC. */
const LEAST_PATIENCE_MS = 30;

/** A transfer that has used most of a maximum has broken it, and waiting longer only keeps the logic on without video. */
export const patienceInWindowMs = ({ sequence }: Profile): number =>
  Math.max(LEAST_PATIENCE_MS, 0.8 * Math.min(...intervalsOf(sequence).map(({ span }) => span.max ?? Infinity)));
