import {
  colourTemperatureK,
  crosstalkPercent,
  gamutPercent,
  variation,
  type Chromaticity,
} from '../optics/colorimetry.ts';
import { CENTRE, CROSSTALK_POINTS, FIVE_POINTS } from '../optics/points.ts';
import { converterOf } from '../profiles/profile.ts';
import type { StepOf } from '../profiles/recipe.ts';
import { judge, recordOnly } from '../limits/measurement.ts';
import { limitOf, type StepContext } from './context.ts';
import { placeProbe, readLight, readLit, recordOptical, requireProbeOnPicture, steadyBacklight } from './light.ts';
import { StationFault } from '../text/errors.ts';

/** Percent of the bare light box at one of the five points. It has no upper limit, so a wrong reference would pass every cell. */
function transmittance(context: StepContext, lv: number, point: number): number {
  const percent = (100 * lv) / (context.tools.lightBox?.luminance.at(point) ?? NaN);
  if (percent > 2 * (limitOf(context, 'transmittance').typ ?? 50))
    throw new StationFault('fault.light-box-reference', { percent: percent.toFixed(1) });
  return percent;
}

function recordColour(context: StepContext, colour: string, { x, y }: Chromaticity): Chromaticity {
  recordOptical(context, `${colour}-x`, x, '');
  recordOptical(context, `${colour}-y`, y, '');
  return { x, y };
}

/** A black below the probe's range would pass any contrast. Only a backlight whose local dimming cannot be switched off has one. */
async function readBlack(context: StepContext): Promise<number> {
  const { profile, tools } = context;
  const { lv } = await readLight(context, 'black');
  const floorLv = tools.probe?.floorLv ?? 0;
  if (lv > floorLv) return lv;
  if (lv >= -floorLv && converterOf(profile) && !profile.localDimming?.pin) return floorLv;
  throw new StationFault('fault.black-unreadable', { lv });
}

/** Everything that can be read at the centre. */
export async function optics(context: StepContext): Promise<void> {
  const { panel, tools, record } = context;
  await steadyBacklight(context);
  record(judge('lit-for', Number((panel.litForMs / 60_000).toFixed(2)), recordOnly('min')));
  const white = await readLit(context, 'white', ['lv', 'x', 'y']);
  recordOptical(context, 'luminance', white.lv, 'cd/m²');
  if (tools.lightBox) {
    context.attach({ lightBox: tools.lightBox });
    const limit = { ...limitOf(context, 'transmittance'), assumed: 'The sheet’s limit is for the mean of five points' };
    recordOptical(context, 'centre-transmittance', transmittance(context, white.lv, -1), '%', limit);
  }
  recordColour(context, 'white', white);
  recordOptical(context, 'colour-temperature', colourTemperatureK(white), 'K');

  // Black comes between lit readings, since a probe that has slipped off into the dark would give any contrast.
  const black = await readBlack(context);
  const readColour = tools.probe ? readLit : readLight;
  const primary = async (colour: string) =>
    recordColour(context, colour, await readColour(context, colour, ['x', 'y']));
  const gamut = gamutPercent([await primary('red'), await primary('green'), await primary('blue')]);
  recordOptical(context, 'gamut', gamut, '%');
  recordOptical(context, 'black-luminance', black, 'cd/m²');
  recordOptical(context, 'contrast', white.lv / black, '');
}

export async function dimming(context: StepContext, { duties }: StepOf<'dimming'>): Promise<void> {
  const fullDuty = converterOf(context.profile)?.duty.test ?? NaN;
  await steadyBacklight(context);
  const full = await readLit(context, 'white');
  for (const duty of duties) {
    await context.panel.setDuty(duty);
    await context.wait(context.profile.video.settleMs.value);
    const { lv } = await readLight(context, 'white');
    recordOptical(
      context,
      `dimming-${duty}`,
      Number(((fullDuty * lv) / full.lv - duty).toFixed(2)),
      '%',
      limitOf(context, 'dimming-error'),
    );
  }
  await context.panel.setDuty(fullDuty);
}

export async function uniformity(context: StepContext): Promise<void> {
  const { lightBox } = context.tools;
  await steadyBacklight(context);
  const whites: number[] = [];
  for (const [index, point] of FIVE_POINTS.entries()) {
    await context.show('white');
    await placeProbe(context, point, index, FIVE_POINTS.length);
    const { lv } = await readLit(context, 'white');
    await requireProbeOnPicture(context, { white: lv });
    recordOptical(context, `luminance-${index + 1}`, lv, 'cd/m²');
    whites.push(lv);
  }
  if (!lightBox) return recordOptical(context, 'white-variation', variation(whites), '');
  const shares = whites.map((lv, index) => transmittance(context, lv, index));
  context.attach({ lightBox });
  recordOptical(context, 'transmittance', shares.reduce((sum, share) => sum + share) / shares.length, '%');
  recordOptical(context, 'transmittance-variation', variation(shares), '');
}

export async function crosstalk(context: StepContext): Promise<void> {
  await steadyBacklight(context);
  const results: number[] = [];
  for (const [index, point] of CROSSTALK_POINTS.entries()) {
    await context.show('grey');
    await placeProbe(context, point, index, CROSSTALK_POINTS.length + 1);
    const grey = (await readLit(context, 'grey')).lv;
    results.push(crosstalkPercent(grey, (await readLit(context, 'window')).lv));
    await requireProbeOnPicture(context, { grey });
  }
  recordOptical(context, 'crosstalk', Math.max(...results), '%');
  await placeProbe(context, CENTRE, CROSSTALK_POINTS.length, CROSSTALK_POINTS.length + 1);
}
