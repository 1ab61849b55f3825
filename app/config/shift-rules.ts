import type { Complain } from '../files/schema-parts.ts';
import { OFF_SHIFT } from '../shifts/schedule.ts';
import type { Shift } from '../shifts/shift.ts';
import { WEEKDAYS } from '../shifts/weekdays.ts';
import { overlap, weekOf } from '../shifts/week.ts';

export function checkShifts(shifts: readonly Shift[], complain: Complain): void {
  const week = weekOf(shifts);
  shifts.forEach(({ name, days, dayOffset }, index) => {
    const say = (key: string | undefined, text: string) => complain(['shifts', index, ...(key ? [key] : [])], text);
    const twin = shifts
      .slice(0, index)
      .find((other) => other.name !== name && other.name.toLowerCase() === name.toLowerCase());
    if (name.toLowerCase() === OFF_SHIFT.toLowerCase()) say('name', `The name "${name}" is taken`);
    if (twin) say('name', `Write it as "${twin.name}" if it is a part of that shift, or give it another name`);

    const own = week.filter((part) => part.index === index);
    const rival = week.find((other) => other.index < index && own.some((part) => overlap(part, other)));
    if (rival) {
      const { shift, weekday } = rival;
      const day = (days ?? shift.days) ? ` on ${WEEKDAYS[weekday]}` : '';
      return say(undefined, `This overlaps shift ${shift.name}, ${shift.start} to ${shift.end}${day}`);
    }
    if (new Set(own.map(({ daysBack }) => daysBack)).size > 1)
      say(
        'days',
        `This part of ${name} starts after midnight, so give the days on which it starts itself: tue for Monday night`,
      );
    // A later part may repeat the first one's offset, or give its own way to the same date.
    const differs = own.find(
      ({ opening, dateOffset }) => dayOffset !== undefined && ![opening.dayOffset ?? 0, dateOffset].includes(dayOffset),
    );
    if (differs)
      say(
        'dayOffset',
        `This part takes its date from the one that starts at ${differs.opening.start}. Give dayOffset there`,
      );
  });
}
