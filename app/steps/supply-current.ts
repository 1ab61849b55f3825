import { readRail, recordRail } from './rail-readings.ts';
import { MACHINE_MS, nameList, stepType } from './step-type.ts';

export const supplyCurrent = stepType(
  'supply-current',
  { patterns: nameList },
  {
    timeoutMs: MACHINE_MS,
    electrical: true,
    needs: ({ patterns }) => ({ patterns, limits: patterns.map((pattern) => `icc-${pattern}`) }),
    asks: ({ patterns }) => patterns.flatMap((pattern) => [`icc-${pattern}`, `power-${pattern}`]),
    async run(context, { patterns }) {
      for (const pattern of patterns) {
        await context.show(pattern);
        const names: [string, string, string] = [`vcc-${pattern}`, `icc-${pattern}`, `power-${pattern}`];
        // A panel that draws too much is not kept powered to finish the table.
        if (!recordRail(context, await readRail(context, 'vcc'), context.profile.vcc.volts, names)) return;
      }
    },
  },
);
