import { z } from 'zod';
import { entryOf, keyed } from '../files/schema-parts.ts';
import { variation } from '../optics/colorimetry.ts';
import type { PointReading } from '../optics/light-box-reference.ts';
import { CENTRE, LAYOUTS, samePoint } from '../optics/points.ts';
import type { Point } from '../patterns/pattern.ts';
import type { Profile } from '../profiles/profile.ts';
import { placeProbe, readLit, recordOptical, requireProbeOnPicture, steadyBacklight, transmittance } from './light.ts';
import { PERSON_MS, stepType } from './step-type.ts';

const share = z.number().min(0).max(1);
const points = z
  .union(
    [
      z.literal([5, 9, 13]),
      z
        .array(keyed({ x: share, y: share }))
        .min(2)
        .max(25),
    ],
    'Give 5, 9 or 13, or a list of 2 to 25 points such as { x: 0.1, y: 0.5 }',
  )
  .refine(
    (given) =>
      typeof given === 'number' ||
      given.every((point, at) => given.findIndex((other) => samePoint(point, other)) === at),
    'A point is listed twice',
  )
  .optional()
  .describe('A usual layout, or the sheet’s own points as fractions from the top left. Default: 5');

const pointsOf = (given: z.infer<typeof points> = 5): readonly Point[] =>
  typeof given === 'number' ? LAYOUTS[given] : given;

const nameOfPoint = (index: number, { length }: readonly Point[]) =>
  `luminance-${index + 1}${length === 5 ? '' : `-of-${length}`}`;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

/** Sheets state evenness either way. An open cell's is of its transmittance, so that the light box's own drops out. */
function figuresFor({ backlight }: Profile) {
  const of = backlight.kind === 'light-box' ? 'transmittance' : 'white';
  return [
    { name: `${of}-variation`, from: variation },
    { name: `${of}-uniformity`, from: (values: number[]) => 100 / variation(values) },
    ...(of === 'white' ? [{ name: 'luminance-average', from: mean }] : []),
  ];
}

/** Those that the profile has a limit on: for any layout, or with -9 and the like for one. */
const judgedOver = (count: number, profile: Profile) =>
  figuresFor(profile)
    .flatMap((figure) => [figure, { ...figure, name: `${figure.name}-${count}` }])
    .filter(({ name }) => entryOf(profile.limits, name));

export const uniformity = stepType({
  type: 'uniformity',
  options: { points },
  timeoutMs: PERSON_MS,
  needs(spec, profile) {
    const layout = pointsOf(spec.points);
    const judged = judgedOver(layout.length, profile);
    const [ratio, percent] = figuresFor(profile).map(({ name }) => name);
    return {
      usesProbe: true,
      ...(profile.backlight.kind === 'light-box' && { limits: ['transmittance'], lightBoxPoints: layout }),
      optionalLimits: [...judged.map(({ name }) => name), ...layout.map((_, index) => nameOfPoint(index, layout))],
      problems: [judged.length === 0 && `This step needs "${ratio}" or "${percent}" under limits`],
    };
  },
  asks: (spec) => [`points-${JSON.stringify(spec.points ?? 5)}`],
  async run(context, spec) {
    const { profile, tools } = context;
    const layout = pointsOf(spec.points);
    const stops = layout.slice(-1).some((last) => samePoint(last, CENTRE)) ? layout.length : layout.length + 1;
    await steadyBacklight(context);
    const whites: PointReading[] = [];
    for (const [index, point] of layout.entries()) {
      await context.show('white');
      await placeProbe(context, point, index, stops);
      const { lv } = await readLit(context, 'white');
      await requireProbeOnPicture(context, { white: lv });
      recordOptical(context, nameOfPoint(index, layout), lv, 'cd/m²');
      whites.push({ ...point, lv });
    }
    const values = whites.map((white) => (tools.lightBox ? transmittance(context, white.lv, white) : white.lv));
    if (tools.lightBox) {
      context.attach({ lightBox: tools.lightBox });
      recordOptical(context, 'transmittance', mean(values), '%');
    }
    for (const { name, from } of judgedOver(layout.length, profile)) recordOptical(context, name, from(values), '');
    // The other steps read the centre.
    if (stops > layout.length) await placeProbe(context, CENTRE, layout.length, stops);
  },
});
