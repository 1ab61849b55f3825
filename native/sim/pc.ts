import type { Clock } from '../../app/time/clock.ts';
import { PollingClock, type SystemTimers } from '../time/polling-clock.ts';

/** Timers that fire only on a tick. The ticks are counted from the epoch, so a run meets them at any phase. */
function tickingTimers(time: Clock, tickMs: number): SystemTimers {
  const tickAt = time.now() - (time.wallMs() % tickMs);
  const nextTick = (instant: number) => tickAt + Math.ceil((instant - tickAt) / tickMs) * tickMs;
  return {
    precedence: time.precedence,
    now: () => time.now(),
    wallMs: () => time.wallMs(),
    timeout: (ms, callback) => time.at(nextTick(time.now() + ms), callback),
    poll: (until, callback) => time.at(until, callback),
  };
}

/** The station's own clock, on a PC whose timers tick. The simulated devices keep the true time. */
export const clockOnSimulatedPc = (time: Clock, tickMs: number): Clock =>
  tickMs > 0 ? new PollingClock(tickingTimers(time, tickMs), tickMs) : time;
