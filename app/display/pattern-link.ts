import type { Pattern, Size } from '../patterns/pattern.ts';
import { StationFault } from '../text/errors.ts';
import { withDeadline, type Clock } from '../time/clock.ts';
import {
  describeSize,
  type Display,
  type DisplayMode,
  type FoundDisplay,
  type ModeControl,
  type WantedMode,
} from './display.ts';

const PAINT_DEADLINE_MS = 5000;

export interface PatternRequest {
  id: number;
  pattern: Pattern;
}

export interface Painted extends Size {
  /** The display is in a high dynamic range, so the desktop maps every level. */
  hdr?: boolean;
}

/** The host's side of the panel's display. */
export interface DisplayHost extends ModeControl {
  /** Puts the pattern window on the panel's display and gives its refresh rate if known. Rejects if there is none. */
  ready(): Promise<number | undefined>;
  /** Rejects if what was painted at this size does not reach the display as it is. Otherwise it says what it knows, for `doctor`. */
  vouch?(size: Size): Promise<string>;
  /** Looks afresh at a pattern that has been vouched for. */
  confirm?(size: Size): Promise<void>;
  /** Where the host knows the desktop's displays. */
  list?(): FoundDisplay[];
  /** The same for a further slot's display. */
  ofSlot?(slot: number): DisplayHost;
}

/** Asks the pattern window to paint, and waits until it says that it has. */
export class PatternLink implements Display {
  request: PatternRequest | undefined;
  /** What the host knows of the display that was last painted. */
  about = '';
  /** A pattern that was showing has been hidden, covered or changed. */
  onSpoilt: (fault: StationFault) => void = () => undefined;
  private pending: ((painted: Painted) => void) | undefined;
  private showing: Painted | undefined;
  private changing = false;

  constructor(
    private readonly host: DisplayHost,
    private readonly clock: Clock,
    private readonly onChange: () => void,
  ) {}

  get waiting(): boolean {
    return this.pending !== undefined;
  }

  async show(pattern: Pattern): Promise<DisplayMode> {
    const painted = new Promise<Painted>((resolve) => (this.pending = resolve));
    const mine = this.pending;
    this.request = { id: (this.request?.id ?? 0) + 1, pattern };
    this.showing = undefined;
    this.onChange();
    const paint = async () => {
      const refreshHz = await this.host.ready();
      const { width, height, hdr } = await painted;
      if (hdr) throw new StationFault('fault.display-levels', { detail: 'HDR is on' });
      this.about = (await this.host.vouch?.({ width, height })) ?? '';
      if (this.showing && describeSize(this.showing) !== describeSize({ width, height }))
        throw new StationFault('fault.picture-lost');
      return { width, height, refreshHz };
    };
    // The step before may have been judged on a spoilt picture, so no retry of this one may save the run.
    const spoil = (error: unknown) => {
      if (error instanceof StationFault && this.pending === mine && !this.changing) this.onSpoilt(error);
      throw error;
    };
    try {
      return await withDeadline(
        this.clock,
        PAINT_DEADLINE_MS,
        paint().catch(spoil),
        () => new StationFault('fault.not-painted'),
      );
    } finally {
      if (this.pending === mine) this.pending = undefined;
    }
  }

  async confirm(): Promise<void> {
    if (this.showing) await this.host.confirm?.(this.showing);
  }

  async setMode(mode: WantedMode): Promise<boolean> {
    return (await this.host.setMode?.(mode)) ?? false;
  }

  async whileChanging<T>(work: () => Promise<T>): Promise<T> {
    this.changing = true;
    try {
      return await (this.host.whileChanging?.(work) ?? work());
    } finally {
      this.changing = false;
    }
  }

  /** A window that is hidden reports no size. */
  painted(id: number, painted: Painted): void {
    if (id !== this.request?.id) return;
    const { showing } = this;
    this.showing = painted;
    if (this.pending) this.pending(painted);
    else if (showing && !this.changing && (painted.hdr || describeSize(showing) !== describeSize(painted)))
      this.onSpoilt(new StationFault('fault.picture-lost'));
  }
}
