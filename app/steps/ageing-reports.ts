import { DEFECT_REPORTED, hasAgeing } from '../ageing/progress.ts';
import { judge, MUST_BE_NONE } from '../limits/measurement.ts';
import { stepName, type StepSpec } from '../profiles/recipe.ts';
import type { StepContext } from './context.ts';

/** The steps that this run has yet to come to. */
export function stepsAfter({ profile, run }: StepContext, spec: StepSpec): StepSpec[] {
  const recipe = (profile.recipes[run.recipe] ?? []).filter((step) => run.plan.includes(stepName(step)));
  return recipe.slice(recipe.findIndex((step) => stepName(step) === stepName(spec)) + 1);
}

/** Defects that someone sees on an ageing panel. They wait for the next look, over a gap too, or fail it if none follows. */
export class AgeingReports {
  private readonly waiting;
  private readonly isLookedAtLater: boolean;

  constructor(
    private readonly context: StepContext,
    spec: StepSpec,
  ) {
    const { tools, done } = context;
    const waiting = (this.waiting = tools.inspection?.waiting);
    this.isLookedAtLater = stepsAfter(context, spec).some(({ type }) => type === 'visual');
    if (!waiting) return;
    waiting.stage = 'looked';
    if (!done.some(hasAgeing)) for (const report of tools.resumed?.unanswered ?? []) waiting.add(report);
  }

  get failPanel(): boolean {
    return Boolean(this.waiting?.any) && !this.isLookedAtLater;
  }

  judge(): void {
    if (this.failPanel) this.context.revise([judge(DEFECT_REPORTED, this.waiting?.reports.length ?? 0, MUST_BE_NONE)]);
  }

  async during(work: () => Promise<void>): Promise<void> {
    const { waiting } = this;
    const onReport = () => !this.context.signal.aborted && this.judge();
    waiting?.listeners.add(onReport);
    try {
      await work();
    } finally {
      waiting?.listeners.delete(onReport);
    }
  }
}
