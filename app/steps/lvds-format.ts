import { judge } from '../limits/measurement.ts';
import { misreadLevel } from '../optics/lvds-mapping.ts';
import { nameOfGrey } from '../patterns/pattern.ts';
import { StationFault } from '../text/errors.ts';
import { limitOf, type StepContext } from './context.ts';
import { needing } from './equipment.ts';
import { readLight, steadyBacklight } from './light.ts';
import { requirePicture } from './picture.ts';
import { restart, withPin } from './restart.ts';
import { PERSON_MS, stepType } from './step-type.ts';

/** Both are misread as brighter, either way. They are so dark that every bridge pads them to 10 bits with zeros. */
const SENT_LEVELS = [27, 39];

const lightOf = async (context: StepContext, level: number) => (await readLight(context, nameOfGrey(level))).lv;

/** The bridge keeps its format and the panel is told the other. Each grey must then look like the one that its bits spell. */
export const lvdsFormat = stepType({
  type: 'lvds-format',
  timeoutMs: PERSON_MS,
  needs: (_spec, { lvdsFormat: format, video }) => ({
    limits: ['mapping-error'],
    usesProbe: true,
    problems: [
      !format && 'This step needs "lvdsFormat"',
      ![8, 10].includes(video.bits) && 'The formats differ only at 8 and 10 bits',
    ],
  }),
  checks: (_spec, _profile, { ownFixture }) => [needing('mapping-error', { fixture: ownFixture })],
  async run(context) {
    const { profile, panel, tools } = context;
    const { pin = '', vesaAt } = profile.lvdsFormat ?? {};
    const high = panel.optionLevel(pin) ?? false;
    const sent = high === (vesaAt === 'high') ? 'vesa' : 'jeida';
    const limit = limitOf(context, 'mapping-error');
    const errorOf = (level: number, lv: number, predictedLv: number) =>
      judge(`mapping-error-${level}`, Number((100 * (lv / predictedLv - 1)).toFixed(1)), limit);
    await steadyBacklight(context);
    await requirePicture(context);

    const predictedLv = new Map<number, number>();
    for (const level of SENT_LEVELS) {
      const lv = await lightOf(context, misreadLevel(level, profile.video.bits === 8 ? 8 : 10, sent));
      // Unless the usual picture would fail, a pin that does nothing would pass.
      if (errorOf(level, await lightOf(context, level), lv).outcome !== 'fail')
        throw new StationFault('fault.greys-alike');
      predictedLv.set(level, lv);
    }
    await restart(context, () => ({ optionLevels: withPin(profile, pin, !high) }));
    for (const [level, lv] of predictedLv)
      context.record({ ...errorOf(level, await lightOf(context, level), lv), note: tools.probe ? 'probe' : 'typed' });
  },
});
