import type { Label } from '../labels/decode.ts';
import type { Clock } from '../time/clock.ts';

/** Whoever comes back after this long may well have another panel in their hands. */
const KEPT_MS = 120_000;

export interface FirstLabels {
  panelId: string | null;
  /** A serial or a customer barcode that the gate has asked for the other of. */
  label: Label | null;
}

const NONE: FirstLabels = { panelId: null, label: null };

/** A panel's first labels, while they wait for its last. They go with the next one scanned, or not at all. */
export class ScannedLabels {
  waiting = NONE;
  private keptAt = 0;

  constructor(private readonly clock: Clock) {}

  keep(labels: Partial<FirstLabels>): void {
    this.expire();
    this.waiting = { ...this.waiting, ...labels };
    this.keptAt = this.clock.now();
  }

  /** A second label of the same kind is another panel's, so nothing from before it is. */
  takeFor(label: Label): FirstLabels {
    this.expire();
    const { panelId, label: first } = this.waiting;
    this.drop();
    if (first?.kind !== label.kind) return { panelId, label: first };
    return first.id === label.id ? { panelId, label: null } : NONE;
  }

  expire(): void {
    if (this.clock.now() - this.keptAt > KEPT_MS) this.drop();
  }

  drop(): void {
    this.waiting = NONE;
  }
}
