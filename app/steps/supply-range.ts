import { judge, MUST_BE_NONE, recordOnly } from '../limits/measurement.ts';
import { ENDS, type End } from '../power/conditions.ts';
import { railDemands, spanOfVolts, type RailDemand } from '../power/rails.ts';
import { converterRailOf, hasErrorPin, nameAt, readingNames, type Profile } from '../profiles/profile.ts';
import type { StepContext } from './context.ts';
import { needing, reachesEnds } from './equipment.ts';
import { steadyBacklight } from './light.ts';
import { recordPicture } from './picture.ts';
import { readRail, roundAmps } from './rail-readings.ts';
import { restart } from './restart.ts';
import { PERSON_MS, stepType } from './step-type.ts';

export const rangeCheckOf = (rail: string): string => `${rail}-range`;

const withRange = (profile: Profile) => railDemands(profile).filter(({ volts }) => volts.min < volts.max);

/** The outer half of the way from typical to the end: nearer to typical, nothing has been tried. */
function boundsAt({ volts }: RailDemand, end: End) {
  const { least, most } = spanOfVolts(volts);
  const edge = Math.sign(volts.typ) * (end === 'low' ? least : most);
  const half = Number(((edge + volts.typ) / 2).toFixed(3));
  return { min: Math.min(edge, half), max: Math.max(edge, half), unit: 'V', assumed: volts.assumed };
}

async function recordRailAt(context: StepContext, demand: RailDemand, end: End): Promise<void> {
  const { profile, panel, record } = context;
  const named = (name: string) => nameAt(`${end}-supply`, name);
  const names = readingNames(profile, demand.rail, 'white');
  const { volts = NaN, amps } = await readRail(context, demand.rail);
  record(judge(named(names.volts), Number(volts.toFixed(3)), boundsAt(demand, end), 'station'));
  // The sheet's currents hold only at the typical voltage.
  record(judge(named(names.current), roundAmps(amps), recordOnly('A')));
  if (demand.rail === converterRailOf(profile) && hasErrorPin(profile))
    record(judge(named('backlight-error'), Number(await panel.backlightError()), MUST_BE_NONE));
}

/** Starts the panel with every programmable supply at the low end of its range, and again at the high end. */
export const supplyRange = stepType({
  type: 'supply-range',
  timeoutMs: PERSON_MS,
  needs: (_spec, profile) => ({
    usesProbe: true,
    problems: [withRange(profile).length === 0 && 'No rail has a range of volts to try'],
  }),
  checks: (_spec, profile, equipment) =>
    withRange(profile).map((demand) =>
      needing(rangeCheckOf(demand.rail), { fixture: equipment.ownFixture, supply: reachesEnds(equipment, demand) }),
    ),
  asks: (_spec, profile) => withRange(profile).map(({ rail }) => rangeCheckOf(rail)),
  async run(context) {
    const { equipment } = context.tools;
    const moved = withRange(context.profile).filter((demand) => equipment && reachesEnds(equipment, demand));
    await steadyBacklight(context);
    for (const end of ENDS) {
      // The wiring's drop is measured under this load, just before the power goes.
      await context.show('white');
      await restart(context, () => ({ supplyEnds: Object.fromEntries(moved.map(({ rail }) => [rail, end])) }));
      await context.show('white');
      for (const demand of moved) await recordRailAt(context, demand, end);
      if (!(await recordPicture(context, nameAt(`${end}-supply`, 'picture')))) return;
    }
  },
});
