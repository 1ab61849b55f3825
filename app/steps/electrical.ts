import type { Rail, Reading } from '../power/fixture.ts';
import { railDemands } from '../power/rails.ts';
import { entryOf, type Profile } from '../profiles/profile.ts';
import type { StepOf, StepSpec } from '../profiles/recipe.ts';
import type { RailVolts } from '../limits/sourced.ts';
import { judge, MUST_BE_NONE, MUST_BE_TRUE, recordOnly, type Blame, type Measurement } from '../limits/measurement.ts';
import { limitOf, type StepContext } from './context.ts';

const NEAR_TYPICAL = 0.025;

const round = (value: number, places: number) => Number(value.toFixed(places));

/** The sheet's currents hold at the typical voltage. Away from it, one that is out of limits proves nothing. */
const blameAt = (volts: number, { typ }: RailVolts): Blame =>
  Math.abs(volts / typ - 1) <= NEAR_TYPICAL ? 'panel' : 'station';

/** Every run judges a current: by black's own limit, or by the widest where the recipe goes on to judge it properly. */
export function judgeStartCurrent(
  profile: Profile,
  recipe: readonly StepSpec[],
  { volts, amps }: Reading,
): Measurement {
  const limitOn = (pattern: string) => entryOf(profile.limits, `icc-${pattern}`);
  const judgedLater = recipe
    .flatMap((step) => (step.type === 'supply-current' ? step.patterns.map(limitOn) : []))
    .some((limit) => limit?.judged !== false && limit?.max !== undefined);
  const [{ contactA, loadA }] = railDemands(profile);
  const { min = contactA, max = loadA } = (judgedLater ? undefined : limitOn('black')) ?? {};
  const bounds = { min, max, unit: 'A', assumed: 'No sheet gives a current before the backlight is on' };
  return judge('start-current', round(amps, 4), bounds, blameAt(volts, profile.vcc.volts));
}

async function readRail({ panel }: StepContext, rail: Rail): Promise<Reading> {
  const reading = await panel.measure(rail);
  panel.requireContact(rail, reading);
  return reading;
}

/** The voltage is the station's doing; the current and the power are the panel's. */
function recordRail(context: StepContext, { volts, amps }: Reading, range: RailVolts, names: [string, string, string]) {
  const [voltage, current, power] = names;
  const { min, max, assumed } = range;
  const blame = blameAt(volts, range);
  const results = [
    judge(voltage, round(volts, 3), { min, max, assumed, unit: 'V' }, 'station'),
    judge(current, round(amps, 4), limitOf(context, current), blame),
    judge(power, round(volts * amps, 3), entryOf(context.profile.limits, power) ?? recordOnly('W'), blame),
  ];
  results.forEach(context.record);
  return results.every(({ outcome }) => outcome === 'pass');
}

export async function supplyCurrent(context: StepContext, { patterns }: StepOf<'supply-current'>): Promise<void> {
  for (const pattern of patterns) {
    await context.show(pattern);
    const names: [string, string, string] = [`vcc-${pattern}`, `icc-${pattern}`, `power-${pattern}`];
    // A panel that draws too much is not kept powered to finish the table.
    if (!recordRail(context, await readRail(context, 'vcc'), context.profile.vcc.volts, names)) return;
  }
}

export async function backlight(context: StepContext): Promise<void> {
  const { panel, profile, record } = context;
  await context.show('white');
  await panel.backlightSettled();
  if (profile.backlight.kind !== 'converter')
    return record(judge('lamp-detect', Number(await panel.signOfLife('lampLit')), MUST_BE_TRUE));
  // The rail first, as an open ERR is also what a loose backlight lead looks like.
  const reading = await readRail(context, 'vbl');
  record(judge('backlight-error', Number((await panel.inputs()).backlightError), MUST_BE_NONE));
  recordRail(context, reading, profile.backlight.volts, ['vbl', 'backlight-current', 'backlight-power']);
}

export async function linkLock({ panel, record }: StepContext): Promise<void> {
  record(judge('link-locked', Number(await panel.signOfLife('linkLocked')), MUST_BE_TRUE));
}
