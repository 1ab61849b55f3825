import { judge, recordOnly } from '../limits/measurement.ts';
import { nameOfGrey } from '../patterns/pattern.ts';
import type { Profile } from '../profiles/profile.ts';
import { StationFault } from '../text/errors.ts';
import { LIGHT, type Capture } from '../waveforms/oscilloscope.ts';
import { RESPONSE_MARGINS_MS, responseIn } from '../waveforms/response.ts';
import { traceOf, type Trace } from '../waveforms/trace.ts';
import { limitOf, type StepContext } from './context.ts';
import { needing } from './equipment.ts';
import { judgeOptical, steadyBacklight } from './light.ts';
import { requirePicture } from './picture.ts';
import { BY_OSCILLOSCOPE, captureLight, lightCapture, peakOfLight } from './scope.ts';
import { PERSON_MS, stepType } from './step-type.ts';

/** Assumed: the most from asking for a paint until it is on the glass, at 24 Hz. */
const PAINT_MS = 500;
const SPAN_MS = RESPONSE_MARGINS_MS.before + PAINT_MS + RESPONSE_MARGINS_MS.after;
const TRIES = 2;

interface Change {
  from: number;
  to: number;
  timeMs: number;
  trace: Trace;
}

/** The sheet's levels, brightest first, with the 8 bits that the station paints for each. */
function levelsOf({ conditions }: Profile) {
  const levels = conditions?.greyToGrey?.levels ?? [];
  const steps = Math.max(...levels) + 1;
  const painted = (level: number) => (level === steps - 1 ? 255 : Math.floor((256 * level) / steps));
  return levels.map((level) => ({ level, pattern: nameOfGrey(painted(level)) })).reverse();
}

type Level = ReturnType<typeof levelsOf>[number];

async function timeChange(context: StepContext, capture: Capture, from: Level, to: Level): Promise<Change> {
  for (let tries = 1; ; tries++) {
    await context.show(from.pattern);
    const wave = await captureLight(context, capture, async () => {
      await context.wait(RESPONSE_MARGINS_MS.before);
      await context.show(to.pattern);
    });
    const response = responseIn(wave);
    if ('flaw' in response) {
      // A busy PC may have painted too late for this capture.
      if (tries < TRIES) continue;
      throw new StationFault(`fault.light-${response.flaw}`, { from: from.level, to: to.level });
    }
    const { timeMs, progress, middleMs } = response;
    const halfMs = Math.max(10, 2.5 * timeMs);
    const view = { name: 'slowest-response', unit: '%', zeroMs: middleMs, fromMs: -halfMs / 2, toMs: 1.5 * halfMs };
    const trace = traceOf(
      { values: progress.map((share) => 100 * share), stepMs: wave.stepMs },
      { ...view, limits: [10, 90] },
    );
    return { from: from.level, to: to.level, timeMs, trace };
  }
}

/** 10 % to 90 % of the light, from each of the sheet's grey levels to each other. The limit is for their mean. */
export const greyToGrey = stepType({
  type: 'grey-to-grey',
  timeoutMs: 6 * PERSON_MS,
  needs: (_spec, { conditions }) => ({
    limits: ['response-time'],
    problems: [!conditions?.greyToGrey && 'This step needs conditions.greyToGrey'],
  }),
  checks: (_spec, _profile, { paints, signals }) => [
    needing('response-time', { display: paints, photodiode: signals.includes(LIGHT) }),
  ],
  async run(context) {
    const levels = levelsOf(context.profile);
    await steadyBacklight(context);
    await requirePicture(context);
    const changes: Change[] = [];
    let peakV: number | undefined;
    for (const [index, bright] of levels.slice(0, -1).entries()) {
      await context.show(bright.pattern);
      peakV = await peakOfLight(context, peakV);
      const capture = lightCapture(peakV, SPAN_MS);
      for (const dark of levels.slice(index + 1))
        changes.push(
          await timeChange(context, capture, bright, dark),
          await timeChange(context, capture, dark, bright),
        );
    }
    const meanMs = changes.reduce((sum, { timeMs }) => sum + timeMs, 0) / changes.length;
    const slowest = changes.reduce((one, other) => (other.timeMs > one.timeMs ? other : one));
    const rows = changes.map(({ from, to, timeMs }) => `${from},${to},${timeMs.toFixed(2)}\n`);
    context.keepFile('grey-to-grey.csv', new TextEncoder().encode(`from,to,ms\n${rows.join('')}`));
    context.attach({ traces: [slowest.trace] });
    const mean = judgeOptical(context, 'response-time', Number(meanMs.toFixed(2)), limitOf(context, 'response-time'));
    const worst = judge('slowest-response', Number(slowest.timeMs.toFixed(2)), recordOnly('ms'));
    for (const measurement of [mean, worst]) context.record({ ...measurement, note: BY_OSCILLOSCOPE });
  },
});
