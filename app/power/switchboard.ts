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

export type Stamps = Pick<Edge, 'before' | 'after'>;

/** Keeps rounding from ever making a wait a hair short. */
const GUARD_MS = 0.1;
const OFF_TRIES = 3;

const allTo = (on: boolean, outputs: string[]) => Object.fromEntries(outputs.map((output) => [output, on]));

/** Switches the panel's signals, and remembers when each changed. */
export class Switchboard {
  readonly edges: Edge[] = [];
  /** What may be on. A write that failed may still have landed. */
  readonly live = new Set<string>();
  /** What is known to be on, and is not being switched off. */
  readonly steady = new Set<string>();
  /** The first failure of a write that was then tried again. */
  firstFailure: unknown;
  metersAttached = false;
  private readonly claims = new Set<{ from: number }>();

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

  async attachMeters(): Promise<void> {
    for (const { meter } of Object.values(this.fixture.rails)) await meter.attach();
    this.metersAttached = true;
  }

  /** Whether an edge or a reading has the fixture's bus, or will before another transfer could end. */
  get wantsBus(): boolean {
    const soon = this.clock.now() + 2 * this.fixture.transferMs();
    return [...this.claims].some(({ from }) => from <= soon);
  }

  /** Asks the watch to keep off the bus from this instant until the work ends. */
  claimBus<T>(work: Promise<T>, from = this.clock.now()): Promise<T> {
    const claim = { from };
    this.claims.add(claim);
    return work.finally(() => this.claims.delete(claim));
  }

  /** In this order, in one transfer where the fixture can. */
  on(...outputs: string[]): Promise<Stamps> {
    return this.raise(outputs, () => this.fixture.io.set(allTo(true, outputs)));
  }

  startPwm(dutyPercent: number): Promise<Stamps> {
    return this.raise(['pwm'], () => this.pwm().setDuty(dutyPercent));
  }

  /** In this order. It never throws: false means that they may still be on. */
  async off(wanted: string[], hurried = false): Promise<boolean> {
    const signals = wanted.filter((signal) => this.live.has(signal));
    if (signals.length === 0) return true;
    for (const signal of signals) this.steady.delete(signal);
    const before = this.clock.now();
    for (let tries = 0; tries < OFF_TRIES; tries++) {
      try {
        await this.claimBus(signals[0] === 'pwm' ? this.pwm().off() : this.fixture.io.set(allTo(false, signals)));
        const stamps = { before, after: this.clock.now(), ...(hurried && { hurried }) };
        for (const signal of signals) this.live.delete(signal);
        for (const signal of signals) this.note({ signal, on: false, ...stamps });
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
    const deadline = edge && ms > 0 ? edge.after + ms + GUARD_MS : -Infinity;
    return this.claimBus(sleepUntil(this.clock, deadline, signal), deadline);
  }

  private async raise(signals: string[], write: () => Promise<void>): Promise<Stamps> {
    const stamps = { before: this.clock.now(), after: Infinity };
    for (const signal of signals) this.live.add(signal);
    try {
      await this.claimBus(write());
      for (const signal of signals) this.steady.add(signal);
      return stamps;
    } finally {
      stamps.after = this.clock.now();
      for (const signal of signals) this.note({ signal, on: true, ...stamps });
    }
  }

  private note(edge: Edge): void {
    this.edges.push(edge);
    this.onEdge();
  }
}
