import { judge, MUST_BE_NONE } from '../limits/measurement.ts';
import { nameAt } from '../profiles/profile.ts';
import { fixtureOf, modesOf, type StepContext } from './context.ts';
import { needing } from './equipment.ts';
import { steadyBacklight } from './light.ts';
import { recordPicture } from './picture.ts';
import { changeMode, changeModeBack, restart, restartAsUsual, withPin } from './restart.ts';
import { PERSON_MS, stepType } from './step-type.ts';

/** It ends on the right eye, where L/R rests. */
const LEFT_EYE = [true, false, true, false, true, false, true, false];
const HOLD_MS = 100;
const SLOWLY = 'L/R is held for several frames, as the fixture cannot change it with each';

async function countMisses(context: StepContext): Promise<number> {
  const fixture = fixtureOf(context);
  let misses = 0;
  for (const left of LEFT_EYE) {
    await fixture.setEye(left);
    await context.wait(HOLD_MS);
    misses += Number((await fixture.status('glassesLeft')) !== left);
  }
  return misses;
}

/** Starts the panel in 3D mode, in that mode's own timing. Its output for the glasses must follow L/R. */
export const threeD = stepType({
  type: 'three-d',
  timeoutMs: 2 * PERSON_MS,
  needs: (_spec, profile) => ({ usesProbe: true, problems: [!profile.threeD && 'This step needs "threeD"'] }),
  checks: (_spec, profile, { ownFixture, sharesDisplay, wired }) => [
    needing('glasses-misses', {
      fixture: ownFixture,
      'own-display': !sharesDisplay,
      wire: ['glassesLeft', profile.threeD?.syncLine ?? ''].every((pin) => wired.includes(pin)),
    }),
  ],
  async run(context) {
    const { profile } = context;
    const spec = profile.threeD;
    if (!spec || !modesOf(context).present) return context.leaveUnmade();
    const optionLevels = { ...withPin(profile, spec.pin, spec.onAt === 'high'), [spec.syncLine]: false };
    let isSet = false;
    await steadyBacklight(context);
    await restart(context, async () => {
      isSet = await changeMode(context, spec.mode);
      return isSet ? { optionLevels } : changeModeBack(context);
    });
    if (!isSet) return context.leaveUnmade();
    await recordPicture(context, nameAt('3d', 'picture'));
    context.record(
      judge('glasses-misses', await countMisses(context), {
        ...MUST_BE_NONE,
        unit: `/ ${LEFT_EYE.length}`,
        assumed: SLOWLY,
      }),
    );
    await restartAsUsual(context);
  },
});
