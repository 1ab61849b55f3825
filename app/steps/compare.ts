import { ages, hasAgeing } from '../ageing/progress.ts';
import { entryOf } from '../files/schema-parts.ts';
import { judge } from '../limits/measurement.ts';
import { sourcedNumber } from '../limits/sourced.ts';
import type { StepSpec } from '../profiles/recipe.ts';
import { valuesIn } from '../runs/kept.ts';
import { StationFault } from '../text/errors.ts';
import { MACHINE_MS, nameList, repeatedIn, stepType } from './step-type.ts';

const changeOf = (measurement: string) => `${measurement}-change`;

/** What a recipe's compare steps will want from before the ageing. */
export const comparedIn = (recipe: readonly StepSpec[]): string[] =>
  recipe.flatMap((spec) => (spec.type === 'compare' && 'measurements' in spec ? (spec.measurements as string[]) : []));

/** Judges how far readings have moved over the ageing, in percent of what they were. */
export const compare = stepType({
  type: 'compare',
  options: {
    measurements: nameList.describe('Each is read in the check before, and in the check after'),
    mostPercent: sourcedNumber.describe('Either way'),
  },
  timeoutMs: MACHINE_MS,
  needs: (spec, _profile, recipe) => ({
    fixture: true,
    problems: [
      repeatedIn(spec.measurements),
      !recipe.slice(0, recipe.indexOf(spec)).some(ages) && 'Put this step after a soak or a power-cycle, and its check',
    ],
  }),
  asks: ({ measurements }) => measurements.map(changeOf),
  async run(context, { measurements, mostPercent: { value, assumed } }) {
    const aged = context.done.findLastIndex(hasAgeing);
    const [before, after] = [
      context.done[aged]?.attachments.ageing?.before ?? {},
      valuesIn(context.done.slice(aged + 1)),
    ];
    for (const measurement of measurements) {
      const [was, is] = [entryOf(before, measurement), entryOf(after, measurement)];
      if (!was || typeof is !== 'number') throw new StationFault('fault.not-compared', { measurement });
      const percent = Number(((100 * (is - was)) / was).toFixed(2));
      context.record(judge(changeOf(measurement), percent, { min: -value, max: value, unit: '%', assumed }));
    }
  },
});
