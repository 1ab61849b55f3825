import path from 'node:path';
import { reportLanguage, type Settings } from '../../app/config/settings.ts';
import { headingFor } from '../../app/reports/heading.ts';
import { addDays, isoInstant, localDate } from '../../app/shifts/schedule.ts';
import { describe } from '../../app/text/errors.ts';
import { reportFileName } from '../reports/names.ts';
import type { Routine, RoutineContext } from './maintenance.ts';

/** Shifts from this date on may still need their report. */
const SINCE = 'reports-since';
const FIRST_LOOK_BACK_DAYS = 7;

function unreportedShifts({ records: { sql, state } }: RoutineContext, { config }: Settings, nowMs: number) {
  const today = localDate(nowMs, config.timeZone);
  const since = state.get<string>(SINCE) ?? addDays(today, -FIRST_LOOK_BACK_DAYS);
  // A shift's mark is its last run, less those that are open. So it is reported again as each ageing panel ends.
  const shifts = sql.all<{ date: string; name: string; end: string; mark: number; reported: number; testing: number }>(
    `SELECT shift_date AS date, shift_name AS name, max(shift_end) AS end, coalesce(last_seq, 0) AS reported,
       max(seq) - (count(*) - count(outcome)) AS mark, count(*) - count(outcome) - count(open_steps.run_seq) AS testing
     FROM runs LEFT JOIN verdicts ON verdicts.run_seq = seq LEFT JOIN open_steps ON open_steps.run_seq = seq
       LEFT JOIN shift_reports USING (shift_date, shift_name)
     WHERE shift_date >= ? GROUP BY shift_date, shift_name HAVING max(seq) > coalesce(last_seq, 0) ORDER BY shift_date`,
    since,
  );
  // A night shift that started yesterday, and is dated a day earlier still, may not have had its first run yet.
  const oldestOpen = [shifts[0]?.date ?? today, addDays(today, -2)].sort()[0];
  if (oldestOpen !== state.get(SINCE)) state.set(SINCE, oldestOpen);
  return shifts.filter(
    ({ end, mark, reported, testing }) => end <= isoInstant(nowMs) && mark > reported && testing === 0,
  );
}

/** Writes the report of every ended shift that has runs and no report yet, which also catches up after the PC was off. */
export const shiftReports: Routine = {
  trouble: 'trouble.report',
  everyMs: 30_000,
  async run(context) {
    const { records, settings, nowMs, simulated, task, quiet } = context;
    const { folder, formats, separator } = settings.config.reports;
    if (folder === undefined) return;
    let firstFailure: unknown;
    for (const { date, name, mark } of unreportedShifts(context, settings, nowMs)) {
      const heading = headingFor({ from: date, to: date, shift: name }, settings, records.archive, simulated);
      let failed = false;
      // One file that is open in Excel holds up no other.
      for (const format of formats) {
        await task('report', {
          heading,
          format,
          separator,
          language: reportLanguage(settings),
          file: path.join(context.folder.output(folder), reportFileName(heading, format)),
        }).catch((error: unknown) => {
          failed = true;
          firstFailure ??= error;
        });
      }
      await quiet();
      if (!failed) records.sql.run('INSERT OR REPLACE INTO shift_reports VALUES (?, ?, ?)', date, name, mark);
    }
    if (firstFailure) throw new Error(describe(firstFailure));
  },
};
