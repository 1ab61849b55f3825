// How the optical steps see: through the probe, or through an operator who types what a meter shows.
import { entryOf } from '../files/schema-parts.ts';
import { judge, recordOnly, type Bounds, type Measurement } from '../limits/measurement.ts';
import { isRoomOutside } from '../optics/ambient.ts';
import { couldShow } from '../optics/could-show.ts';
import { bareLuminanceAt } from '../optics/light-box-reference.ts';
import { DARK_BELOW_LV, type Light, type Probe } from '../optics/probe.ts';
import type { Point } from '../patterns/pattern.ts';
import { converterOf } from '../profiles/profile.ts';
import type { Prompt } from '../prompts/prompt.ts';
import { parseTypedNumber } from '../prompts/typed-number.ts';
import { valuesIn } from '../runs/kept.ts';
import { PanelFault, StationFault } from '../text/errors.ts';
import { limitOf, type StepContext } from './context.ts';
import { switchLocalDimming } from './local-dimming.ts';

export async function askNumber(
  { ask }: StepContext,
  prompt: Omit<Extract<Prompt, { kind: 'number' }>, 'kind'>,
): Promise<number> {
  const answer = await ask({ kind: 'number', ...prompt });
  return answer.kind === 'number' ? parseTypedNumber(answer.text) : NaN;
}

/** Local dimming off, or black would read near zero and any contrast would pass. */
export async function steadyBacklight(context: StepContext): Promise<void> {
  const converter = converterOf(context.profile);
  await switchLocalDimming(context, false);
  if (converter) await context.panel.setDuty(converter.duty.test);
  await context.panel.backlightSettled();
}

/** A capped probe and a dark panel read alike, and only a person can tell whose fault it is. */
export async function requireLight({ ask, profile }: StepContext, lv: number): Promise<void> {
  if (lv >= DARK_BELOW_LV) return;
  if (Number.isNaN(lv)) throw new StationFault('fault.probe-no-value');
  const answer = await ask({ kind: 'is-lit' });
  if (answer.kind === 'pass') throw new StationFault('fault.probe-dark');
  const boxIsDark = profile.backlight.kind === 'light-box' && (await ask({ kind: 'is-box-lit' })).kind !== 'pass';
  throw boxIsDark ? new StationFault('fault.light-box-dark') : new PanelFault('panel.no-picture');
}

type Quantity = 'lv' | 'x' | 'y';

/** An operator may say that a pattern is selected before it is. That must neither pass nor fail a panel. */
async function readSelected(context: StepContext, probe: Probe, pattern: string, whiteLv?: number): Promise<Light> {
  const first = await probe.light();
  if (couldShow(pattern, first, whiteLv)) return first;
  await context.show(pattern, 'again');
  const second = await probe.light();
  if (couldShow(pattern, second, whiteLv)) return second;
  throw new StationFault('fault.other-pattern', { pattern });
}

/** Reads a pattern. With no probe, the operator is asked only for the quantities named. Black is told by `whiteLv`. */
export async function readLight(
  context: StepContext,
  pattern: string,
  quantities: Quantity[] = ['lv'],
  whiteLv?: number,
): Promise<Light> {
  await context.show(pattern);
  const { probe } = context.tools;
  if (probe) return context.patternsByHand ? readSelected(context, probe, pattern, whiteLv) : probe.light();
  const light = { lv: NaN, x: NaN, y: NaN };
  for (const quantity of quantities) {
    const [name, unit] = quantity === 'lv' ? ['luminance', 'cd/m²'] : [`${pattern}-${quantity}`, ''];
    light[quantity] = await askNumber(context, { name, unit, quantity, pattern });
  }
  return light;
}

export async function readLit(context: StepContext, pattern: string, quantities?: Quantity[]): Promise<Light> {
  const light = await readLight(context, pattern, quantities);
  await requireLight(context, light.lv);
  return light;
}

/** Mid-grey gives about a fifth of white's light, and half at the very most. */
const GREY_BELOW_WHITE = 0.7;

/** Steady light, from a lamp or a frozen picture, is perfectly even and has no crosstalk. So the probe must see a change. */
export async function requireProbeOnPicture(context: StepContext, seen: { white: number } | { grey: number }) {
  if (!context.tools.probe) return;
  const white = 'white' in seen ? seen.white : (await readLit(context, 'white')).lv;
  const grey = 'grey' in seen ? seen.grey : (await readLit(context, 'grey')).lv;
  if (grey > GREY_BELOW_WHITE * white) throw new StationFault('fault.probe-off-picture');
}

export async function placeProbe({ ask }: StepContext, point: Point, index: number, count: number): Promise<void> {
  await ask({ kind: 'place-probe', point, index: index + 1, count });
}

/** The sheets' optical limits hold after the warm-up, in their own room and at their own drive. Otherwise they are an assumption. */
export function opticalBounds({ profile, panel, done }: StepContext, bounds: Bounds): Bounds {
  const assumed =
    (panel.litForMs < profile.warmUpMinutes.value * 60_000 && 'The panel is not warmed up') ||
    (panel.source && 'The tester’s drive is not known') ||
    (isRoomOutside(profile, valuesIn(done)) && 'The room is outside the sheet’s conditions');
  return assumed ? { ...bounds, assumed } : bounds;
}

export const judgeOptical = (context: StepContext, name: string, value: number, bounds: Bounds): Measurement =>
  judge(name, Number(value.toPrecision(4)), opticalBounds(context, bounds));

export function recordOptical(context: StepContext, name: string, value: number, unit: string, limit?: Bounds): void {
  const bounds = limit ?? entryOf(context.profile.limits, name) ?? recordOnly(unit);
  context.record({ ...judgeOptical(context, name, value, bounds), note: context.tools.probe ? 'probe' : 'typed' });
}

/** Percent of the bare light box at a point. It has no upper limit, so a wrong reference would pass every cell. */
export function transmittance(context: StepContext, lv: number, point: Point): number {
  const { lightBox } = context.tools;
  const percent = (100 * lv) / ((lightBox && bareLuminanceAt(lightBox, point)) ?? NaN);
  if (percent > 2 * (limitOf(context, 'transmittance').typ ?? 50))
    throw new StationFault('fault.light-box-reference', { percent: percent.toFixed(1) });
  return percent;
}
