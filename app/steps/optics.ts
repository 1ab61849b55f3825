import { judge, recordOnly, type Bounds } from '../limits/measurement.ts';
import { colourTemperatureK, gamutPercent, type Chromaticity } from '../optics/colorimetry.ts';
import { CENTRE } from '../optics/points.ts';
import { converterOf, type Profile } from '../profiles/profile.ts';
import { StationFault } from '../text/errors.ts';
import { limitOf, type StepContext } from './context.ts';
import { readLight, readLit, recordOptical, steadyBacklight, transmittance } from './light.ts';
import { PERSON_MS, stepType } from './step-type.ts';

function recordColour(context: StepContext, colour: string, { x, y }: Chromaticity): Chromaticity {
  recordOptical(context, `${colour}-x`, x, '');
  recordOptical(context, `${colour}-y`, y, '');
  return { x, y };
}

/** The coarsest that a CA-410 probe is known to have. */
const UNKNOWN_FLOOR_LV = 0.1;

/** A black below the probe's range would pass any contrast. Only a backlight whose local dimming cannot be switched off has one. */
async function readBlack(context: StepContext, whiteLv: number): Promise<number> {
  const { profile, tools } = context;
  const { lv, belowRange } = await readLight(context, 'black', ['lv'], whiteLv);
  const knownFloorLv = tools.probe ? tools.probe.floorLv : 0;
  if (!belowRange && lv > (knownFloorLv ?? 0)) return lv;
  // It is no brighter than this. That can prove a contrast, but a coarse probe must not fail a panel.
  const mostLv = Math.max(lv, knownFloorLv ?? UNKNOWN_FLOOR_LV);
  const proves = judge('contrast', whiteLv / mostLv, limitOf(context, 'contrast')).outcome === 'pass';
  if (lv >= -mostLv && proves && converterOf(profile) && !profile.localDimming?.pin) return mostLv;
  throw new StationFault('fault.black-unreadable', { lv });
}

const averagesIn = ({ limits }: Profile) =>
  Object.keys(limits).filter((name) => /^luminance-average(-\d+)?$/.test(name));

/** Where only an average has a minimum, and this recipe takes none, the centre stands in: or a dim panel would pass. */
function standInForAverage({ profile, judgedByRecipe }: StepContext): Bounds | undefined {
  const judged = (name: string) => (profile.limits[name]?.judged === false ? undefined : profile.limits[name]);
  const averages = averagesIn(profile).filter((name) => judged(name)?.min !== undefined);
  if (judged('luminance')?.min !== undefined || averages.length === 0 || averages.some(judgedByRecipe))
    return undefined;
  const min = Math.max(...averages.flatMap((name) => judged(name)?.min ?? []));
  return {
    ...judged('luminance'),
    min,
    unit: 'cd/m²',
    assumed: 'The sheet’s minimum is for the average of several points',
  };
}

const ALSO_READ = [
  ...['luminance', 'black-luminance', 'gamut', 'colour-temperature'],
  ...['white', 'red', 'green', 'blue'].flatMap((colour) => [`${colour}-x`, `${colour}-y`]),
];

/** Everything that can be read at the centre. */
export const optics = stepType({
  type: 'optics',
  timeoutMs: PERSON_MS,
  needs(_spec, profile) {
    const always = { optionalLimits: ALSO_READ, usesProbe: true };
    if (profile.backlight.kind === 'light-box')
      return { ...always, limits: ['contrast', 'transmittance'], lightBoxPoints: [CENTRE] };
    const averages = averagesIn(profile);
    return { ...always, limits: ['contrast', ...(averages.length > 0 ? averages : ['luminance'])] };
  },
  async run(context) {
    const { panel, tools, record } = context;
    await steadyBacklight(context);
    record(judge('lit-for', Number((panel.litForMs / 60_000).toFixed(2)), recordOnly('min')));
    const white = await readLit(context, 'white', ['lv', 'x', 'y']);
    recordOptical(context, 'luminance', white.lv, 'cd/m²', standInForAverage(context));
    if (tools.lightBox) {
      context.attach({ lightBox: tools.lightBox });
      const limit = {
        ...limitOf(context, 'transmittance'),
        assumed: 'The sheet’s limit is for the mean of five points',
      };
      recordOptical(context, 'centre-transmittance', transmittance(context, white.lv, CENTRE), '%', limit);
    }
    recordColour(context, 'white', white);
    recordOptical(context, 'colour-temperature', colourTemperatureK(white), 'K');

    // Black comes between lit readings, since a probe that has slipped off into the dark would give any contrast.
    const black = await readBlack(context, white.lv);
    const readColour = tools.probe ? readLit : readLight;
    const primary = async (colour: string) =>
      recordColour(context, colour, await readColour(context, colour, ['x', 'y']));
    const gamut = gamutPercent([await primary('red'), await primary('green'), await primary('blue')]);
    recordOptical(context, 'gamut', gamut, '%');
    recordOptical(context, 'black-luminance', black, 'cd/m²');
    recordOptical(context, 'contrast', white.lv / black, '');
  },
});
