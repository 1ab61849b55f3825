import type { Remark } from '../files/yaml-file.ts';
import { weekOf } from '../shifts/week.ts';
import type { StationConfig } from './station-config.ts';

const [HOUR_S, LONGEST_LIKELY_HOURS] = [3600, 16];

function zoneSlip(zone: string): string | undefined {
  if (/^Etc\/GMT[-+][1-9]/i.test(zone))
    return `${zone} has the opposite sign to what it seems: Etc/GMT+8 is eight hours behind UTC`;
  if (/^(?!UTC|GMT|PRC|ROC|ROK)[A-Z]{3}$/i.test(zone))
    return `${zone} stands for several zones, and is taken as ${new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone}`;
  return undefined;
}

/** A run is stamped with its shift for good, so these are better caught before the first one. */
export function scheduleSlips({ timeZone, shifts }: StationConfig): Remark[] {
  const zone = zoneSlip(timeZone);
  const long = shifts.flatMap(({ start, end }, index) => {
    const hours = (weekOf(shifts).find((part) => part.index === index)?.lengthS ?? 0) / HOUR_S;
    const message = `From ${start} to ${end} is ${Math.round(hours)} hours. Times are on the 24-hour clock`;
    return end < start && start < '12:00' && hours > LONGEST_LIKELY_HOURS && hours < 23.9
      ? { path: ['shifts', index, 'end'], message }
      : [];
  });
  return [
    ...(zone ? [{ path: ['timeZone'], message: `${zone}. Name the plant’s own, such as Asia/Shanghai` }] : []),
    ...long,
  ];
}
