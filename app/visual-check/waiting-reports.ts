import type { Answer } from '../prompts/prompt.ts';

/**
 * One run's defects that were reported when no question could take them: between two pictures, or at a question
 * about something else. The next picture's question takes each, and the panel cannot pass while one is left.
 */
export class WaitingReports {
  /** Before the first picture there is nothing to report, and after the last, nothing takes a report. */
  stage: 'shut' | 'looking' | 'looked' = 'shut';
  readonly listeners = new Set<(report: Answer) => void>();
  readonly reports: Answer[] = [];

  get any(): boolean {
    return this.reports.length > 0;
  }

  /** Someone who gets no question at once says it again. A name says all that a bare fail does. */
  add(report: Answer): void {
    const isKnown = (other: Answer) =>
      report.kind !== 'defect' || (other.kind === 'defect' && other.defect === report.defect);
    if (this.reports.some(isKnown)) return;
    if (this.reports[0]?.kind === 'fail') this.reports.shift();
    this.reports.push(report);
    for (const listener of this.listeners) listener(report);
  }

  take(): Answer | undefined {
    return this.reports.shift();
  }
}
