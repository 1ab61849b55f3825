import { entryOf } from '../../app/files/schema-parts.ts';
import type { Query } from '../../app/own-checks/scpi-query.ts';
import type { AmbientSettings } from '../../app/own-checks/settings.ts';
import { allNeedsOf } from '../../app/steps/list.ts';
import { ownValue, type Unit } from './unit.ts';

function readingOf(unit: Unit, { measurement, scale }: Query): number {
  const { min, max } = entryOf(unit.profile.limits, measurement) ?? {};
  const own = ownValue(unit, measurement, 1);
  // A good unit is inside a bound of either sign.
  const good = Math.min(max ?? Infinity, Math.max(min ?? -Infinity, own));
  const beyond = max === undefined ? (min ?? good) - 0.2 * Math.abs(min || 1) : max + 0.2 * Math.abs(max || 1);
  return (unit.fault === 'instrument-reading' ? beyond : good) / scale;
}

function inFields(readings: { field?: number; value: number }[]): string {
  const length = Math.max(...readings.map(({ field = 1 }) => field));
  const fields = Array.from(
    { length },
    (_, index) => readings.find(({ field = 1 }) => field === index + 1)?.value ?? 0,
  );
  return fields.map((value) => value.toExponential(8).toUpperCase()).join(',');
}

/** What an instrument reads on this panel, for a query that one of its recipes sends. */
export function replyTo(unit: Unit, instrument: string, text: string): string | undefined {
  const queries = allNeedsOf(unit.profile)
    .flatMap((needs) => (needs.instrument?.name === instrument ? needs.instrument.queries : []))
    .filter(({ query }) => query === text);
  if (queries.length === 0 || unit.fault === 'instrument-timeout') return undefined;
  return inFields(queries.map((query) => ({ ...query, value: readingOf(unit, query) })));
}

export const roomOf = (unit: Unit | undefined) => ({
  temperature: unit?.fault === 'warm-room' ? 31.4 : 24.6,
  humidity: 47,
});

/** What an instrument reads of the room, for a query that station.yaml's `ambient` sends. */
export function roomReplyTo(
  air: ReturnType<typeof roomOf>,
  ambient: AmbientSettings,
  instrument: string,
  text: string,
): string | undefined {
  const asked = (['temperature', 'humidity'] as const).flatMap((quantity) => {
    const source = ambient[quantity];
    return source?.instrument === instrument && source.query === text
      ? { ...source, value: air[quantity] / source.scale }
      : [];
  });
  return asked.length > 0 ? inFields(asked) : undefined;
}
