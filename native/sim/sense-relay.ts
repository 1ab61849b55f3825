import type { Clock } from '../../app/time/clock.ts';

/** Assumed, from the sheets of small signal relays. */
const LEAVES_MS = 3;
const SETTLED_MS = 12;

/** Moves the meters from the panel's side of the load switches to the supplies'. */
export class SimSenseRelay {
  private driven = false;
  private changedAt = -Infinity;

  constructor(private readonly clock: Clock) {}

  drive(driven: boolean): void {
    if (driven !== this.driven) this.changedAt = this.clock.now();
    this.driven = driven;
  }

  /** Neither, while it travels and bounces. */
  get side(): 'panel' | 'supply' | undefined {
    const sinceMs = this.clock.now() - this.changedAt;
    if (sinceMs >= LEAVES_MS && sinceMs < SETTLED_MS) return undefined;
    return this.driven === sinceMs >= SETTLED_MS ? 'supply' : 'panel';
  }
}
