import type { Message } from '../text/message.ts';
import type { OpenRun, RecordStore, StepRecord } from './record.ts';

/** Gives a long step the log that it has saved as it went. */
export function keepLog(store: RecordStore, run: OpenRun, step: StepRecord): void {
  const log = step.attachments.ageing && store.checkpointOf(run)?.log;
  if (!log?.length) return;
  const file = { name: `${step.name}.csv`, bytes: log.length, sha256: store.keepFile(log) };
  step.attachments.files = [...(step.attachments.files ?? []), file];
}

/** What a long step had saved before a crash becomes its record. */
export function keepCheckpoint(store: RecordStore, run: OpenRun, reason: Message): void {
  const saved = store.checkpointOf(run)?.step;
  if (!saved) return;
  const step: StepRecord = { ...saved, outcome: 'aborted', reason };
  keepLog(store, run, step);
  store.addStep(run, step);
}
