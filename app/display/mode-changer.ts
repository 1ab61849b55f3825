import { StationFault } from '../text/errors.ts';
import { sleep, type Clock } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import type { DisplayMode, WantedMode } from './display.ts';
import type { Painter } from './painter.ts';

/** Asks a person to set the mode. `found` is what it was after their last try. False: they cannot. */
export type ByHand = (mode: WantedMode, found?: DisplayMode) => Promise<boolean>;

/** Assumed: for the desktop to tell of a new mode, and the pattern window to fill it. */
const ARRIVES_IN_MS = 4000;
const LOOK_AGAIN_MS = 200;

/** Takes a run's display out of its test mode, and back. Only the display's own word counts as a change. */
export class ModeChanger {
  /** The test mode that it was in, while it may be in another. */
  private usual: WantedMode | undefined;

  constructor(
    private readonly painter: Painter,
    private readonly clock: Clock,
  ) {}

  get isChanged(): boolean {
    return this.usual !== undefined;
  }

  /** Undefined where the host does not tell the rate, so that no change could be proven. */
  get present(): WantedMode | undefined {
    const { found } = this.painter;
    return found?.refreshHz === undefined ? undefined : { ...found, refreshHz: found.refreshHz };
  }

  /** Whether the display is in the mode, and shows the pattern. If not, it may be in any. */
  async change(mode: WantedMode, pattern: string, byHand: ByHand, signal: AbortSignal): Promise<boolean> {
    this.usual ??= this.present;
    if (!this.usual) return false;
    this.painter.wanted = mode;
    return this.bringAbout(mode, pattern, byHand, signal);
  }

  async changeBack(byHand: ByHand, signal: AbortSignal): Promise<void> {
    this.painter.wanted = undefined;
    if (this.usual && (await this.bringAbout(this.usual, 'black', byHand, signal))) this.usual = undefined;
  }

  /** After a run that was cut short, with the panel off. Otherwise the next run names the mode to set. */
  async putBack(): Promise<void> {
    const { usual } = this;
    const { display } = this.painter;
    if (usual) await this.whileChanging(async () => display.setMode?.(usual)).catch(ignore);
  }

  private whileChanging<T>(work: () => Promise<T>): Promise<T> {
    return this.painter.display.whileChanging?.(work) ?? work();
  }

  private bringAbout(mode: WantedMode, pattern: string, byHand: ByHand, signal: AbortSignal): Promise<boolean> {
    const { painter } = this;
    const arrives = (withinMs: number) => this.arrives(pattern, withinMs, signal);
    return this.whileChanging(async () => {
      if (await arrives(0)) return true;
      if ((await painter.display.setMode?.(mode)) && (await arrives(ARRIVES_IN_MS))) return true;
      for (let found; await byHand(mode, found); found = painter.found) if (await arrives(ARRIVES_IN_MS)) return true;
      return false;
    });
  }

  private async arrives(pattern: string, withinMs: number, signal: AbortSignal): Promise<boolean> {
    const deadline = this.clock.now() + withinMs;
    for (;;) {
      try {
        await this.painter.paint(pattern, signal);
        return true;
      } catch (error) {
        if (!(error instanceof StationFault) || signal.aborted) throw error;
      }
      if (this.clock.now() >= deadline) return false;
      await sleep(this.clock, LOOK_AGAIN_MS, signal);
    }
  }
}
