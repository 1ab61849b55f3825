import { screen, type BrowserWindow, type Display } from 'electron';
import type { DisplayHost } from '../../app/display/pattern-link.ts';
import { StationFault } from '../../app/text/errors.ts';
import { openWindow } from './windows.ts';

/** The full-screen window on the display that feeds the panel. */
export class PatternWindow implements DisplayHost {
  window: BrowserWindow | undefined;
  private placement = '';

  constructor(
    /** Counted from the left, from 1. */
    private readonly chosen: () => number | undefined,
    /** The panel's picture has gone, or changed mode. */
    private readonly onLost: () => void,
  ) {
    const check = () => this.window && this.placementOf(this.find()) !== this.placement && this.discard();
    screen.on('display-removed', check);
    screen.on('display-metrics-changed', check);
  }

  async ready(): Promise<number | undefined> {
    const display = this.find();
    if (!display) throw new StationFault('fault.no-display');
    this.window ??= this.open(display);
    return display.displayFrequency || undefined;
  }

  private find(): Display | undefined {
    const displays = screen.getAllDisplays().sort((a, b) => a.bounds.x - b.bounds.x || a.bounds.y - b.bounds.y);
    const chosen = this.chosen();
    return chosen ? displays[chosen - 1] : displays.find(({ id }) => id !== screen.getPrimaryDisplay().id);
  }

  private placementOf(display: Display | undefined): string {
    return JSON.stringify([display?.id, display?.bounds, display?.scaleFactor, display?.displayFrequency]);
  }

  private open(display: Display): BrowserWindow {
    this.placement = this.placementOf(display);
    const window = openWindow('pattern.html', {
      ...display.bounds,
      frame: false,
      fullscreen: true,
      alwaysOnTop: true,
      skipTaskbar: true,
      // The scanner types into whichever window has the focus.
      focusable: false,
      enableLargerThanScreen: true,
      backgroundColor: '#000000',
    });
    window.webContents.on('render-process-gone', () => this.discard());
    window.on('closed', () => {
      this.window = undefined;
      this.onLost();
    });
    return window;
  }

  private discard(): void {
    this.window?.destroy();
  }
}
