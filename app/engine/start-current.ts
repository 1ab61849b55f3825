import { entryOf } from '../files/schema-parts.ts';
import { judge, type Measurement } from '../limits/measurement.ts';
import type { Reading } from '../power/fixture.ts';
import { demandOf } from '../power/rails.ts';
import { logicRailOf, readingNames, type Profile } from '../profiles/profile.ts';
import type { StepSpec } from '../profiles/recipe.ts';
import { needsOf, typeOf } from '../steps/list.ts';
import { blameAt, roundAmps } from '../steps/rail-readings.ts';

/** Every run judges a current: by black's own limit, or by the widest where the recipe goes on to judge it properly. */
export function judgeStartCurrent(
  profile: Profile,
  recipe: readonly StepSpec[],
  { volts, amps }: Reading,
): Measurement {
  const { rail, volts: range, contactA, loadA } = demandOf(profile, logicRailOf(profile));
  const limitOn = (pattern: string) => entryOf(profile.limits, readingNames(profile, rail, pattern).current);
  const judgedLater = needsOf(
    recipe.filter((spec) => typeOf(spec).electrical),
    profile,
  )
    .flatMap(({ patterns = [] }) => patterns.map(limitOn))
    .some((limit) => limit?.judged !== false && limit?.max !== undefined);
  const { min = contactA, max = loadA } = (judgedLater ? undefined : limitOn('black')) ?? {};
  const bounds = { min, max, unit: 'A', assumed: 'No sheet gives a current before the backlight is on' };
  return judge('start-current', roundAmps(amps), bounds, blameAt(volts, range));
}
