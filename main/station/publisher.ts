const MIN_GAP_MS = 15;
/** Longer than the tightest maxima, and too short for an operator to be misled. */
const HOLD_MS = 100;
/** Where one slot's window opens as another's closes. */
const LONGEST_HOLD_MS = 400;

/** Sends the state to whoever listens: at once after a quiet spell, and otherwise at a rate that a screen can draw. */
export class Publisher<State> {
  private readonly listeners = new Set<(state: State) => void>();
  private resting = false;
  private stale = false;
  private rest: NodeJS.Timeout | undefined;
  private heldSince: number | undefined;

  /** An open timed window holds the news back, as a screen that redraws takes the cores from a power interval's maximum. */
  constructor(
    private readonly snapshot: () => State,
    /** Of the last to open. Infinite while all are closed. */
    private readonly windowAgeMs: () => number,
  ) {}

  subscribe(listener: (state: State) => void): () => void {
    this.listeners.add(listener);
    listener(this.snapshot());
    return () => this.listeners.delete(listener);
  }

  readonly changed = (): void => {
    if (this.listeners.size === 0) return;
    this.stale = true;
    if (this.resting) return;
    this.resting = true;
    setImmediate(this.flush);
  };

  /** For news that someone is waiting for. It cuts a rest short. */
  urgent(): void {
    this.changed();
    if (this.rest === undefined) return;
    clearTimeout(this.rest);
    this.rest = undefined;
    setImmediate(this.flush);
  }

  private readonly flush = (): void => {
    this.rest = undefined;
    this.resting = this.stale && this.listeners.size > 0;
    if (!this.resting) return;
    if (!this.mustHold()) this.send();
    this.rest = setTimeout(this.flush, MIN_GAP_MS);
  };

  private mustHold(): boolean {
    const ageMs = this.windowAgeMs();
    if (ageMs === Infinity) return false;
    this.heldSince ??= performance.now();
    return performance.now() - this.heldSince < (ageMs < HOLD_MS ? LONGEST_HOLD_MS : HOLD_MS);
  }

  private send(): void {
    this.stale = false;
    this.heldSince = undefined;
    const state = this.snapshot();
    for (const listener of this.listeners) listener(state);
  }
}
