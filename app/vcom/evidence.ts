// A probe that has lost the inversion pattern reads almost no flicker, which is what a perfect code looks like.
// So low readings prove nothing. Only readings that rise, with a rising one last, do.
import { StationFault } from '../text/errors.ts';
import type { FlickerReading } from './curve.ts';

// A rise must be more than a probe's noise, both as a ratio and in percentage points.
const RISE_RATIO = 1.2;
const RISE_POINTS = 0.15;
/** A Vcom that is far off flickers by several percent. Less than this everywhere is steady light. */
const STEADY_BELOW = 1;
/** As a fraction of the chip's range. */
const FIRST_REACH = 0.04;

export interface Bench {
  codes: number;
  window: [number, number];
  read(code: number): Promise<number>;
}

const rises = (flicker: number, from: number) => flicker >= Math.max(RISE_RATIO * from, from + RISE_POINTS);

/** Whether the readings so far already show a dip at this code, down to `floor`. */
export function showsDip(readings: readonly FlickerReading[], code: number, floor: number): boolean {
  const risen = readings.filter(({ flicker }) => rises(flicker, floor));
  return (
    risen.at(-1) === readings.at(-1) && risen.some((one) => one.code < code) && risen.some((one) => one.code > code)
  );
}

async function risesTowards({ codes, read }: Bench, code: number, edge: number, floor: number): Promise<boolean> {
  for (let reach = FIRST_REACH * codes; ; reach *= 2) {
    const atEdge = reach >= Math.abs(edge - code);
    const flicker = await read(atEdge ? edge : code + Math.sign(edge - code) * reach);
    if (rises(flicker, floor)) return true;
    if (atEdge || rises(floor, flicker)) return false;
  }
}

/** Shows a dip with fresh readings, trusting none before them. Resolves with the flicker at the code. */
export async function proveDip(bench: Bench, code: number): Promise<number> {
  const floor = await bench.read(code);
  for (const edge of bench.window)
    if (!(await risesTowards(bench, code, edge, floor))) throw new StationFault('fault.vcom-unproven', { code });
  return floor;
}

const worstOf = (readings: readonly FlickerReading[]) =>
  readings.reduce((found, one) => (one.flicker > found.flicker ? one : found));

/** Reads again where the flicker was worst, which a probe that is still on the pattern must find again. */
export async function requireFlickerSeen({ read }: Bench, readings: readonly FlickerReading[]): Promise<void> {
  const worst = worstOf(readings);
  if ((await read(worst.code)) < Math.max(worst.flicker / 2, STEADY_BELOW))
    throw new StationFault('fault.flicker-lost');
}

/** Steady light can read above a low floor, and so pass for a rise. A proof must end on more than steady light. */
export async function requireFlickerLast({ read, window }: Bench, readings: readonly FlickerReading[]): Promise<void> {
  if ((readings.at(-1)?.flicker ?? 0) >= STEADY_BELOW) return;
  for (const code of [worstOf(readings).code, ...window]) if ((await read(code)) >= STEADY_BELOW) return;
  throw new StationFault('fault.flicker-lost');
}
