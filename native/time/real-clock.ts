import { PollingClock, type SystemTimers } from './polling-clock.ts';
import { HighPriority } from './priority.ts';

/** Unless a process asks for better, which Node cannot. */
const WINDOWS_TICK_MS = 15.625;

const nodeTimers: SystemTimers = {
  precedence: new HighPriority(),
  now: () => performance.now(),
  wallMs: () => Date.now(),
  timeout(ms, callback) {
    const timer = setTimeout(callback, ms);
    return () => clearTimeout(timer);
  },
  poll(_until, callback) {
    const turn = setImmediate(callback);
    return () => clearImmediate(turn);
  },
};

export class RealClock extends PollingClock {
  constructor() {
    super(nodeTimers, process.platform === 'win32' ? WINDOWS_TICK_MS : 0);
  }
}
