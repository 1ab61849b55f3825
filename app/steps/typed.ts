import { judge } from '../limits/measurement.ts';
import { finalAttempts } from '../runs/verdict.ts';
import { limitOf, type StepContext } from './context.ts';
import { askNumber, opticalBounds } from './light.ts';
import { BY_OSCILLOSCOPE } from './scope.ts';
import { nameList, PERSON_MS, stepType } from './step-type.ts';
import { limitOfSurge, surgesOf } from './surges.ts';

const OPTICAL = /^(response-time|viewing-angle-.+)$/;
const OFF_AXIS = { least: 0, most: 90 };

/** A typed reading's limit is assumed wherever a measured one's would be. */
function boundsOf(context: StepContext, name: string) {
  const surge = surgesOf(context.profile).find((one) => one.name === name && one.edgeMs !== undefined);
  if (surge) return limitOfSurge(context, surge);
  return OPTICAL.test(name) ? opticalBounds(context, limitOf(context, name)) : limitOf(context, name);
}

/** Readings from instruments that the station does not drive. One that its own oscilloscope has made is not asked for. */
export const typed = stepType({
  type: 'typed',
  options: { measurements: nameList },
  timeoutMs: 6 * PERSON_MS,
  needs: ({ measurements }) => ({ limits: measurements, typed: measurements }),
  asks: ({ measurements }) => measurements,
  async run(context, { measurements }) {
    const measured = finalAttempts(context.done)
      .flatMap((step) => step.measurements)
      .filter(({ name, note }) => note === BY_OSCILLOSCOPE && measurements.includes(name));
    const toType = measurements.filter((name) => !measured.some((one) => one.name === name));
    // A step must show something.
    if (toType.length === 0) return measured.forEach(context.record);
    await context.show('grey');
    for (const name of toType) {
      const limit = boundsOf(context, name);
      const isAngle = /^viewing-angle-(left|right|up|down)$/.test(name) && (limit.min ?? 0) < OFF_AXIS.most;
      const value = await askNumber(context, { name, unit: limit.unit, plausible: isAngle ? OFF_AXIS : undefined });
      context.record({ ...judge(name, value, limit), note: 'typed' });
    }
  },
});
