import { judge, MUST_BE_NONE, MUST_BE_TRUE } from '../limits/measurement.ts';
import { converterRailOf, hasErrorPin } from '../profiles/profile.ts';
import { readRail, recordRail } from './rail-readings.ts';
import { MACHINE_MS, stepType } from './step-type.ts';

export const backlight = stepType({
  type: 'backlight',
  timeoutMs: MACHINE_MS,
  electrical: true,
  needs: (_spec, { backlight: { kind } }) => ({
    fixture: true,
    limits: kind === 'converter' ? ['backlight-current'] : [],
    optionalLimits: kind === 'converter' ? ['backlight-power'] : [],
    problems: [kind === 'light-box' && 'An open cell has no backlight to test'],
  }),
  async run(context) {
    const { panel, profile, record } = context;
    await context.show('white');
    await panel.backlightSettled();
    const rail = converterRailOf(profile);
    if (rail === undefined) {
      const lit = await panel.signOfLife('lampLit');
      return record({ ...judge('lamp-detect', Number(lit), MUST_BE_TRUE), note: panel.source });
    }
    // The rail first, as an open ERR is also what a loose backlight lead looks like.
    const reading = await readRail(context, rail);
    const error = hasErrorPin(profile) ? await panel.backlightError() : undefined;
    if (error !== undefined) record(judge('backlight-error', Number(error), MUST_BE_NONE));
    recordRail(context, rail, 'white', reading);
  },
});
