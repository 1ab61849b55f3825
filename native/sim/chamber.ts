import type { Clock } from '../../app/time/clock.ts';

/** Assumed, for a walk-in chamber with panels in it. */
const RAMPS_PER_MINUTE = { temperature: 1, humidity: 2 };
const ROOM = { temperature: 24.6, humidity: 47 };
const HUNTS = { by: 0.6, everyMs: 1_000_000 };

type Air = typeof ROOM;

/** The plant's climate chamber. It ramps to its setting, and hunts about it. */
export class SimChamber {
  /** An open door, or a failed heater. */
  offsetC = 0;
  private from = ROOM;
  private setting = ROOM;
  private setAt = 0;

  constructor(private readonly clock: Clock) {}

  set({ celsius, percent }: { celsius?: number; percent?: number }): void {
    [this.from, this.setAt] = [this.ramped(), this.clock.now()];
    this.setting = { temperature: celsius ?? this.setting.temperature, humidity: percent ?? this.setting.humidity };
  }

  read(): Air {
    const { temperature, humidity } = this.ramped();
    const hunt = HUNTS.by * Math.sin((2 * Math.PI * this.clock.now()) / HUNTS.everyMs);
    return { temperature: temperature + hunt + this.offsetC, humidity: humidity - hunt };
  }

  private ramped(): Air {
    const along = (quantity: keyof Air) => {
      const most = (RAMPS_PER_MINUTE[quantity] * (this.clock.now() - this.setAt)) / 60_000;
      return this.from[quantity] + Math.max(-most, Math.min(most, this.setting[quantity] - this.from[quantity]));
    };
    return { temperature: along('temperature'), humidity: along('humidity') };
  }
}
