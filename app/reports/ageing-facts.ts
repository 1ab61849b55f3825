// What a certificate says of an ageing, over all the runs that it took.
import { hoursIn } from '../ageing/progress.ts';
import { gapsOf, unansweredIn } from '../runs/kept.ts';
import { finalAttempts } from '../runs/verdict.ts';
import { localTime } from '../shifts/schedule.ts';
import type { TextKey } from '../text/message.ts';
import type { ScopedRun } from './scope.ts';
import type { Wording } from './wording.ts';

const ageingsOf = ({ steps }: ScopedRun) =>
  finalAttempts(steps).flatMap(({ name, attachments: { ageing } }) => (ageing ? { name, ...ageing } : []));

export function ageingHeadlines(run: ScopedRun, { t }: Wording): [string, string][] {
  const all = ageingsOf(run);
  const sum = (part: 'doneMs' | 'totalMs') => all.reduce((ms, one) => ms + one[part], 0);
  const cycles = all.length === 1 && all[0]?.cycles;
  const hours = hoursIn({ doneMs: sum('doneMs'), totalMs: sum('totalMs') });
  return all.length > 0 ? [[t('ageing.running'), cycles ? t('ageing.cycles', cycles) : t('ageing.hours', hours)]] : [];
}

export function ageingFacts(run: ScopedRun, words: Wording): [TextKey, string][] {
  const { t, nameOf, measurementName, gapText } = words;
  const timeOf = (instant: string) => localTime(instant, run.shift.timeZone);
  const all = ageingsOf(run);
  const periods = all.map(({ name, startedAt, readAt, wantedC, wantedPercent }): [TextKey, string] => {
    const period = t('ageing.period', { step: nameOf('step', name), from: timeOf(startedAt), to: timeOf(readAt) });
    const parts = [period, wantedC !== null && `${wantedC} °C`, wantedPercent && `${wantedPercent} %`];
    return ['ageing.running', parts.filter(Boolean).join(', ')];
  });
  const before = Object.entries(all[0]?.before ?? {}).map(([name, value]) => `${measurementName(name)}: ${value}`);
  const gaps = gapsOf(run).map((gap) => gapText(gap, timeOf));
  const seen = unansweredIn(run).map((one) => (one.kind === 'defect' ? nameOf('defect', one.defect) : t('app.yes')));
  return [
    ...periods,
    ['measurement.defect-reported', seen.join(', ')],
    ['ageing.before', before.join('; ')],
    ['ageing.gaps', gaps.join('\n')],
  ];
}
