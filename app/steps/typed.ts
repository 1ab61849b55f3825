import { judge } from '../limits/measurement.ts';
import { finalAttempts } from '../runs/verdict.ts';
import { limitOf } from './context.ts';
import { askNumber, inThisRoom } from './light.ts';
import { BY_OSCILLOSCOPE } from './scope.ts';
import { nameList, PERSON_MS, stepType } from './step-type.ts';

const OPTICAL = /^(response-time|viewing-angle-.+)$/;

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
      const limit = limitOf(context, name);
      const value = await askNumber(context, { name, unit: limit.unit });
      context.record({ ...judge(name, value, OPTICAL.test(name) ? inThisRoom(context, limit) : limit), note: 'typed' });
    }
  },
});
