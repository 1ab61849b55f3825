import type { Backups, LastBackup } from '../../app/backups/backups.ts';
import { localDate } from '../../app/shifts/schedule.ts';
import { english } from '../../app/text/message.ts';
import { LAST_BACKUP, routineBackup } from '../backups/backup.ts';
import { supportFileName } from '../support/support-bundle.ts';
import type { Routine } from './maintenance.ts';
import type { ReportService } from './report-service.ts';
import type { StationData } from './station-data.ts';

/** The first chance of each day in the plant's zone, so a PC that is off at night is not missed. */
export const dailyBackup: Routine = {
  trouble: 'trouble.backup',
  everyMs: 60_000,
  async run({ folder, records, settings, nowMs, task }) {
    const { backup, timeZone } = settings.config;
    if (backup.folder === undefined) return;
    let last = records.state.get<LastBackup>(LAST_BACKUP);
    const order = routineBackup(folder, settings, nowMs);
    const madeToday = last && localDate(Date.parse(last.at), timeZone) === localDate(nowMs, timeZone);
    if (!madeToday || !last?.file.startsWith(order.target)) last = await task('backup', order);
    if (last.problem) throw new Error(english(last.problem));
  },
};

export function backupsOf(data: StationData, reports: Pick<ReportService, 'perform' | 'offer'>): Backups {
  const { records, folder, clock } = data;
  return {
    lastBackup: () => records.state.get<LastBackup>(LAST_BACKUP) ?? null,
    backUp: () => reports.perform('backup', routineBackup(folder, data.settings, clock.wallMs())),
    verify: () => reports.perform('verify', undefined),
    supportBundle: () => reports.offer(supportFileName(), (file) => reports.perform('support', file)),
  };
}
