import type { Reading } from '../../app/power/fixture.ts';
import type { Clock } from '../../app/time/clock.ts';
import { limited, type SimSource } from './source.ts';

const RISE_MS = 50;

/** One output of a programmable supply. */
export class SupplyOutput implements SimSource {
  volts = 0;
  limitA = 1;
  ovp = { on: false, level: 33, tripped: false };
  ocp = { on: false, level: 3.3, tripped: false };
  /** A regulator that has failed high. */
  gain = (): number => 1;
  private onSince: number | undefined;
  private demandA = 0;

  constructor(private readonly clock: Clock) {}

  get on(): boolean {
    return this.onSince !== undefined;
  }

  switchTo(on: boolean): void {
    this.onSince = on && !this.ovp.tripped && !this.ocp.tripped ? (this.onSince ?? this.clock.now()) : undefined;
    this.demandA = 0;
  }

  unloadedV(): number {
    return this.on ? this.volts * this.gain() : 0;
  }

  measure(): Reading {
    return this.deliver(this.demandA);
  }

  deliver(demandA: number): Reading {
    this.demandA = demandA;
    const risen = this.onSince === undefined ? 0 : Math.min(1, (this.clock.now() - this.onSince) / RISE_MS);
    const reading = limited(this.volts * this.gain() * risen, this.limitA, demandA);
    this.ovp.tripped ||= this.ovp.on && reading.volts > this.ovp.level;
    this.ocp.tripped ||= this.ocp.on && reading.amps > 0 && reading.amps >= this.ocp.level;
    if (!this.ovp.tripped && !this.ocp.tripped) return reading;
    this.onSince = undefined;
    return { volts: 0, amps: 0 };
  }
}
