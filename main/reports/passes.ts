export type Progress = (done: number, total: number) => void;

/** One steady progress for several passes over the same runs. */
export class Passes {
  private done = 0;
  private started = 0;
  private readonly total: number;

  /** `costs`: how long each pass takes over a run, in any unit. */
  constructor(
    runs: number,
    private readonly costs: readonly number[],
    private readonly progress: Progress,
  ) {
    this.total = runs * costs.reduce((sum, cost) => sum + cost, 0);
  }

  *next<Run>(runs: Iterable<Run>): Iterable<Run> {
    const cost = this.costs[this.started++] ?? 0;
    for (const run of runs) {
      this.progress(this.done, this.total);
      this.done += cost;
      yield run;
    }
  }

  /** Throws if the task was cancelled since its last run. */
  check(): void {
    this.progress(this.done, this.total || 1);
  }
}
