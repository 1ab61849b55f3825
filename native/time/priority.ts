import os from 'node:os';
import type { Precedence } from '../../app/time/clock.ts';

const { PRIORITY_HIGH, PRIORITY_BELOW_NORMAL } = os.constants.priority;

type Scheduler = Pick<typeof os, 'getPriority' | 'setPriority'>;

function trySetting(scheduler: Scheduler, priority: number): boolean {
  try {
    scheduler.setPriority(priority);
    return true;
  } catch {
    return false;
  }
}

/**
 * A high priority for as long as any slot needs it, and no longer, as it would starve the screen. Windows allows it to anyone.
 * Linux needs the user's `nice` limit raised, and the station does without it otherwise.
 */
export class HighPriority implements Precedence {
  private takers = 0;
  /** What to go back to. Undefined while it is not raised. */
  private usual: number | undefined;

  constructor(private readonly scheduler: Scheduler = os) {}

  get isAllowed(): boolean {
    this.take();
    const isHigh = this.scheduler.getPriority() <= PRIORITY_HIGH;
    this.giveBack();
    return isHigh;
  }

  take(): void {
    if (this.takers++ > 0) return;
    const usual = this.scheduler.getPriority();
    if (usual > PRIORITY_HIGH && trySetting(this.scheduler, PRIORITY_HIGH)) this.usual = usual;
  }

  giveBack(): void {
    if (--this.takers > 0 || this.usual === undefined) return;
    trySetting(this.scheduler, this.usual);
    this.usual = undefined;
  }
}

/** For a worker's thread, so that its work cannot stretch a power interval. Only Linux has a priority for each thread. */
export function giveWayToPanels(): void {
  if (process.platform === 'linux' && os.getPriority() < PRIORITY_BELOW_NORMAL) trySetting(os, PRIORITY_BELOW_NORMAL);
}
