import type { StationConfig } from '../config/station-config.ts';
import { addDays, localDate } from '../shifts/schedule.ts';
import { message, type Message } from '../text/message.ts';

/** An instrument may be used through its due date. */
export function calibrationWarnings({ calibrations, timeZone, line }: StationConfig, wallMs: number): Message[] {
  const today = localDate(wallMs, timeZone);
  const near = calibrations.filter(({ due }) => due <= addDays(today, line.calibrationWarningDays));
  return near.map(({ instrument, due }) =>
    message(due < today ? 'trust.calibration-overdue' : 'trust.calibration-due', { instrument, due }),
  );
}

export const overdueCalibration = (config: StationConfig, wallMs: number): Message | undefined =>
  calibrationWarnings(config, wallMs).find(({ key }) => key === 'trust.calibration-overdue');
