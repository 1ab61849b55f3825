import { describeCause, describeLimits } from '../runs/explain.ts';
import type { RunRecord } from '../runs/record.ts';
import { finalAttempts } from '../runs/verdict.ts';
import { localTime } from '../shifts/schedule.ts';
import { english, type Message } from '../text/message.ts';
import { ENGLISH } from '../text/languages.ts';
import { translator } from '../translation/translator.ts';
import type { ReportDocument } from './document.ts';

const { measurementName, valueText, limitsText } = translator(() => ENGLISH);

/** One run, on one page, with the limits that judged it. With a `doubt`, its pass certifies nothing. */
export function certificateDocument(run: RunRecord, doubt?: Message): ReportDocument {
  const readings = finalAttempts(run.steps).flatMap(({ measurements }) => measurements);
  const facts = {
    Tested: `${localTime(run.startedAt, run.shift.timeZone)} (${run.shift.timeZone})`,
    'Station, operator': [run.station, run.operator].filter(Boolean).join(', '),
    'Job, carton, panel ID': [run.job, run.carton, run.panelId].map((part) => part ?? '–').join(', '),
    'Run, profile': `${run.id}, ${run.profileHash.slice(0, 12)}`,
    ...(run.cause && { Cause: describeCause(run) }),
    ...(doubt && { 'The pass does not stand': english(doubt) }),
  };
  const title = run.outcome === 'pass' ? 'Test certificate' : 'Test record: not passed';
  const result = run.outcome.toUpperCase() + (run.marginal ? ', marginal' : '');
  return {
    title: doubt ? 'Test record: no certificate' : title,
    subtitle: run.serial,
    simulated: run.simulated,
    headlines: [
      ['Result', doubt ? 'VOID' : result],
      ['Model', run.model],
      ['Recipe', run.recipe],
      ['Attempt', run.attempt],
    ],
    sections: [
      { title: 'Run', rows: Object.entries(facts) },
      {
        title: 'Measurements',
        note: 'Each step’s last attempt. * The limit is assumed, not the vendor’s.',
        columns: ['Measurement', 'Value', 'Limits', 'Result'],
        rows: readings.map((one) => [
          measurementName(one.name),
          valueText(one),
          limitsText(one) + (one.assumed ? ' *' : ''),
          one.outcome === 'pass' && !describeLimits(one) ? '' : one.outcome,
        ]),
      },
    ],
    signOff: ['Quality', 'Date'],
  };
}
