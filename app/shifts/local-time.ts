import { DateTime } from 'luxon';

const HOUR_MS = 3_600_000;

const lookUp = (ms: number, zone: string) => Math.round(DateTime.fromMillis(ms, { zone }).offset * 60_000);

/** The hour that was last asked about, and its offset unless the clocks change in it. */
let known: { zone: string; hour: number; offsetMs: number | undefined } | undefined;

/** How far a zone is ahead of UTC. Looking it up takes longer than all else that a report does with a run. */
export function zoneOffsetMs(ms: number, zone: string): number {
  const hour = Math.floor(ms / HOUR_MS);
  if (known?.hour !== hour || known.zone !== zone) {
    const [first, last] = [lookUp(hour * HOUR_MS, zone), lookUp((hour + 1) * HOUR_MS - 1, zone)];
    known = { zone, hour, offsetMs: first === last ? first : undefined };
  }
  return known.offsetMs ?? lookUp(ms, zone);
}

export function localTime(instant: string, timeZone: string): string {
  const ms = Date.parse(instant);
  const shifted = new Date(ms + zoneOffsetMs(ms, timeZone));
  // A forced restore may bring a damaged time or zone.
  return Number.isNaN(shifted.getTime()) ? 'Invalid DateTime' : shifted.toISOString().slice(0, 19).replace('T', ' ');
}
