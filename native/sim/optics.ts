import type { Light } from '../../app/optics/probe.ts';
import type { Point } from '../../app/patterns/pattern.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import type { Clock } from '../../app/time/clock.ts';
import type { SimPanel } from './panel.ts';
import { Random } from './random.ts';
import { ownValue, type Unit } from './unit.ts';

const GAMMA = 2.2;
const LUMINANCE_SHARES = [0.24, 0.68, 0.08];
const LUMINANCE_NOISE = 0.003;
const COLOUR_NOISE = 0.0005;
const DIM = 0.6;
const DROPOUT = { everyMs: 430, forMs: 150, left: 0.2 };
const USUAL_COLOURS = { red: [0.64, 0.33], green: [0.3, 0.6], blue: [0.15, 0.06], white: [0.3127, 0.329] } as const;

const offCentre = ({ x, y }: Point) => Math.min(1, Math.hypot(x - 0.5, y - 0.5) / Math.hypot(0.25, 0.25));

/** The simulated light box, bare, in cd/m². */
export const lightBoxAt = (point: Point): number => 4500 * (1 - 0.08 * offCentre(point));

/** How much darker than its brightest point the tightest limit lets another be. */
const allowedFalloff = ({ limits }: Profile) =>
  Math.min(
    ...Object.entries(limits).map(([name, { min = 0, max = Infinity }]) =>
      /-variation(-\d+)?$/.test(name) ? 1 - 1 / max : /-uniformity(-\d+)?$/.test(name) ? 1 - min / 100 : 1,
    ),
  );

/** Where the sheet gives an average, the centre is the brighter for the corners' falloff. */
function centreLuminance(unit: Unit, mostFalloff: number): number {
  const average = Object.keys(unit.profile.limits).find((name) => name.startsWith('luminance-average'));
  if (unit.profile.limits.luminance || !average) return ownValue(unit, 'luminance', 300);
  return ownValue(unit, average, 300) / (1 - mostFalloff / 2);
}

/** The light that leaves a simulated panel. */
export class SimOptics {
  private readonly noise: Random;

  constructor(
    private readonly panel: SimPanel,
    private readonly clock: Clock,
  ) {
    this.noise = new Random(panel.unit.seed, 'light-noise');
  }

  /** What the glass lets through, as a share of white's. */
  shareAt(point: Point): number {
    const { panel } = this;
    const { unit } = panel;
    if (!panel.running || unit.fault === 'no-picture') return 0;
    const shown = panel
      .colourAt(point)
      .reduce((sum, level, index) => sum + (LUMINANCE_SHARES[index] ?? 0) * (level / 255) ** GAMMA, 0);
    const crosstalk = panel.pattern.kind === 'window' ? 1 + new Random(unit.seed, 'crosstalk').between(0.005, 0.02) : 1;
    const isBlack = this.clock.now() < panel.video.blackUntil;
    return Math.max(isBlack ? 0 : shown * crosstalk, 1 / ownValue(unit, 'contrast', 4000));
  }

  lightAt(point: Point): Light {
    const { panel, noise } = this;
    const { unit } = panel;
    const levels = panel.colourAt(point);
    const share =
      this.shareAt(point) * (panel.dropsOut && this.clock.now() % DROPOUT.everyMs < DROPOUT.forMs ? DROPOUT.left : 1);
    const lv = share > 0 ? this.whiteAt(point) * panel.drive * share * (1 + LUMINANCE_NOISE * noise.spread()) : 0;

    const lit = (['red', 'green', 'blue'] as const).filter((_, index) => levels[index]);
    const colour = (lit.length === 1 && lit[0]) || 'white';
    const [x, y] = USUAL_COLOURS[colour];
    const own = (axis: string, usual: number) =>
      ownValue(unit, `${colour}-${axis}`, usual) + COLOUR_NOISE * noise.spread();
    return { lv, x: own('x', x), y: own('y', y) };
  }

  private whiteAt(point: Point): number {
    const { unit } = this.panel;
    const bareCell = unit.profile.backlight.kind === 'light-box';
    const mostFalloff = Math.min(bareCell ? 0.03 : 0.15, 0.7 * allowedFalloff(unit.profile));
    const centre = bareCell
      ? (lightBoxAt(point) * ownValue(unit, 'transmittance', 5)) / 100
      : centreLuminance(unit, mostFalloff);
    const falloff = new Random(unit.seed, `falloff ${point.x} ${point.y}`).between(0, mostFalloff);
    return centre * (1 - falloff * offCentre(point)) * (unit.fault === 'dim' ? DIM : 1);
  }
}
