import { crosstalkPercent } from '../optics/colorimetry.ts';
import { CENTRE, CROSSTALK_POINTS } from '../optics/points.ts';
import { placeProbe, readLit, recordOptical, requireProbeOnPicture, steadyBacklight } from './light.ts';
import { PERSON_MS, stepType } from './step-type.ts';

export const crosstalk = stepType({
  type: 'crosstalk',
  timeoutMs: PERSON_MS,
  needs: () => ({ limits: ['crosstalk'], usesProbe: true }),
  async run(context) {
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
  },
});
