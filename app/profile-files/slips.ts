// Figures that are valid, and most likely not what the engineer meant. They warn, as the rare panel may need them.
import type { Remark } from '../files/yaml-file.ts';
import { fraction, MOST_AMPS, scaleSlips, thousandths } from '../limits/scale-slips.ts';
import {
  converterOf,
  limitsOnRail,
  logicRailOf,
  panelRailsOf,
  readingNames,
  withoutFrameRate,
  type Profile,
} from '../profiles/profile.ts';
import { limitsInUse } from '../steps/list.ts';
import { limitSlips } from './limit-slips.ts';
import { pathInFile, profileFrom, type ProfileFile } from './released-keys.ts';
import { timeSlips } from './time-slips.ts';

/** The slips know the logic's readings by name. Another rail's, and a figure for one layout of points, go by the same rules. */
export function quantityOf(profile: Profile, name: string): string {
  const isOn = (reading: 'current' | 'power') =>
    panelRailsOf(profile).some((rail) => limitsOnRail(profile, rail, reading).includes(withoutFrameRate(name)));
  return isOn('current')
    ? `icc-${name}`
    : isOn('power')
      ? `power-${name}`
      : name.replace(/(?<=variation|uniformity|average)-\d+$/, '');
}

function tripSlips(profile: Profile): Remark[] {
  return Object.entries(profile.rails).flatMap(
    ([
      rail,
      {
        tripA: { value: tripA },
      },
    ]) => {
      const at = ['rails', rail, 'tripA'];
      const inMilliamps = scaleSlips(at, { value: tripA }, thousandths('A', MOST_AMPS));
      // A current in mA has its own warning, and says nothing about the trip.
      const normalA = Math.max(
        ...limitsOnRail(profile, rail, 'current')
          .flatMap((name) => profile.limits[name] ?? [])
          .flatMap(({ min = 0, typ = 0, max = 0 }) => [min, typ, max])
          .filter((currentA) => currentA <= MOST_AMPS),
      );
      if (tripA > normalA) return inMilliamps;
      const message = `A good panel may draw ${normalA} A, so a trip at ${tripA} A would take it for a short. Set it higher, as to the rush current`;
      return [{ path: [...at, 'value'], message }];
    },
  );
}

function dutySlips(profile: Profile): Remark[] {
  const duty = converterOf(profile)?.duty;
  if (!duty) return [];
  const { min, max, test, forbidden } = duty;
  // A converter may dim to 1 %, but none stops there.
  const isWrong = (value: number, key: string) => value > 0 && (key === 'min' && max > 1 ? value < 1 : value <= 1);
  return [
    ...scaleSlips(['backlight', 'duty'], { min, max, test }, { ...fraction(1), isWrong }),
    ...forbidden.flatMap((gap, index) =>
      gap.above > 0 && gap.below <= 1 ? scaleSlips(['backlight', 'duty', 'forbidden', index], gap, fraction(2)) : [],
    ),
  ];
}

function idleLimitSlips(profile: Profile): Remark[] {
  // Every power-up reads the logic's current on black.
  const inUse = [...limitsInUse(profile), readingNames(profile, logicRailOf(profile), 'black').current];
  const message = 'No step of any recipe measures this, so it judges no panel. Add the step, or write "judged: false"';
  return Object.entries(profile.limits).flatMap(([name, { judged }]) =>
    judged === false || inUse.includes(name) ? [] : { path: ['limits', name], message },
  );
}

export function profileSlips(file: ProfileFile): Remark[] {
  const profile = profileFrom(file);
  const inLimits = Object.entries(profile.limits).flatMap(([name, limit]) =>
    limitSlips(quantityOf(profile, name), limit).map(({ path, message }) => ({
      path: ['limits', name, ...path],
      message,
    })),
  );
  const all = [
    ...timeSlips(profile),
    ...tripSlips(profile),
    ...dutySlips(profile),
    ...inLimits,
    ...('sequence' in file ? idleLimitSlips(profile) : []),
  ];
  const inFile = all.map(({ path, message }) => ({ path: pathInFile(file, path), message }));
  // One released key may stand for several intervals.
  return [...new Map(inFile.map((slip) => [`${slip.path.join('.')} ${slip.message}`, slip])).values()];
}
