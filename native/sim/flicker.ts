import { Random } from './random.ts';

const SETTLING_TIME_CONSTANT_MS = 30;
const NOISE = 0.02;
/** FMA in percent, of anything but an inversion pattern. */
const STEADY_LIGHT = 0.1;
const OPTIMUM_SIGMA = 0.06;
/** Beyond this a panel would not be a good one. */
const OPTIMUM_SIGMAS = 4;

/** How one panel flickers as its Vcom moves. All figures are assumed. Positions are fractions of the code range. */
export class SimFlicker {
  readonly optimum: number;
  readings = 0;
  /** From this reading on, counted from 1, the probe sees only steady light. */
  lostFrom = Infinity;
  private readonly floor: number;
  private readonly slopes: { below: number; above: number };
  private readonly noise: Random;
  private from = 0.5;
  private to = 0.5;
  private movedAt = -Infinity;

  constructor(seed: number, faulty = false) {
    const random = new Random(seed, 'flicker');
    this.noise = new Random(seed, 'flicker-noise');
    this.optimum = 0.5 + OPTIMUM_SIGMA * Math.max(-OPTIMUM_SIGMAS, Math.min(OPTIMUM_SIGMAS, random.normal()));
    const slope = random.between(40, 120);
    const lopsided = Math.sqrt(1.15 ** random.between(-1, 1));
    this.slopes = { below: slope * lopsided, above: slope / lopsided };
    this.floor = faulty ? random.between(12, 15) : random.between(0.3, 1.2);
  }

  moveTo(position: number, now: number): void {
    this.from = this.positionAt(now);
    this.to = position;
    this.movedAt = now;
  }

  /** FMA in percent, as a probe would read it. */
  read(now: number, showsPattern = true): number {
    const seen = showsPattern && ++this.readings < this.lostFrom;
    return (seen ? this.at(this.positionAt(now)) : STEADY_LIGHT) * (1 + NOISE * this.noise.normal());
  }

  at(position: number): number {
    const offset = position - this.optimum;
    return Math.hypot(this.floor, offset * (offset < 0 ? this.slopes.below : this.slopes.above));
  }

  private positionAt(now: number): number {
    return this.to + (this.from - this.to) * Math.exp(-(now - this.movedAt) / SETTLING_TIME_CONSTANT_MS);
  }
}
