import type { Measurement } from '../limits/measurement.ts';
import type { Profile } from '../profiles/profile.ts';
import type { EdgeMs } from './fixture.ts';
import { measureIntervals, withoutRepeats } from './intervals.ts';
import type { Edge } from './switchboard.ts';

/** About twenty power-ups. Later ones leave their intervals on record, and not their edges. */
const KEPT_EDGES = 240;

/** A session's intervals. Its thousandth power-up is judged as quickly as its first, which happens inside a maximum. */
export class IntervalLog {
  private readonly seen = new Map<string, number>();
  /** Of the power-ups that are over. */
  private untaken: Measurement[] = [];
  private broken: Measurement | undefined;
  /** Where the present power-up begins among the edges, and how many of its intervals have been taken. */
  private firstEdge = 0;
  private taken = 0;
  /** Where the edges that are not kept begin. */
  private lastFirstEdge = 0;

  constructor(
    private readonly profile: Profile,
    private readonly edgeMs: EdgeMs,
    private readonly edges: Edge[],
    /** When the rails were last measured low. */
    public dischargedAt: number,
  ) {}

  get firstBroken(): Measurement | undefined {
    return this.broken ?? this.present().find(({ outcome }) => outcome !== 'pass');
  }

  /** Those that have ended since the last call. */
  take(): Measurement[] {
    const present = this.present();
    const fresh = [...this.untaken.splice(0), ...present.slice(this.taken)];
    this.taken = present.length;
    return withoutRepeats(fresh);
  }

  /** The rails have been measured low, and another power-up may follow. */
  closePowerUp(now: number): void {
    this.broken = this.firstBroken;
    this.untaken = withoutRepeats([...this.untaken, ...this.present(this.seen).slice(this.taken)]);
    if (this.firstEdge > KEPT_EDGES) this.edges.splice(this.lastFirstEdge, this.firstEdge - this.lastFirstEdge);
    else this.lastFirstEdge = this.firstEdge;
    [this.firstEdge, this.taken, this.dischargedAt] = [this.edges.length, 0, now];
  }

  private present(seen = new Map(this.seen)): Measurement[] {
    return measureIntervals(this.profile, this.edgeMs, this.edges.slice(this.firstEdge), [this.dischargedAt], seen);
  }
}
