import type { Clock } from '../../app/time/clock.ts';
import { ignore } from '../../app/time/concurrency.ts';

/**
 * The fixture's watchdog and emergency stop. It latches: once it has cut, it lets go only on a heartbeat
 * with every panel output low, so a station that wakes from a stall cannot switch everything on at once.
 */
export class SimCutout {
  cut = true;
  emergencyStop = false;
  private heartbeatLevel = false;
  private cancelBite = ignore;

  constructor(
    private readonly clock: Clock,
    private readonly watchdogMs: number,
    private readonly onChange: () => void,
  ) {}

  observe(heartbeat: boolean, anyPanelLine: boolean): void {
    if (this.emergencyStop) this.cut = true;
    if (heartbeat === this.heartbeatLevel) return;
    this.heartbeatLevel = heartbeat;
    if (!anyPanelLine && !this.emergencyStop) this.cut = false;
    this.wind();
  }

  /** The watchdog stands still meanwhile. */
  async pauseFor(time: Promise<void>): Promise<void> {
    this.cancelBite();
    await time.finally(() => this.cut || this.wind());
  }

  stop(): void {
    this.cancelBite();
  }

  private wind(): void {
    this.cancelBite();
    this.cancelBite = this.clock.at(this.clock.now() + this.watchdogMs, () => {
      this.cut = true;
      this.onChange();
    });
  }
}
