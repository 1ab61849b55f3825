import { entryOf } from '../../app/files/schema-parts.ts';
import type { Query } from '../../app/own-checks/scpi-query.ts';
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

/** What an instrument reads on this panel, for a query that one of its recipes sends. */
export function replyTo(unit: Unit, instrument: string, text: string): string | undefined {
  const queries = allNeedsOf(unit.profile)
    .flatMap((needs) => (needs.instrument?.name === instrument ? needs.instrument.queries : []))
    .filter(({ query }) => query === text);
  if (queries.length === 0 || unit.fault === 'instrument-timeout') return undefined;
  const fields = Array.from({ length: Math.max(...queries.map(({ field = 1 }) => field)) }, (_, index) => {
    const query = queries.find(({ field = 1 }) => field === index + 1);
    return query ? readingOf(unit, query) : 0;
  });
  return fields.map((value) => value.toExponential(8).toUpperCase()).join(',');
}
