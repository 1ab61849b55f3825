import { entersYield, type Outcome } from '../runs/record.ts';
import type { RunFacts } from './digest.ts';

export interface YieldFigures {
  units: number;
  firstPass: { tested: number; passed: number };
  finalPassed: number;
  /** Fractions of 1; null with nothing to divide by. */
  firstPassYield: number | null;
  finalYield: number | null;
  /** Passes and fails of serials that had been judged before. */
  retests: number;
  runs: Record<Outcome | 'total', number>;
}

/** Takes runs oldest first. */
export class YieldTally {
  private readonly lastPassed = new Map<string, boolean>();
  private onlyRuns = 0;
  private finalPassed = 0;
  private readonly firstPass = { tested: 0, passed: 0 };
  private readonly runs = { total: 0, pass: 0, fail: 0, error: 0, aborted: 0 };

  add(run: RunFacts): void {
    if (run.purpose !== 'production') return;
    this.runs.total++;
    this.runs[run.outcome]++;
    if (!entersYield(run)) return;
    this.finalPassed += Number(run.outcome === 'pass') - Number(this.lastPassed.get(run.serial) ?? false);
    if (run.isOnlyRun) this.onlyRuns++;
    else this.lastPassed.set(run.serial, run.outcome === 'pass');
    if (run.firstJudged) this.firstPass.tested++;
    if (run.firstJudged && run.outcome === 'pass') this.firstPass.passed++;
  }

  figures(): YieldFigures {
    const { firstPass, finalPassed, runs } = this;
    const units = this.lastPassed.size + this.onlyRuns;
    return {
      units,
      firstPass: { ...firstPass },
      finalPassed,
      firstPassYield: firstPass.tested > 0 ? firstPass.passed / firstPass.tested : null,
      finalYield: units > 0 ? finalPassed / units : null,
      retests: runs.pass + runs.fail - firstPass.tested,
      runs: { ...runs },
    };
  }
}
