import { variation } from '../optics/colorimetry.ts';
import { FIVE_POINTS } from '../optics/points.ts';
import { placeProbe, readLit, recordOptical, requireProbeOnPicture, steadyBacklight, transmittance } from './light.ts';
import { PERSON_MS, stepType } from './step-type.ts';

export const uniformity = stepType(
  'uniformity',
  {},
  {
    timeoutMs: PERSON_MS,
    needs: (_spec, { backlight }) =>
      backlight.kind === 'light-box'
        ? { limits: ['transmittance', 'transmittance-variation'], lightBoxPoints: FIVE_POINTS, usesProbe: true }
        : { limits: ['white-variation'], usesProbe: true },
    async run(context) {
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
    },
  },
);
