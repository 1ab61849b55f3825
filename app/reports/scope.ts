import type { z } from 'zod';
import type { REPORT_FORMATS } from '../config/station-config.ts';
import type { Disposition } from '../inspection/disposition.ts';
import type { Profile } from '../profiles/profile.ts';
import type { RunRecord, RunSummary } from '../runs/record.ts';
import type { scopeSchema } from './scope-schema.ts';
import type { Wording } from './wording.ts';

export type Scope = z.infer<typeof scopeSchema>;

export type ReportFormat = (typeof REPORT_FORMATS)[number];

export function describeScope({ from, to, shift, job, carton }: Scope, { t, shiftName }: Wording): string {
  const parts = [
    from === to ? from : t('paper.from-to', { from: from ?? t('paper.the-start'), to: to ?? t('paper.now') }),
    shift && t('paper.of-shift', { name: shiftName(shift) }),
    job && t('paper.of-job', { name: job }),
    carton && t('paper.of-carton', { name: carton }),
  ];
  return parts.filter(Boolean).join(', ') || t('paper.all-runs');
}

/** `firstJudged`: this is the serial's first pass or fail ever, in any shift. `disposition` may change later. */
export type ScopedSummary = RunSummary & { firstJudged: boolean; disposition: Disposition | null };
/** `altered`: it is not as it was sealed, and came back with a forced restore. */
export type ScopedRun = RunRecord & ScopedSummary & { altered?: boolean };

/** Finished runs, oldest first unless said otherwise. */
export interface RunArchive {
  /** These two take any of a panel's labels. */
  history(label: string): RunRecord[];
  attempts(label: string): RunSummary[];
  /** As it was when it judged that run. */
  profileOf(run: RunSummary): Profile;
  run(id: string): ScopedRun | undefined;
  summaries(scope: Scope): Iterable<ScopedSummary>;
  latestOf(model: string, count: number): ScopedRun[];
  /** Newest first. The text is a whole serial, or three or more characters of a serial or a panel ID. */
  search(text: string, count: number): RunSummary[];
  shiftNamesOn(date: string): string[];
  /** Whether any run was made outside slot 1. Until then, screens and papers name no slot. */
  hasFurtherSlots(): boolean;
}
