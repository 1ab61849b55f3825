import { hasAgeing, type Gap } from '../ageing/progress.ts';
import type { Trace } from '../waveforms/trace.ts';
import { describeCause } from './explain.ts';
import { badPicturesOf, defectsOf } from './inspected.ts';
import type { RunRecord, StepRecord } from './record.ts';
import { finalAttempts } from './verdict.ts';

type WithSteps = Pick<RunRecord, 'steps'>;

export const filesOf = ({ steps }: WithSteps) =>
  steps.flatMap(({ name, attempt, attachments }) =>
    (attachments.files ?? []).map((file) => ({ ...file, step: name, stepAttempt: attempt })),
  );

/** One that was changed between two steps is there twice. */
export function instrumentsOf({ steps }: WithSteps): { name: string; identity: string }[] {
  const all = steps.flatMap(({ attachments }) => Object.entries(attachments.instruments ?? {}));
  return [...new Map(all.map(([name, identity]) => [`${name} ${identity}`, { name, identity }])).values()];
}

/** A run as other programs get it. */
export const runJson = <Run extends RunRecord>(run: Run) => ({
  ...run,
  message: describeCause(run) || null,
  instruments: instrumentsOf(run),
  files: filesOf(run),
  defects: defectsOf(run),
  badPictures: badPicturesOf(run),
  gaps: gapsOf(run),
  otherInspectors: otherInspectorsOf(run),
});

/** By name, from each step's last attempt. */
export const valuesIn = (steps: readonly StepRecord[]) =>
  Object.fromEntries(
    finalAttempts(steps).flatMap(({ measurements }) => measurements.map(({ name, value }) => [name, value] as const)),
  );

export const tracesOf = ({ steps }: WithSteps): Trace[] =>
  finalAttempts(steps).flatMap(({ attachments }) => attachments.traces ?? []);

export const unansweredIn = ({ steps }: WithSteps) =>
  steps.findLast(({ type }) => type !== 'skipped')?.attachments.unanswered ?? [];

export const gapsOf = ({ steps }: WithSteps): Gap[] => steps.findLast(hasAgeing)?.attachments.ageing?.gaps ?? [];

/** Those who answered its questions, other than who started it. */
export const otherInspectorsOf = ({ steps }: WithSteps): string[] => [
  ...new Set(steps.flatMap(({ attachments }) => attachments.answeredBy ?? [])),
];
