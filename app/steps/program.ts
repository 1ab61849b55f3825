import { z } from 'zod';
import { entryOf, identifier } from '../files/schema-parts.ts';
import { judge } from '../limits/measurement.ts';
import { LONGEST_PROGRAM_MS } from '../own-checks/settings.ts';
import { valuesIn } from '../runs/kept.ts';
import { StationFault } from '../text/errors.ts';
import { limitOf, type StepContext } from './context.ts';
import { nameList, PERSON_MS, repeatedIn, stepType } from './step-type.ts';

function factsOf({ run, done }: StepContext) {
  const { id, serial, model, recipe, attempt, station, operator, job, carton, panelId } = run;
  const { purpose, simulated, externalPower, startedAt, slot } = run;
  return {
    ...{ id, serial, model, recipe, attempt, station, operator, job, carton, panelId },
    ...{ purpose, simulated, externalPower, startedAt, slot },
    earlier: valuesIn(done),
  };
}

/** The program only measures. The profile's limits judge, so that the run keeps them. */
export const program = stepType({
  type: 'program',
  options: {
    program: identifier.describe('Its name under programs, in station.yaml'),
    measurements: nameList.describe('Exactly those that it gives. Each needs a limit'),
    pattern: identifier.optional().describe('Shown while it runs'),
    options: z
      .record(z.string(), z.union([z.string(), z.number(), z.boolean()]))
      .default({})
      .describe('Passed on to it'),
  },
  timeoutMs: PERSON_MS + LONGEST_PROGRAM_MS,
  needs: (spec) => ({
    program: spec.program,
    limits: spec.measurements,
    patterns: spec.pattern ? [spec.pattern] : [],
    problems: [repeatedIn(spec.measurements)],
  }),
  asks: (spec) => spec.measurements.map((name) => JSON.stringify([name, spec.program, spec.pattern, spec.options])),
  async run(context, { program: name, measurements: wanted, pattern = null, options }) {
    const start = entryOf(context.tools.programs ?? {}, name);
    if (!start) throw new StationFault('station.no-program', { name });
    if (pattern) await context.show(pattern);
    await context.panel.backlightSettled();
    const { measurements, files } = await start({ ...factsOf(context), pattern, options, wanted }, context.signal);
    const missing = wanted.filter((one) => !Object.hasOwn(measurements, one));
    const unasked = Object.keys(measurements).filter((one) => !wanted.includes(one));
    if (missing.length > 0)
      throw new StationFault('fault.program', { name, detail: `It gave no ${missing.join(', ')}` });
    if (unasked.length > 0)
      throw new StationFault('fault.program', {
        name,
        detail: `The step does not list ${unasked.slice(0, 5).join(', ')}`,
      });
    for (const one of wanted)
      context.record({ ...judge(one, measurements[one] ?? NaN, limitOf(context, one)), note: 'program' });
    for (const file of files) context.keepFile(file.name, file.content);
  },
});
