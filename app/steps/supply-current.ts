import { logicRailOf, panelRailsOf, readingNames, type Profile } from '../profiles/profile.ts';
import { readRail, recordRail } from './rail-readings.ts';
import { MACHINE_MS, nameList, stepType } from './step-type.ts';

const namesOn = (patterns: string[], profile: Profile, rails: string[]) =>
  patterns.flatMap((pattern) => rails.map((rail) => readingNames(profile, rail, pattern)));

const limitsOn = (patterns: string[], profile: Profile) =>
  namesOn(patterns, profile, panelRailsOf(profile)).flatMap(({ current, power }) => [current, power]);

export const supplyCurrent = stepType({
  type: 'supply-current',
  options: { patterns: nameList },
  timeoutMs: MACHINE_MS,
  electrical: true,
  needs: ({ patterns }, profile) => ({
    patterns,
    fixture: true,
    optionalLimits: limitsOn(patterns, profile),
    limits: namesOn(patterns, profile, [logicRailOf(profile)]).map(({ current }) => current),
  }),
  asks: ({ patterns }, profile) => limitsOn(patterns, profile),
  async run(context, { patterns }) {
    for (const pattern of patterns) {
      await context.show(pattern);
      for (const rail of panelRailsOf(context.profile)) {
        // A panel that draws too much is not kept powered to finish the table.
        if (!recordRail(context, rail, pattern, await readRail(context, rail))) return;
      }
    }
  },
});
