import type { Answer } from '../prompts/prompt.ts';
import type { Attachments, StepRecord } from '../runs/record.ts';
import { shownBy } from '../runs/verdict.ts';
import type { WaitingReports } from '../visual-check/waiting-reports.ts';

/**
 * The defects that people have reported in a run that ages its panel, until a visual check has judged them.
 * Such a run is often cut short, and what shows only when hot may never be seen again. So each step's record carries them.
 */
export class Sightings {
  private unanswered: Answer[] = [];

  /** `save` makes the present step durable. */
  constructor(
    private readonly waiting: WaitingReports,
    readonly save: () => void,
  ) {
    waiting.listeners.add((report) => {
      this.unanswered = [...this.unanswered, report];
      save();
    });
  }

  stamp(attachments: Attachments): void {
    if (this.unanswered.length > 0) attachments.unanswered = this.unanswered;
    else delete attachments.unanswered;
  }

  /** Before it is stored. */
  noteEnded(step: StepRecord): void {
    if (step.type === 'visual' && ['pass', 'fail'].includes(shownBy(step))) this.unanswered = [...this.waiting.reports];
    this.stamp(step.attachments);
  }
}
