import type { Settings } from '../config/settings.ts';
import { cleanLabel } from '../labels/clean.ts';
import { OFF_SHIFT, offShiftOn, periodOn } from '../shifts/schedule.ts';
import { Refusal } from '../text/errors.ts';
import type { ReportHeading } from './report.ts';
import type { RunArchive, Scope } from './scope.ts';

/** The same report, of every station. */
export function forPlant(heading: ReportHeading, { config }: Settings) {
  const { postgres } = config.plant;
  if (!postgres) throw new Refusal('plant.no-database');
  return { heading: { ...heading, station: 'plant', plant: true }, postgres };
}

/** Checks what was asked for. A shift's name may be one of today's schedule, or one that the day's runs carry. */
export function headingFor(
  asked: Scope,
  { config, stationName }: Settings,
  archive: RunArchive,
  simulated: boolean,
): ReportHeading {
  const { from, to } = asked;
  if (from && to && from > to) throw new Refusal('report.range', { from, to });
  const oneDay = from === to ? from : undefined;
  const names = [
    ...new Set([...config.shifts.map(({ name }) => name), ...(from ? archive.shiftNamesOn(from) : []), OFF_SHIFT]),
  ];
  const shift =
    names.find((name) => name === asked.shift) ??
    names.find((name) => name.toLowerCase() === asked.shift?.toLowerCase());
  if (asked.shift !== undefined && !shift)
    throw new Refusal('shift.unknown', { name: asked.shift, allowed: names.join(', ') });

  const period =
    oneDay && shift
      ? (periodOn(config, oneDay, shift) ?? {
          ...offShiftOn(oneDay, config.timeZone),
          name: shift,
        })
      : null;
  const scope = {
    from,
    to,
    shift,
    job: asked.job?.trim().toUpperCase(),
    carton: asked.carton && cleanLabel(asked.carton),
  };
  return { scope, station: stationName, simulated, timeZone: config.timeZone, period };
}
