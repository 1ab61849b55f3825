import { isMode } from '../display/display.ts';
import { judge } from '../limits/measurement.ts';
import { nameAt } from '../profiles/profile.ts';
import { StationFault } from '../text/errors.ts';
import { LIGHT } from '../waveforms/oscilloscope.ts';
import { longestRunBelow, meanOf, smoothed } from '../waveforms/samples.ts';
import { traceOf } from '../waveforms/trace.ts';
import { modesOf, type StepContext } from './context.ts';
import { needing } from './equipment.ts';
import { steadyBacklight } from './light.ts';
import { recordPicture, requirePicture } from './picture.ts';
import { restartAsUsual } from './restart.ts';
import { BY_OSCILLOSCOPE, captureLight, lightCapture, peakOfLight } from './scope.ts';
import { PERSON_MS, stepType } from './step-type.ts';

const [BEFORE_MS, SPAN_MS] = [200, 4000];
/** Longer than any backlight's period. It moves neither edge of the black. */
const SMOOTHING_MS = 25;
const PC_GAP = 'It includes any gap in the PC’s own signal';

/** One of the same size if there is one, as the PC changes to that soonest. */
function otherMode(context: StepContext) {
  const { present } = modesOf(context);
  const others = context.profile.video.modes.filter((mode) => present && !isMode(mode, present) && !mode.commands);
  return others.find(({ width, height }) => width === present?.width && height === present.height) ?? others[0];
}

/** A photodiode that sees no change from black to white would see no black at all. */
async function levelsOfLight(context: StepContext) {
  await context.show('white');
  const peakV = await peakOfLight(context);
  const steady = lightCapture(peakV, BEFORE_MS);
  const white = meanOf((await captureLight(context, steady)).values);
  await context.show('black');
  const black = meanOf((await captureLight(context, steady)).values);
  if (!(Math.abs(black) < Math.abs(white) / 4)) throw new StationFault('fault.light-no-change', { from: 255, to: 0 });
  await context.show('white');
  return { peakV, white, black };
}

/** The one change of mode under power, for a panel whose sheet provides for that. No person makes it, as a slip could send any mode. */
export const modeChange = stepType({
  type: 'mode-change',
  timeoutMs: PERSON_MS,
  needs: (_spec, { video }) => ({
    usesProbe: true,
    problems: [!video.blackAfterModeChangeMs && 'This step needs video.blackAfterModeChangeMs'],
  }),
  checks: (_spec, _profile, { ownFixture, setsModes, sharesDisplay, signals }) => [
    needing('black-time', {
      fixture: ownFixture,
      'own-display': !sharesDisplay,
      photodiode: signals.includes(LIGHT),
      'mode-setting': setsModes,
    }),
  ],
  async run(context) {
    const mode = otherMode(context);
    if (!mode) return context.leaveUnmade();
    await steadyBacklight(context);
    await requirePicture(context);
    const { peakV, white, black } = await levelsOfLight(context);
    let changed = false;
    const { values, stepMs } = await captureLight(context, lightCapture(peakV, SPAN_MS), async () => {
      await context.wait(BEFORE_MS);
      changed = await modesOf(context).change(mode, 'white', async () => false, context.signal);
    });
    if (changed) {
      const percent = smoothed(values, SMOOTHING_MS / stepMs).map((volts) => (100 * (volts - black)) / (white - black));
      const min = context.profile.video.blackAfterModeChangeMs?.value ?? NaN;
      const blackMs = Math.round(longestRunBelow(percent, 50) * stepMs);
      const zeroMs =
        Math.max(
          0,
          percent.findIndex((share) => share < 50),
        ) * stepMs;
      const view = { name: 'black-time', unit: '%', zeroMs, fromMs: -BEFORE_MS, toMs: 1.5 * Math.max(min, blackMs) };
      context.attach({ traces: [traceOf({ values: percent, stepMs }, { ...view, marksMs: [min], assumed: true })] });
      context.record({ ...judge('black-time', blackMs, { min, unit: 'ms', assumed: PC_GAP }), note: BY_OSCILLOSCOPE });
      await recordPicture(context, nameAt('new-mode', 'picture'));
    } else context.leaveUnmade();
    await restartAsUsual(context);
  },
});
