import type { Display, DisplayMode } from './display.ts';
import type { Pattern } from '../patterns/pattern.ts';
import { StationFault } from '../text/errors.ts';
import { withDeadline, type Clock } from '../time/clock.ts';

const PAINT_DEADLINE_MS = 5000;

export interface PatternRequest {
  id: number;
  pattern: Pattern;
}

/** The host's side of the panel's display. */
export interface DisplayHost {
  /** Puts the pattern window on the panel's display and gives its refresh rate if known. Rejects if there is none. */
  ready(): Promise<number | undefined>;
}

/** Asks the pattern window to paint, and waits until it says that it has. */
export class PatternLink implements Display {
  request: PatternRequest | undefined;
  private pending: ((mode: DisplayMode) => void) | undefined;

  constructor(
    private readonly host: DisplayHost,
    private readonly clock: Clock,
    private readonly onChange: () => void,
  ) {}

  get waiting(): boolean {
    return this.pending !== undefined;
  }

  async show(pattern: Pattern): Promise<DisplayMode> {
    const painted = new Promise<DisplayMode>((resolve) => (this.pending = resolve));
    const mine = this.pending;
    this.request = { id: (this.request?.id ?? 0) + 1, pattern };
    this.onChange();
    const paint = async () => {
      const refreshHz = await this.host.ready();
      return { ...(await painted), refreshHz };
    };
    try {
      return await withDeadline(this.clock, PAINT_DEADLINE_MS, paint(), () => new StationFault('fault.not-painted'));
    } finally {
      if (this.pending === mine) this.pending = undefined;
    }
  }

  painted(id: number, mode: DisplayMode): void {
    if (id === this.request?.id) this.pending?.(mode);
  }
}
