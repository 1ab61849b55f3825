interface Timer {
  deadline: number;
  callback: () => void;
  exact: boolean;
}

/** Timers in the order of their deadlines, and of their making when those are equal. */
export class TimerQueue {
  private readonly timers: Timer[] = [];

  get nextDeadline(): number | undefined {
    return this.timers[0]?.deadline;
  }

  get nextExactDeadline(): number | undefined {
    return this.timers.find(({ exact }) => exact)?.deadline;
  }

  add(deadline: number, callback: () => void, exact = true): () => void {
    const timer = { deadline, callback, exact };
    this.timers.splice(this.timers.findLastIndex((other) => other.deadline <= deadline) + 1, 0, timer);
    return () => {
      const index = this.timers.indexOf(timer);
      if (index >= 0) this.timers.splice(index, 1);
    };
  }

  /** One timer per turn of the event loop, so that all its consequences come before the next. */
  fireOne(now: number): void {
    if ((this.nextDeadline ?? Infinity) <= now) this.timers.shift()?.callback();
  }
}
