import { isMode, type DisplayMode } from '../../app/display/display.ts';
import { entryOf } from '../../app/files/schema-parts.ts';
import type { Rgb } from '../../app/patterns/pattern.ts';
import type { Unit } from './unit.ts';

/** Assumed: how much longer than the sheet's least a good panel stays black, and how much shorter a bad one. */
const BLACK_FOR = { good: 1.2, bad: 0.4 };

/** The pairs of an LVDS link, each as its lowest bit and its number of bits. The first three count as one. */
function pairsOf(bits: number, vesa: boolean): [number, number][] {
  const extra = Array.from({ length: (bits - 6) / 2 }, (_, pair): [number, number] => [
    vesa ? 6 + 2 * pair : bits - 8 - 2 * pair,
    2,
  ]);
  return [[vesa ? 0 : bits - 6, 6], ...extra];
}

/** What the simulated panel makes of the video that it is sent, by its mode and its option pins. */
export class SimVideoInput {
  mode: DisplayMode | undefined;
  /** The T-CON shows black until then, after a change of mode. */
  blackUntil = -Infinity;
  /** The bridge is set for the format that the panel is first started in. */
  private sentInVesa: boolean | undefined;

  constructor(
    private readonly unit: Unit,
    private readonly levelOn: (output: string) => boolean | undefined,
  ) {
    this.mode = unit.profile.video.modes.find(({ test }) => test);
  }

  /** The mode, unless it is the one that the profile tests in. */
  get otherMode(): DisplayMode | undefined {
    const { mode, unit } = this;
    return unit.profile.video.modes.some((listed) => listed.test && mode && isMode(listed, mode)) ? undefined : mode;
  }

  get isIn3d(): boolean {
    const { threeD } = this.unit.profile;
    return threeD !== undefined && this.levelOf(threeD.pin) === (threeD.onAt === 'high');
  }

  get glassesLeft(): boolean {
    const { profile, fault } = this.unit;
    return this.isIn3d && fault !== 'no-3d' && this.levelOn(profile.threeD?.syncLine ?? '') === true;
  }

  get locks(): boolean {
    const { profile, fault } = this.unit;
    if ((fault !== 'no-120hz' && fault !== 'one-mode-only') || this.isIn3d) return true;
    const hz = Math.round(this.mode?.refreshHz ?? 0);
    const isTested = profile.video.modes.some(
      (mode) => mode.test && mode.refreshHz === hz && mode.width === this.mode?.width,
    );
    return isTested || (fault === 'no-120hz' && hz !== 120);
  }

  start(): void {
    this.sentInVesa ??= this.readsVesa;
  }

  changeUnderPower(now: number): void {
    const { profile, fault } = this.unit;
    this.blackUntil =
      now + (profile.video.blackAfterModeChangeMs?.value ?? 0) * BLACK_FOR[fault === 'short-black' ? 'bad' : 'good'];
  }

  shownFor(colour: Rgb): Rgb {
    const { sentInVesa, readsVesa } = this;
    if (sentInVesa === undefined || sentInVesa === readsVesa || this.unit.fault === 'stuck-option-pin') return colour;
    const { bits } = this.unit.profile.video;
    const [sent, read] = [pairsOf(bits, sentInVesa), pairsOf(bits, !sentInVesa)];
    const [red = 0, green = 0, blue = 0] = colour.map((level) => {
      const word = Math.round((level * (2 ** bits - 1)) / 255);
      const shown = sent.reduce(
        (sum, [from, count], pair) => sum + ((word >> from) % 2 ** count) * 2 ** (read[pair]?.[0] ?? 0),
        0,
      );
      return (255 * shown) / (2 ** bits - 1);
    });
    return [red, green, blue];
  }

  private get readsVesa(): boolean | undefined {
    const { lvdsFormat } = this.unit.profile;
    return lvdsFormat && this.levelOf(lvdsFormat.pin) === (lvdsFormat.vesaAt === 'high');
  }

  private levelOf(pin: string): boolean {
    return this.levelOn(entryOf(this.unit.profile.optionPins, pin)?.line ?? '') ?? false;
  }
}
