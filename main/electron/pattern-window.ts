import { screen, type BrowserWindow, type Display, type Rectangle } from 'electron';
import type { StationConfig } from '../../app/config/station-config.ts';
import { chooseDisplay, listDisplays, nameOf } from '../../app/display/choose-display.ts';
import { describeSize, type FoundDisplay, type WantedMode } from '../../app/display/display.ts';
import type { DisplayHost } from '../../app/display/pattern-link.ts';
import type { Size } from '../../app/patterns/pattern.ts';
import { StationFault } from '../../app/text/errors.ts';
import { LevelWatch } from '../../native/desktop/level-watch.ts';
import { setDesktopMode } from '../../native/desktop/modes.ts';
import { isInFullView } from '../../native/desktop/x11-stacking.ts';
import { requireUnlocked } from './presence.ts';
import { openWindow } from './windows.ts';

const FULL_COLOUR_BITS = 24;

const describePlace = (area: Rectangle) => `${describeSize(area)} at ${area.x}, ${area.y}`;

const placementOf = ({ id, bounds, rotation, displayFrequency }: Display) =>
  JSON.stringify([id, bounds, rotation, displayFrequency]);

export interface Surroundings {
  slot: number;
  config(): Pick<StationConfig, 'display' | 'displayName'>;
  /** Otherwise every display is the operator's to use. */
  showsPatterns(): boolean;
  operatorsWindow(): BrowserWindow | undefined;
  /** Of the station's other slots. */
  others(): PatternWindow[];
  /** The panel's picture has gone, or changed mode. */
  onLost(): void;
}

/** The full-screen window on the display that feeds the panel. */
export class PatternWindow implements DisplayHost {
  window: BrowserWindow | undefined;
  /** The one that the window is on. */
  private displayId: number | undefined;
  private placement = '';
  private changing = false;
  private view: 'unproven' | 'proven' | 'assumed' = 'unproven';
  private readonly levels = new LevelWatch();

  constructor(private readonly around: Surroundings) {
    screen.on('display-added', this.review);
    screen.on('display-removed', this.review);
    screen.on('display-metrics-changed', this.review);
  }

  async ready(): Promise<number | undefined> {
    requireUnlocked();
    const display = this.choose();
    // The settings may name another display by now.
    if (!this.keepsWindowOn(display)) this.discard();
    // Asked while the page paints, so that it costs no time.
    if (this.window) await this.requireInView(display);
    this.window ??= this.open(display);
    return display.displayFrequency || undefined;
  }

  async vouch(painted: Size): Promise<string> {
    const display = this.choose();
    if (!this.window) throw new StationFault('fault.picture-lost');
    const [found, wanted] = [{ ...this.window.getBounds(), ...painted }, display.bounds].map(describePlace);
    if (found !== wanted) {
      this.discard();
      throw new StationFault('fault.display-place', { found: found ?? '', wanted: wanted ?? '' });
    }
    if (this.view === 'unproven') await this.requireInView(display);
    const flaw = display.rotation ? 'It is rotated' : display.colorDepth < FULL_COLOUR_BITS && 'It has too few colours';
    if (flaw) throw new StationFault('fault.display-levels', { detail: flaw });
    const asked = await this.levels.require(display.bounds);
    const all = screen.getAllDisplays();
    const levels = asked ? '' : ' This desktop does not tell whether a night light is on.';
    const view = this.view === 'proven' ? '' : ' Another window over the pattern would go unseen.';
    return `It is “${nameOf(display, all)}”, for displayName, among ${listDisplays(all)}.${levels}${view}`;
  }

  async confirm(painted: Size): Promise<void> {
    this.levels.forget();
    this.view = 'unproven';
    await this.vouch(painted);
  }

  setMode(mode: WantedMode): Promise<boolean> {
    return setDesktopMode(this.choose().bounds, mode);
  }

  async whileChanging<T>(work: () => Promise<T>): Promise<T> {
    this.changing = true;
    try {
      return await work();
    } finally {
      this.changing = false;
    }
  }

  list(): FoundDisplay[] {
    const all = screen.getAllDisplays();
    const operatorsId = this.operatorsDisplayId();
    return all.map((display) => {
      const { width, height } = display.bounds;
      return { name: nameOf(display, all), width, height, isOperators: display.id === operatorsId };
    });
  }

  /** After any change to the displays, or a move of the operator's window. */
  readonly review = (): void => {
    try {
      if (this.around.showsPatterns() && this.keepsWindowOn(this.choose())) return;
    } catch {
      // The next pattern reports it.
    }
    this.lose();
  };

  /** A wanted change of rate alone leaves the window, as a new one would add to the panel's time in black. */
  private keepsWindowOn(display: Display): boolean {
    const fillsIt = this.window && describePlace(this.window.getBounds()) === describePlace(display.bounds);
    if (this.changing && fillsIt) this.placement = placementOf(display);
    return placementOf(display) === this.placement;
  }

  private lose(): void {
    if (this.discard() && !this.changing) this.around.onLost();
  }

  private async requireInView({ bounds }: Display): Promise<void> {
    const { window } = this;
    const id = process.platform === 'linux' ? window?.getNativeWindowHandle().readUInt32LE() : undefined;
    const isShown = window?.isVisible() && !window.isMinimized();
    const inView = isShown && (id === undefined ? undefined : await isInFullView(id, bounds));
    if (!isShown || inView === false) {
      this.discard();
      throw new StationFault('fault.picture-lost');
    }
    this.view = inView ? 'proven' : 'assumed';
    // Where nothing tells of a cover, each pattern at least starts above it.
    if (!inView && window === this.window) window?.moveTop();
  }

  private operatorsDisplayId(): number | undefined {
    const operators = this.around.operatorsWindow();
    return operators && screen.getDisplayMatching(operators.getBounds()).id;
  }

  private choose(): Display {
    const operators = this.around.operatorsWindow();
    const displays = screen.getAllDisplays();
    const operatorsId = this.operatorsDisplayId();
    const primaryId = screen.getPrimaryDisplay().id;
    const chosen = chooseDisplay({ displays, primaryId, operatorsId }, this.around.config());
    const inUse = this.around.others().filter(({ window }) => window);
    const rival = inUse.find(({ displayId }) => displayId === chosen.id);
    if (rival) throw new StationFault('fault.display-taken', { slot: rival.around.slot });
    const others = displays.filter(({ id }) => id !== chosen.id && !inUse.some(({ displayId }) => displayId === id));
    const home = others.find(({ id }) => id === primaryId) ?? others[0];
    if (operators && home && operatorsId === chosen.id) moveTo(operators, home);
    return chosen;
  }

  private open(display: Display): BrowserWindow {
    this.placement = placementOf(display);
    this.displayId = display.id;
    this.view = 'unproven';
    const window = openWindow('pattern.html', {
      ...display.bounds,
      show: false,
      frame: false,
      fullscreen: true,
      skipTaskbar: true,
      // The scanner types into whichever window has the focus. But on X11 an unfocusable window comes out a pixel short.
      focusable: process.platform === 'linux',
      enableLargerThanScreen: true,
      minimizable: false,
      backgroundColor: '#000000',
      // Otherwise the page is never told that it is minimised or covered, and goes on acknowledging paints.
      webPreferences: { backgroundThrottling: true },
    });
    window.on('focus', () => this.around.operatorsWindow()?.focus());
    window.showInactive();
    // Above the task bar and notifications.
    window.setAlwaysOnTop(true, 'screen-saver');
    window.setVisibleOnAllWorkspaces(true);
    const lose = () => window === this.window && this.lose();
    window.webContents.on('render-process-gone', lose);
    window.on('closed', lose).on('minimize', lose).on('leave-full-screen', lose);
    return window;
  }

  /** False if there was no window. */
  private discard(): boolean {
    const { window } = this;
    this.window = undefined;
    if (window && !window.isDestroyed()) window.destroy();
    return window !== undefined;
  }
}

function moveTo(window: BrowserWindow, { workArea }: Display): void {
  const kiosk = window.isKiosk();
  if (kiosk) window.setKiosk(false);
  window.unmaximize();
  window.setBounds(workArea);
  if (kiosk) window.setKiosk(true);
  else window.maximize();
}
