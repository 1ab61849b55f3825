// Figures that are valid, and most likely not what the engineer meant. They warn, as the rare panel may need them.
import type { Remark } from '../files/yaml-file.ts';
import { limitSlips } from './limit-slips.ts';
import { converterOf, type Profile } from '../profiles/profile.ts';
import { fraction, MOST_AMPS, scaleSlips, thousandths } from '../limits/scale-slips.ts';
import { timeSlips } from './time-slips.ts';

/** Each supply's trip, with the names of the limits on its current. */
export function tripsOf(profile: Profile) {
  const converter = converterOf(profile);
  return [
    { key: 'vcc', tripA: profile.vcc.tripA.value, currents: /^icc-/ },
    ...(converter ? [{ key: 'backlight', tripA: converter.tripA.value, currents: /^backlight-current$/ }] : []),
  ];
}

function tripSlips(profile: Profile): Remark[] {
  return tripsOf(profile).flatMap(({ key, tripA, currents }) => {
    const inMilliamps = scaleSlips([key, 'tripA'], { value: tripA }, thousandths('A', MOST_AMPS));
    // A current in mA has its own warning, and says nothing about the trip.
    const normalA = Math.max(
      ...Object.entries(profile.limits)
        .flatMap(([name, { min = 0, typ = 0, max = 0 }]) => (currents.test(name) ? [min, typ, max] : []))
        .filter((currentA) => currentA <= MOST_AMPS),
    );
    if (tripA > normalA) return inMilliamps;
    const message = `A good panel may draw ${normalA} A, so a trip at ${tripA} A would take it for a short. Set it higher, as to the rush current`;
    return [{ path: [key, 'tripA', 'value'], message }];
  });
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

export function profileSlips(profile: Profile): Remark[] {
  const inLimits = Object.entries(profile.limits).flatMap(([name, limit]) =>
    limitSlips(name, limit).map(({ path, message }) => ({ path: ['limits', name, ...path], message })),
  );
  return [...timeSlips(profile), ...tripSlips(profile), ...dutySlips(profile), ...inLimits];
}
