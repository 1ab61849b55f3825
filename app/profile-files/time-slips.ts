import type { Path } from '../files/schema-parts.ts';
import type { Remark } from '../files/yaml-file.ts';
import { scaleSlips, seconds, WARM_UP_MINUTES, type Scale } from '../limits/scale-slips.ts';
import type { Span } from '../limits/sourced.ts';
import { converterRailOf, isRail, logicRailOf, type Profile } from '../profiles/profile.ts';
import type { RailSpec } from '../profiles/rails.ts';
import type { StepSpec } from '../profiles/recipe.ts';
import {
  falling,
  intervalBetween,
  intervalsOf,
  orderOf,
  rising,
  sameEdge,
  type EdgeName,
  type Interval,
} from '../profiles/sequence.ts';
import { typeOf } from '../steps/list.ts';

/** Less than a frame, so nothing on the glass has settled. */
const SETTLING = seconds(5);

const spanSlips = (at: Path, { min, max }: Span, scale: Scale) => scaleSlips(at, { min, max }, scale);

/** These may truly start at a fraction of a ms, so the maximum tells the unit, where there is one. */
const shortSlips = (at: Path, span: Span, leastMin: number, leastMax: number) =>
  spanSlips(at, span, seconds(span.max === undefined ? leastMin : span.max < leastMax ? leastMax : 0.01));

/** Every sheet gives these three as a least wait, of a hundred ms or more. */
function longWaitsOf(profile: Profile): [from: EdgeName, to: EdgeName][] {
  const logic = logicRailOf(profile);
  return [
    [falling(logic), rising(logic)],
    [rising('video'), rising('backlight')],
    [falling('backlight'), falling('video')],
  ];
}

function intervalSlips(profile: Profile, { from, to, span, path }: Interval): Remark[] {
  const long = [...longWaitsOf(profile), [rising('video'), rising('panelBus')] as const];
  if (!long.some(([start, end]) => sameEdge(start, from) && sameEdge(end, to))) {
    // Some converters do step in a few ms.
    const ofConverter = ['pwm', 'backlight', converterRailOf(profile)].includes(to.signal);
    return ofConverter ? spanSlips(path, span, seconds(1)) : shortSlips(path, span, 1, 5);
  }
  const inSeconds = spanSlips(path, span, seconds(10));
  if (span.min > 0 || span.max === undefined) return inSeconds;
  const message = `With min 0 the station does not wait at all. If ${span.max} is the least wait, write it as "min", not "max"`;
  return [...inSeconds, { path: [...path, 'max'], message }];
}

function missingWaitSlips(profile: Profile): Remark[] {
  const { sequence } = profile;
  const hasOffTime = intervalsOf(sequence).some(({ from, to }) => !from.on && to.on && isRail(profile, to.signal));
  return longWaitsOf(profile).flatMap(([from, to]) => {
    if (from.on === to.on ? intervalBetween(sequence, from, to) : hasOffTime) return [];
    const key = from.on === to.on ? from.signal : `${from.signal}-off`;
    const message = `Nearly every sheet gives a wait here, after "${key}". If this one does not, say so with min 0`;
    return { path: ['sequence', to.on ? 'up' : 'down', orderOf(sequence, to.on).indexOf(to.signal)], message };
  });
}

function railSlips(profile: Profile, rail: string, spec: RailSpec): Remark[] {
  const edges = (['riseMs', 'fallMs'] as const).flatMap((key) => {
    const [at, span] = [['rails', rail, key], spec[key]];
    if (!span) return [];
    return rail === converterRailOf(profile) ? spanSlips(at, span, seconds(0.5)) : shortSlips(at, span, 0.01, 0.2);
  });
  return [...scaleSlips(['rails', rail, 'dip'], { maxMs: spec.dip?.maxMs }, seconds(0.5)), ...edges];
}

function stepSlips(at: Path, step: StepSpec): Remark[] {
  const { leastTimeoutMs = 1000, slips } = typeOf(step);
  const own = (slips?.(step) ?? []).map(({ path, message }) => ({ path: [...at, ...path], message }));
  return [...scaleSlips(at, { timeoutMs: step.timeoutMs }, seconds(leastTimeoutMs)), ...own];
}

export function timeSlips(profile: Profile): Remark[] {
  const { video, rails, sequence, backlight, i2c, vcom, warmUpMinutes, recipes } = profile;
  return [
    ...scaleSlips(['video', 'settleMs'], { value: video.settleMs.value }, SETTLING),
    ...scaleSlips(['video', 'blackAfterModeChangeMs'], { value: video.blackAfterModeChangeMs?.value }, SETTLING),
    ...Object.entries(rails).flatMap(([rail, spec]) => railSlips(profile, rail, spec)),
    ...intervalsOf(sequence).flatMap((interval) => intervalSlips(profile, interval)),
    ...missingWaitSlips(profile),
    ...spanSlips(['backlight', 'settleMs'], backlight.settleMs, SETTLING),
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
