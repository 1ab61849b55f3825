import { bellsIn } from './bells.ts';
import { moireIn } from './moire.ts';
import { GAMMA, scatter } from './numbers.ts';
import { blurred, type Plane } from './plane.ts';
import { rimMask, withoutRim } from './rim.ts';
import { difference, shadingOf } from './shading.ts';

/** A suppler fit takes broad mura for shading. */
const DEGREE = 4;
/** A good panel's clouds are this strong. A fit that distrusted them would let go of the corners. */
const USUAL_UNEVENNESS = 0.01;
/** A phone's tone mapping needs more, at the cost of the broadest mura. */
const FINER_DEGREE = 8;
const GOOD_FIT = 0.009;

const missOf = (light: Plane, shading: Plane) => scatter(blurred(difference(light, shading), 6).data);

/** A lit panel's luminance, as a logarithm, with the moiré taken out. */
export class Evenness {
  /** Cells that the shading is not fitted to. */
  readonly ignored: Uint8Array;
  /** No patch has drawn the shading towards itself, so there is nothing to fit again. */
  readonly isSettled: boolean;
  /** Of even bands that went with the moiré, but are the panel's own. It is 0 if there are none. */
  readonly bandAmplitude: number;
  private readonly light: Plane;
  private degree = DEGREE;
  private readonly mend: (cells: Plane) => void;
  private shading: Plane;

  /** `mend` fills in the cells that lie under lines and dots. */
  constructor(cells: Plane, mend: (cells: Plane) => void) {
    const raw = { ...cells, data: cells.data.map((code) => GAMMA * Math.log(Math.max(1, code))) };
    this.mend = mend;
    this.ignored = rimMask(raw);
    this.shading = this.fitted(raw, DEGREE);
    this.light = raw;
    const { fringes, bandAmplitude } = moireIn(this.rest(), mend);
    [this.light, this.bandAmplitude] = [difference(raw, fringes), bandAmplitude];
    this.isSettled = this.settle();
  }

  /** How much brighter each cell is than the shading. */
  rest(): Plane {
    // Mended before the rim goes, as a line would spoil that; and after, as filling in cannot follow the rim's curve.
    const rest = difference(this.light, this.shading);
    this.mend(rest);
    const even = withoutRim(rest);
    this.mend(even);
    return even;
  }

  /** With its shading, but without its lines and dots. */
  mended(): Plane {
    const light = { ...this.light, data: this.light.data.slice() };
    this.mend(light);
    return light;
  }

  /** Whether a lens and a backlight explain the shading, so that any broad patch beyond it is the panel's own. */
  get isPlain(): boolean {
    return this.degree === DEGREE;
  }

  refit(): void {
    this.shading = this.fitted(this.light, this.degree);
  }

  private fitted(light: Plane, degree: number): Plane {
    return shadingOf(light, degree, this.ignored, USUAL_UNEVENNESS);
  }

  /** Whether shading and bells together explain the light. Only then is that shading kept. */
  private fitBeside(bells: Plane): boolean {
    const light = difference(this.light, bells);
    const shading = this.fitted(light, DEGREE);
    if (missOf(light, shading) >= GOOD_FIT) return false;
    this.shading = shading;
    return true;
  }

  private settle(): boolean {
    const bells = bellsIn(this.rest(), DEGREE);
    if (bells && this.fitBeside(bells)) {
      // The first time, the shading's miss at the edges was taken for the rim's dimming.
      this.fitBeside(bellsIn(this.rest(), DEGREE) ?? bells);
      return true;
    }
    const miss = missOf(this.light, this.shading);
    if (miss < GOOD_FIT) return !bells;
    const finer = this.fitted(this.light, FINER_DEGREE);
    if (missOf(this.light, finer) < 0.65 * miss) [this.degree, this.shading] = [FINER_DEGREE, finer];
    return false;
  }
}
