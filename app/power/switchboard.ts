import { entryOf } from '../files/schema-parts.ts';
import type { EdgeName } from '../profiles/sequence.ts';
import { StationFault } from '../text/errors.ts';
import { sleepUntil, type Clock } from '../time/clock.ts';
import { signalOf, type Fixture, type RailHardware } from './fixture.ts';

/** A signal changed at some instant between `before` and `after`. */
export interface Edge extends EdgeName {
  before: number;
  after: number;
  /** Part of an emergency power-down, which keeps the order and skips the waits. */
  hurried?: boolean;
}

/** Keeps rounding from ever making a wait a hair short. */
const GUARD_MS = 0.1;
const OFF_TRIES = 3;

/** Switches the panel's signals one at a time, and remembers when each changed. */
export class Switchboard {
  readonly edges: Edge[] = [];
  /** What may be on. A write that failed may still have landed. */
  readonly live = new Set<string>();
  /** What is known to be on, and is not being switched off. */
  readonly steady = new Set<string>();
  /** The first failure of a write that was then tried again. */
  firstFailure: unknown;

  constructor(
    readonly fixture: Fixture,
    readonly clock: Clock,
    private readonly onEdge: () => void = () => undefined,
  ) {}

  rail(name: string): RailHardware {
    const rail = entryOf(this.fixture.rails, name);
    if (!rail) throw new StationFault('fault.not-fitted', { part: name });
    return rail;
  }

  pwm() {
    if (!this.fixture.pwm) throw new StationFault('fault.not-fitted', { part: 'pwm' });
    return this.fixture.pwm;
  }

  on(output: string): Promise<Edge> {
    return this.raise(output, () => this.fixture.io.set({ [output]: true }));
  }

  startPwm(dutyPercent: number): Promise<Edge> {
    return this.raise('pwm', () => this.pwm().setDuty(dutyPercent));
  }

  /** Never throws: false means that the signal may still be on. */
  async off(signal: string, hurried = false): Promise<boolean> {
    if (!this.live.has(signal)) return true;
    this.steady.delete(signal);
    const before = this.clock.now();
    for (let tries = 0; tries < OFF_TRIES; tries++) {
      try {
        await (signal === 'pwm' ? this.pwm().off() : this.fixture.io.set({ [signal]: false }));
        this.live.delete(signal);
        this.note({ signal, on: false, before, after: this.clock.now(), ...(hurried && { hurried }) });
        return true;
      } catch (error) {
        this.firstFailure ??= error;
      }
    }
    return false;
  }

  lastEdge({ signal, on }: EdgeName): Edge | undefined {
    return this.edges.findLast((edge) => signalOf(edge.signal) === signal && edge.on === on);
  }

  /** Waits until `ms` after the latest instant at which the edge can have happened. */
  waitAfter(edge: { after: number } | undefined, ms: number, signal?: AbortSignal): Promise<void> {
    return sleepUntil(this.clock, edge && ms > 0 ? edge.after + ms + GUARD_MS : -Infinity, signal);
  }

  private async raise(signal: string, write: () => Promise<void>): Promise<Edge> {
    const edge = { signal, on: true, before: this.clock.now(), after: Infinity };
    this.live.add(signal);
    try {
      await write();
      this.steady.add(signal);
      return edge;
    } finally {
      edge.after = this.clock.now();
      this.note(edge);
    }
  }

  private note(edge: Edge): void {
    this.edges.push(edge);
    this.onEdge();
  }
}
