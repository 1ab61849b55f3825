import type { BrowserWindow, WebContents } from 'electron';
import type { DisplayHost } from '../../app/display/pattern-link.ts';
import { StationFault } from '../../app/text/errors.ts';
import type { Station } from '../station/station.ts';
import { PatternWindow } from './pattern-window.ts';

/** A pattern window for each slot that has a display of its own. */
export class PatternWindows {
  /** For the first slot, and the way to the others'. */
  readonly host: DisplayHost;
  private readonly bySlot = new Map<number, PatternWindow>();
  private painting: number[] = [];

  constructor(
    private readonly station: () => Station | undefined,
    private readonly operatorsWindow: () => BrowserWindow | undefined,
  ) {
    this.host = Object.assign(this.of(1), { ofSlot: (slot: number) => this.of(slot) });
  }

  slotOf(contents: WebContents): number | undefined {
    return [...this.bySlot].find(([, { window }]) => window?.webContents === contents)?.[0];
  }

  readonly review = (): void => this.bySlot.forEach((window) => window.review());

  /** A display that the settings no longer give to a panel goes back to the desktop. */
  readonly followSettings = (): void => {
    const before = this.painting;
    this.painting = [...this.bySlot.keys()].filter((slot) => this.paints(slot));
    for (const slot of before) if (!this.painting.includes(slot)) this.of(slot).review();
  };

  private paints(number: number): boolean {
    const slot = this.station()?.slots.all[number - 1];
    return slot?.owners.display === number && slot.usesPatternWindow && slot.hasDevices;
  }

  private of(slot: number): PatternWindow {
    const window =
      this.bySlot.get(slot) ??
      new PatternWindow({
        slot,
        config: () => this.station()?.slots.all[slot - 1]?.settings().config ?? {},
        showsPatterns: () => this.paints(slot),
        operatorsWindow: this.operatorsWindow,
        others: () => [...this.bySlot].flatMap(([number, other]) => (number === slot ? [] : other)),
        onLost: () => this.station()?.interruptOnDisplay(slot, new StationFault('fault.no-display')),
      });
    this.bySlot.set(slot, window);
    return window;
  }
}
