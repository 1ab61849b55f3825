import { describeSize, isMode, type WantedMode } from '../display/display.ts';
import { entryOf } from '../files/schema-parts.ts';
import { logicRailOf, nameAt, patternsOf, readingNames, type Profile } from '../profiles/profile.ts';
import { modesOf, type StepContext } from './context.ts';
import { needing } from './equipment.ts';
import { steadyBacklight } from './light.ts';
import { recordPicture } from './picture.ts';
import { readRail, recordRail } from './rail-readings.ts';
import { changeMode, changeModeBack, restart, restartAsUsual } from './restart.ts';
import { PERSON_MS, stepType } from './step-type.ts';

export const pictureIn = (mode: WantedMode): string =>
  nameAt(`${describeSize(mode).replace('×', 'x')}-${mode.refreshHz}hz`, 'picture');

const atRateOf = ({ refreshHz }: WantedMode) => `${refreshHz}hz`;

/** The patterns that have limits of their own at this mode's rate, with the names of those. */
function limitsIn(profile: Profile, mode: WantedMode) {
  return Object.keys(patternsOf(profile)).flatMap((pattern) => {
    const { current, power } = readingNames(profile, logicRailOf(profile), pattern);
    const names = [current, power]
      .map((name) => nameAt(atRateOf(mode), name))
      .filter((name) => entryOf(profile.limits, name));
    return names.length > 0 ? { pattern, names } : [];
  });
}

async function judgeMode(context: StepContext, mode: WantedMode): Promise<void> {
  if (!(await recordPicture(context, pictureIn(mode)))) return;
  const rail = logicRailOf(context.profile);
  for (const { pattern } of limitsIn(context.profile, mode)) {
    await context.show(pattern);
    if (!recordRail(context, rail, pattern, await readRail(context, rail), atRateOf(mode))) return;
  }
}

/** Starts the panel in each of its modes. The mode changes with the power off, and is checked before it comes back. */
export const inputModes = stepType({
  type: 'input-modes',
  timeoutMs: 6 * PERSON_MS,
  needs: (_spec, profile) => ({
    usesProbe: true,
    commands: profile.video.modes.flatMap(({ commands = [] }) => commands),
    optionalLimits: profile.video.modes.flatMap((mode) => limitsIn(profile, mode)).flatMap(({ names }) => names),
  }),
  checks: (_spec, { video }, { ownFixture, sharesDisplay }) =>
    video.modes.map((mode) => needing(pictureIn(mode), { fixture: ownFixture, 'own-display': !sharesDisplay })),
  asks: (_spec, { video }) => video.modes.map(pictureIn),
  async run(context) {
    const { present } = modesOf(context);
    if (!present) return context.leaveUnmade();
    const { modes } = context.profile.video;
    const usual = modes.find((mode) => isMode(mode, present));
    const waiting = modes.filter((mode) => mode !== usual);
    await steadyBacklight(context);
    if (usual) await judgeMode(context, usual);

    while (waiting.length > 0) {
      let mode: WantedMode | undefined;
      await restart(context, async () => {
        while ((mode = waiting.shift()) && !(await changeMode(context, mode))) context.leaveUnmade(pictureIn(mode));
        return mode ? { commands: mode.commands } : changeModeBack(context);
      });
      if (mode) await judgeMode(context, mode);
    }
    await restartAsUsual(context);
  },
});
