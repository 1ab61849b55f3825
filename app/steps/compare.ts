import { ages } from '../ageing/progress.ts';
import { entryOf } from '../files/schema-parts.ts';
import { judge } from '../limits/measurement.ts';
import { valuesIn } from '../runs/kept.ts';
import { StationFault } from '../text/errors.ts';
import { changeOf } from './ageing.ts';
import { limitOf } from './context.ts';
import { MACHINE_MS, nameList, repeatedIn, stepType } from './step-type.ts';

/** Judges how far readings have moved over the ageing, in percent of what they were. */
export const compare = stepType({
  type: 'compare',
  options: { measurements: nameList.describe('Each is read before and after, and has a limit NAME-change') },
  timeoutMs: MACHINE_MS,
  needs: (spec, _profile, recipe) => ({
    limits: spec.measurements.map(changeOf),
    fixture: true,
    problems: [
      repeatedIn(spec.measurements),
      !recipe.slice(0, recipe.indexOf(spec)).some(ages) && 'Put this step after a soak or a power-cycle, and its check',
    ],
  }),
  asks: ({ measurements }) => measurements.map(changeOf),
  async run(context, { measurements }) {
    const aged = context.done.findLastIndex(({ attachments }) => attachments.ageing);
    const [before, after] = [
      context.done[aged]?.attachments.ageing?.before ?? {},
      valuesIn(context.done.slice(aged + 1)),
    ];
    for (const measurement of measurements) {
      const [was, is] = [entryOf(before, measurement), entryOf(after, measurement)];
      if (!was || typeof is !== 'number') throw new StationFault('fault.not-compared', { measurement });
      const name = changeOf(measurement);
      context.record(judge(name, Number(((100 * (is - was)) / was).toFixed(2)), limitOf(context, name)));
    }
  },
});
