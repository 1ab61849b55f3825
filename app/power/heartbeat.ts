import { StationFault } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import type { Fixture } from './fixture.ts';

export class WatchdogFault extends StationFault {}

/** Feeds the fixture's watchdog with edges. */
export class Heartbeat {
  private high = false;
  private lastBeatAt: number | undefined;
  private starved = false;
  private excused = false;

  constructor(
    private readonly fixture: Fixture,
    private readonly clock: Clock,
  ) {}

  /** Two edges, as the output's level is unknown and a lone write may make none. */
  async arm(): Promise<void> {
    this.lastBeatAt = undefined;
    await this.beat();
    await this.beat();
  }

  async beatIfDue(): Promise<void> {
    if (this.starved || this.excused || this.lastBeatAt === undefined) return;
    const silentMs = this.clock.now() - this.lastBeatAt;
    if (silentMs >= this.fixture.watchdogMs) {
      // The watchdog has cut the panel, so nothing measured since can be trusted.
      this.starve();
      throw new WatchdogFault('fault.watchdog', { ms: Math.round(silentMs) });
    }
    if (silentMs >= this.fixture.watchdogMs / 5) await this.beat();
  }

  /** With the panel off. The watchdog then holds it off, until the next `arm`. */
  rest(): void {
    this.lastBeatAt = undefined;
  }

  /** For a time that the watchdog does not count. */
  async excuse(time: Promise<void>): Promise<void> {
    this.excused = true;
    await time;
    this.lastBeatAt &&= this.clock.now();
    this.excused = false;
  }

  /** Leaves the power-down to the watchdog. */
  starve(): void {
    this.starved = true;
  }

  private async beat(): Promise<void> {
    const at = this.clock.now();
    await this.fixture.io.set({ heartbeat: !this.high });
    this.high = !this.high;
    this.lastBeatAt = at;
  }
}
