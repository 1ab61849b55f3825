import { slewOf, type Reading, type Slew } from '../../app/power/fixture.ts';
import type { Clock } from '../../app/time/clock.ts';
import type { RailConfig } from '../fixture/fixture-config.ts';
import type { SimSource } from '../sim-devices/source.ts';

/** A load switch with a set slew rate and a discharge path. */
export class SimRail {
  closed = false;
  private changedAt = -Infinity;
  private voltsAtOpening = 0;

  constructor(
    readonly config: RailConfig,
    readonly source: SimSource,
    private readonly clock: Clock,
    private readonly loadA: () => number,
    private readonly model: () => string,
  ) {}

  /** With this panel's harness. Where no fall is declared, four time constants take 24 V below half a volt. */
  get edges(): Required<Slew> {
    const { riseMs, fallMs = (Math.log(9) * this.config.dischargeMs) / 4 } = slewOf(this.config, this.model());
    return { riseMs, fallMs };
  }

  /** What its supply would give to no load. */
  get settingV(): number {
    return this.source.unloadedV?.() ?? 0;
  }

  dischargedForMs(offBelowV: number): number {
    return (
      this.clock.now() - this.changedAt - this.timeConstantMs * Math.log(Math.max(1, this.voltsAtOpening / offBelowV))
    );
  }

  switchTo(closed: boolean): void {
    if (!closed) this.voltsAtOpening = this.panelSide().volts;
    this.closed = closed;
    this.changedAt = this.clock.now();
  }

  panelSide(): Reading {
    const elapsedMs = this.clock.now() - this.changedAt;
    if (!this.closed) return { volts: this.voltsAtOpening * Math.exp(-elapsedMs / this.timeConstantMs), amps: 0 };
    const risen = Math.min(1, elapsedMs / (this.edges.riseMs / 0.8));
    const { volts, amps } = this.source.deliver(this.loadA() * risen);
    return { volts: volts * risen, amps };
  }

  supplySide(): Reading {
    return this.closed ? this.panelSide() : this.source.deliver(0);
  }

  private get timeConstantMs(): number {
    return this.edges.fallMs / Math.log(9);
  }
}
