import type { Message } from '../text/message.ts';
import type { OpenRun, RecordStore, StepRecord } from './record.ts';
import { outcomeOf } from './verdict.ts';

/** Gives a long step the log that it has saved as it went. */
export function keepLog(store: RecordStore, run: OpenRun, step: StepRecord): void {
  const log = step.attachments.ageing && store.checkpointOf(run)?.log;
  if (!log?.length) return;
  const file = { name: `${step.name}.csv`, bytes: log.length, sha256: store.keepFile(log) };
  step.attachments.files = [...(step.attachments.files ?? []), file];
}

/** What a step had saved before a crash becomes its record. A reading may be the power cut's doing, but not a defect that was seen. */
export function keepCheckpoint(store: RecordStore, run: OpenRun, reason: Message): void {
  const saved = store.checkpointOf(run)?.step;
  if (!saved) return;
  const hasFailed = saved.type === 'visual' && outcomeOf(saved.measurements) === 'fail';
  const step: StepRecord = {
    ...saved,
    ...(hasFailed ? { outcome: 'fail', reason: null } : { outcome: 'aborted', reason }),
  };
  keepLog(store, run, step);
  store.addStep(run, step);
}
