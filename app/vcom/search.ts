import { PanelFault } from '../text/errors.ts';
import { bracketResolution, goldenSection } from './bracket.ts';
import { flickerOn, type Curve, type FlickerReading } from './curve.ts';
import { proveDip, requireFlickerLast, requireFlickerSeen, showsDip, type Bench } from './evidence.ts';
import { fitCurve, type Fit } from './fit.ts';

const FEWEST_READINGS = 5;
const MOST_READINGS = 8;
const POOR_MISFIT = 9;
/** Highest over lowest reading. Below this across the whole window, Vcom is having no effect. */
const FLAT_RATIO = 1.3;
const ENOUGH_HISTORY = 5;

// As fractions of the chip's range.
const NEAREST_FLANK = 0.012;
const FARTHEST_FLANK = 0.05;
const GOOD_ENOUGH = 0.0016;
const EDGE_MARGIN = 0.01;

export interface SearchTask {
  codes: number;
  window: [number, number];
  /** The optima of this model's latest panels, in codes. */
  recent: readonly number[];
  /** A panel that flickers more than this at every code gets no write, so needs no proof of its best one. */
  mostFlicker?: number;
  measure(code: number): Promise<number>;
  onProgress(readings: FlickerReading[], curve: Curve | null): void;
}

export interface Found {
  code: number;
  /** Between codes, where the fit says so. */
  optimum: number;
  method: 'fit' | 'bracket';
  /** The lowest reading. */
  least: number;
  /** The least that a later reading at a code should give. */
  expectedAt(code: number): number;
  /** Throws unless the probe still sees flicker. It leaves a trial code in the chip. */
  requireFlickerSeen(): Promise<void>;
}

const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

/** Two codes that probably lie either side of the optimum. */
function openingPair({ window: [low, high], recent, codes }: SearchTask): [number, number] {
  const coldReach = (high - low) / 5;
  const sorted = [...recent].sort((a, b) => a - b);
  const centre = clamp(sorted[sorted.length >> 1] ?? (low + high) / 2, low + coldReach, high - coldReach);
  const seen = Math.max(...sorted.map((code) => Math.abs(code - centre)));
  const reach =
    sorted.length < ENOUGH_HISTORY
      ? coldReach
      : clamp(1.5 * seen, Math.min(FARTHEST_FLANK * codes, coldReach), coldReach);
  return [centre - reach, centre + reach];
}

/** A reading says most about the optimum on the curve's shoulder, where the V rises out of the floor. */
function flanks({ optimum, floor, slopeBelow, slopeAbove }: Fit, readings: FlickerReading[], codes: number) {
  const shoulder = (2 * floor) / (slopeBelow + slopeAbove) || 0;
  const reach = Math.max(1.5, clamp(shoulder, NEAREST_FLANK * codes, FARTHEST_FLANK * codes));
  const count = (side: number) =>
    readings.filter(({ code }) => side * (code - optimum) >= 0.4 * reach && side * (code - optimum) <= 2.5 * reach)
      .length;
  const [below, above] = [count(-1), count(1)];
  return { covered: below > 0 && above > 0, next: optimum + (below <= above ? -reach : reach) };
}

class Search {
  private readonly readings: FlickerReading[] = [];
  private fit: Fit | undefined;

  private readonly bench: Bench;

  constructor(private readonly task: SearchTask) {
    this.bench = { ...task, read: (code) => this.read(code) };
  }

  async run(): Promise<Found> {
    const { codes, window } = this.task;
    const [left, right] = openingPair(this.task);
    const [atLeft, atRight] = [await this.read(left), await this.read(right)];
    // Where a symmetrical V through the two would have its point.
    await this.read((left * atRight + right * atLeft) / (atLeft + atRight) || (left + right) / 2);
    if (this.isFlat()) {
      for (const edge of window) await this.read(edge);
      if (this.isFlat()) await this.blame(new PanelFault('panel.vcom-flat', { flicker: atLeft.toFixed(1) }));
    }

    const fit = await this.refine();
    if (fit) return this.prove(fit.optimum, fit);
    this.fit = undefined;
    const code = await goldenSection(...window, bracketResolution(codes), (at) => this.read(at));
    if (!this.isInside(code))
      await this.blame(new PanelFault('panel.vcom-edge', { code, from: window[0], to: window[1] }));
    return this.prove(code);
  }

  private async prove(optimum: number, fit?: Fit): Promise<Found> {
    const { readings, bench } = this;
    const code = Math.round(optimum);
    const least = Math.min(...readings.map(({ flicker }) => flicker));
    const worthWriting = least <= (this.task.mostFlicker ?? Infinity);
    const proven = fit && showsDip(readings, code, Math.min(least, fit.floor));
    const floor = worthWriting && !proven ? await proveDip(bench, code) : least;
    if (worthWriting) await requireFlickerLast(bench, readings);
    return {
      ...{ code, optimum, least, method: fit ? 'fit' : 'bracket' },
      expectedAt: (at) => (fit ? flickerOn(fit, at) : floor),
      requireFlickerSeen: () => requireFlickerSeen(bench, readings),
    };
  }

  /** A curve counts against the panel only if the probe was on the pattern to the end. */
  private async blame(fault: PanelFault): Promise<never> {
    await requireFlickerSeen(this.bench, this.readings);
    throw fault;
  }

  /** Undefined when the curve cannot be trusted. */
  private async refine(): Promise<Fit | undefined> {
    const { codes, onProgress } = this.task;
    for (;;) {
      const fit = (this.fit = fitCurve(this.readings, codes));
      onProgress([...this.readings], fit);
      const { covered, next } = flanks(fit, this.readings, codes);
      const sound = covered && fit.misfit < POOR_MISFIT && this.isInside(fit.optimum);
      const sharp = fit.doubt <= Math.max(0.25, GOOD_ENOUGH * codes);
      if (this.readings.length >= MOST_READINGS) return sound ? fit : undefined;
      if (this.readings.length >= FEWEST_READINGS && sound && sharp) return fit;
      await this.read(next);
    }
  }

  private async read(near: number): Promise<number> {
    const code = clamp(Math.round(near), ...this.task.window);
    const flicker = await this.task.measure(code);
    this.readings.push({ code, flicker });
    this.task.onProgress([...this.readings], this.fit ?? null);
    return flicker;
  }

  private isFlat(): boolean {
    const values = this.readings.map(({ flicker }) => flicker);
    return Math.max(...values) <= FLAT_RATIO * Math.min(...values);
  }

  private isInside(code: number): boolean {
    const { window, codes } = this.task;
    const margin = Math.max(1.5, EDGE_MARGIN * codes);
    return code >= window[0] + margin && code <= window[1] - margin;
  }
}

/**
 * Finds the code with the least flicker, never leaving the window. A flat curve, or a minimum at the edge, is a
 * PanelFault. A minimum that the readings do not prove is a StationFault.
 */
export const searchVcom = (task: SearchTask): Promise<Found> => new Search(task).run();
