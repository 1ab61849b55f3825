import { judge } from '../limits/measurement.ts';
import { limitOf } from './context.ts';
import { askNumber } from './light.ts';
import { nameList, PERSON_MS, stepType } from './step-type.ts';

/** Readings from instruments that the station does not drive, such as an oscilloscope. */
export const typed = stepType({
  type: 'typed',
  options: { measurements: nameList },
  timeoutMs: 6 * PERSON_MS,
  needs: ({ measurements }) => ({ limits: measurements }),
  asks: ({ measurements }) => measurements,
  async run(context, { measurements }) {
    await context.show('grey');
    for (const name of measurements) {
      const limit = limitOf(context, name);
      context.record({ ...judge(name, await askNumber(context, { name, unit: limit.unit }), limit), note: 'typed' });
    }
  },
});
