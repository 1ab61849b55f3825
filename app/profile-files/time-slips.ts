import type { Path } from '../files/schema-parts.ts';
import type { Remark } from '../files/yaml-file.ts';
import { scaleSlips, seconds, WARM_UP_MINUTES, type Scale } from '../limits/scale-slips.ts';
import type { Interval } from '../limits/sourced.ts';
import { converterOf, type Profile } from '../profiles/profile.ts';
import type { StepSpec } from '../profiles/recipe.ts';
import { typeOf } from '../steps/list.ts';

/** Sheets give these as a least wait, of a hundred ms or more. */
const LONG_WAITS = ['T4', 'T5', 'T6', 'T13'];
/** Less than a frame, so nothing on the glass has settled. */
const SETTLING = seconds(5);

const intervalSlips = (at: Path, { min, max }: Interval, scale: Scale) => scaleSlips(at, { min, max }, scale);

function timingSlips(name: string, interval: Interval): Remark[] {
  const at = ['timing', name];
  const { min, max } = interval;
  if (!LONG_WAITS.includes(name)) {
    // These may truly start at a fraction of a ms, so the maximum tells the unit, where there is one.
    const [leastMin, leastMax] = name === 'T1' ? [0.01, 0.2] : [1, 5];
    if (max === undefined) return intervalSlips(at, interval, seconds(leastMin));
    return intervalSlips(at, interval, seconds(max < leastMax ? leastMax : 0.01));
  }
  const inSeconds = intervalSlips(at, interval, seconds(10));
  if (min > 0 || max === undefined) return inSeconds;
  const message = `With min 0 the station does not wait at all. If ${max} is the least wait, write it as "min", not "max"`;
  return [...inSeconds, { path: [...at, 'max'], message }];
}

function stepSlips(at: Path, step: StepSpec): Remark[] {
  const { leastTimeoutMs = 1000, slips } = typeOf(step);
  const own = (slips?.(step) ?? []).map(({ path, message }) => ({ path: [...at, ...path], message }));
  return [...scaleSlips(at, { timeoutMs: step.timeoutMs }, seconds(leastTimeoutMs)), ...own];
}

export function timeSlips(profile: Profile): Remark[] {
  const { video, vcc, timing, backlight, i2c, vcom, warmUpMinutes, recipes } = profile;
  const converter = converterOf(profile);
  return [
    ...scaleSlips(['video', 'settleMs'], { value: video.settleMs.value }, SETTLING),
    ...scaleSlips(['video', 'blackAfterModeChangeMs'], { value: video.blackAfterModeChangeMs?.value }, SETTLING),
    ...scaleSlips(['vcc', 'dip'], { maxMs: vcc.dip.maxMs }, seconds(0.5)),
    ...Object.entries(timing).flatMap(([name, interval]) => (interval ? timingSlips(name, interval) : [])),
    // Some converters do rise and step in a few ms.
    ...(converter ? intervalSlips(['backlight', 'riseMs'], converter.riseMs, seconds(0.5)) : []),
    ...(converter ? intervalSlips(['backlight', 'stepMs'], converter.stepMs, seconds(1)) : []),
    ...intervalSlips(['backlight', 'settleMs'], backlight.settleMs, SETTLING),
    ...Object.entries(i2c.commands).flatMap(([name, { waitMs }]) =>
      scaleSlips(['i2c', 'commands', name], { waitMs }, seconds(1)),
    ),
    ...scaleSlips(['vcom', 'settleMs'], { value: vcom?.settleMs.value }, SETTLING),
    ...scaleSlips(['warmUpMinutes'], { value: warmUpMinutes.value }, WARM_UP_MINUTES),
    ...Object.entries(recipes).flatMap(([name, steps]) =>
      steps.flatMap((step, index) => stepSlips(['recipes', name, index], step)),
    ),
  ];
}
