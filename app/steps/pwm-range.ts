import { z } from 'zod';
import { entryOf } from '../files/schema-parts.ts';
import { judge, MUST_BE_NONE, MUST_BE_TRUE } from '../limits/measurement.ts';
import { ENDS } from '../power/conditions.ts';
import { converterOf, dutyProblem, hasErrorPin, nameAt, type Profile } from '../profiles/profile.ts';
import { StationFault } from '../text/errors.ts';
import { ignore } from '../time/concurrency.ts';
import { LIGHT } from '../waveforms/oscilloscope.ts';
import { periodOf } from '../waveforms/period.ts';
import { fixtureOf, limitOf, type StepContext } from './context.ts';
import { needing } from './equipment.ts';
import { readLight, steadyBacklight } from './light.ts';
import { recordPicture, requirePicture } from './picture.ts';
import { restart } from './restart.ts';
import { BY_OSCILLOSCOPE, captureLight, lightCapture, peakOfLight } from './scope.ts';
import { PERSON_MS, stepType } from './step-type.ts';

const FREQUENCY = 'dimming-frequency';
const READINGS = 12;
/** Each of the probe's readings then spans many pulses, so their number hardly varies. */
const SLOW_SYNC_HZ = 10;
/** No multiple of any frame, so that the readings meet a dropout at every phase. */
const BETWEEN_READINGS_MS = 37;
const FREQUENCY_CAPTURE_MS = 500;
const SLOWEST_PERIOD_MS = 25;

/** At 0 % there is nothing to see. */
const LEAST_LIT_DUTY = 5;

function dutiesOf({ duties }: { duties?: number[] }, profile: Profile): number[] {
  return duties ?? [50, converterOf(profile)?.duty.min || LEAST_LIT_DUTY];
}

async function readSteadiness(
  context: StepContext,
  named: (name: string) => string,
  expectedLv: number,
): Promise<void> {
  const readings: number[] = [];
  while (readings.length < READINGS) {
    await context.wait(BETWEEN_READINGS_MS);
    readings.push((await readLight(context, 'white')).lv);
  }
  const [least, most] = [Math.min(...readings), Math.max(...readings)];
  const record = (name: string, share: number) =>
    context.record({ ...judge(named(name), Number((100 * share).toFixed(1)), limitOf(context, name)), note: 'probe' });
  record('pwm-light', least / expectedLv);
  if (most > 0) record('pwm-spread', (most - least) / most);
}

async function judgeDuties(context: StepContext, condition: string, duties: number[], fullDuty: number): Promise<void> {
  const { profile, panel, tools, record } = context;
  await context.show('white');
  const fullLv = tools.probe ? (await readLight(context, 'white')).lv : NaN;
  for (const duty of duties) {
    const named = (name: string) => nameAt(condition, `${name}-${duty}`);
    await panel.setDuty(duty);
    await context.wait(profile.video.settleMs.value);
    if (tools.probe) await readSteadiness(context, named, (fullLv * duty) / fullDuty);
    else {
      const { kind } = await context.ask({ kind: 'is-light-steady' });
      record({ ...judge(named('pwm-steady'), Number(kind === 'pass'), MUST_BE_TRUE), note: 'by-eye' });
    }
  }
  if (hasErrorPin(profile))
    record(judge(nameAt(condition, 'backlight-error'), Number(await panel.backlightError()), MUST_BE_NONE));
}

/** The rate at which the converter chops its light, which need not be that of its input. */
async function measureFrequency(context: StepContext, duty: number): Promise<void> {
  await requirePicture(context);
  await context.show('white');
  const capture = lightCapture(await peakOfLight(context), FREQUENCY_CAPTURE_MS);
  await context.panel.setDuty(duty);
  await context.wait(context.profile.video.settleMs.value);
  const { values, stepMs } = await captureLight(context, capture);
  const period = periodOf(values, SLOWEST_PERIOD_MS / stepMs);
  if (period === undefined) throw new StationFault('fault.light-no-period');
  const hz = Number((1000 / (period * stepMs)).toFixed(1));
  context.record({ ...judge(FREQUENCY, hz, limitOf(context, FREQUENCY)), note: BY_OSCILLOSCOPE });
}

/** Starts the backlight at each end of the PWM's range of frequencies. It must be lit and steady at each duty. */
export const pwmRange = stepType({
  type: 'pwm-range',
  options: {
    duties: z
      .array(z.int().min(1).max(99))
      .min(1)
      .max(10)
      .optional()
      .describe('Default: 50, and the least that lights it'),
  },
  timeoutMs: PERSON_MS,
  needs(spec, profile) {
    const converter = converterOf(profile);
    const problems = dutiesOf(spec, profile).map((duty) =>
      converter ? dutyProblem(converter, duty) : 'Only a converter dims by PWM',
    );
    return { limits: ['pwm-light', 'pwm-spread'], optionalLimits: [FREQUENCY], usesProbe: true, problems };
  },
  checks: (_spec, { limits }, { ownFixture: fixture, signals }) => [
    needing('pwm-ends', { fixture }),
    ...(entryOf(limits, FREQUENCY) ? [needing(FREQUENCY, { fixture, photodiode: signals.includes(LIGHT) })] : []),
  ],
  asks: (spec, profile) => [...dutiesOf(spec, profile).map((duty) => `duty-${duty}`), FREQUENCY],
  async run(context, spec) {
    const { profile, tools } = context;
    const [converter, duties] = [converterOf(profile), dutiesOf(spec, profile)];
    if (!converter) return;
    const { min, max, assumed } = converter.pwmHz;
    await steadyBacklight(context);
    if (entryOf(profile.limits, FREQUENCY) && tools.equipment?.signals.includes(LIGHT))
      await measureFrequency(context, Math.max(...duties));
    try {
      await tools.probe?.prepare(SLOW_SYNC_HZ);
      for (const end of ENDS) {
        const condition = `${end}-pwm`;
        await restart(context, () => ({ pwmEnd: end }));
        const hz = Number(fixtureOf(context).pwmHz?.toFixed(1));
        context.record(judge(nameAt(condition, 'pwm-frequency'), hz, { min, max, assumed, unit: 'Hz' }, 'station'));
        if (!(await recordPicture(context, nameAt(condition, 'picture')))) return;
        await judgeDuties(context, condition, duties, converter.duty.test);
      }
    } finally {
      // It takes effect before the probe's next reading, whose own step reports any failure.
      tools.probe?.prepare(profile.video.outputHz).catch(ignore);
    }
  },
});
