import { describe } from '../../app/text/errors.ts';
import { message, type Message, type TextKey } from '../../app/text/message.ts';
import { ignore } from '../../app/time/concurrency.ts';
import { runTask } from '../tasks/run-task.ts';
import type { TaskInput, TaskName, TaskResult } from '../tasks/task-list.ts';
import type { StationData } from './station-data.ts';

export interface RoutineContext extends StationData {
  nowMs: number;
  /** Resolves when this thread may block for a moment. */
  quiet(): Promise<void>;
  task<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>>;
}

export interface Routine {
  /** Shown while it keeps failing. */
  trouble: TextKey;
  everyMs: number;
  /** The wait after this many failures in a row. Default: everyMs. */
  retryMs?(failures: number, error: unknown): number;
  run(context: RoutineContext): Promise<void>;
}

/** Background work that is tried again until it succeeds, and that testing never waits for. */
export class Maintenance {
  private readonly states = new Map<
    Routine,
    { dueAt: number; failures: number; running?: Promise<void>; trouble?: Message }
  >();
  private readonly closing = new AbortController();

  constructor(
    private readonly data: StationData,
    private readonly quiet: () => Promise<void>,
    routines: Routine[],
    private readonly onDone: () => void,
  ) {
    for (const routine of routines) this.states.set(routine, { dueAt: -Infinity, failures: 0 });
  }

  troubles(): Message[] {
    return [...this.states.values()].flatMap(({ trouble }) => trouble ?? []);
  }

  startDue(): void {
    const { clock } = this.data;
    for (const [routine, state] of this.states) {
      if (state.running || clock.now() < state.dueAt) continue;
      state.running = routine
        .run(this.context())
        .then(
          () => ({ failures: 0, trouble: undefined, waitMs: routine.everyMs }),
          (error: unknown) => ({
            failures: state.failures + 1,
            trouble: message(routine.trouble, { detail: describe(error) }),
            waitMs: routine.retryMs?.(state.failures + 1, error) ?? routine.everyMs,
          }),
        )
        .then(({ waitMs, ...result }) => {
          Object.assign(state, result, { running: undefined, dueAt: clock.now() + waitMs });
          this.onDone();
        })
        .catch(ignore);
    }
  }

  /** New settings may have mended what a routine is waiting out. */
  hurry(): void {
    for (const state of this.states.values()) state.dueAt = -Infinity;
  }

  async idle(): Promise<void> {
    for (const { running } of this.states.values()) await running;
  }

  close(): Promise<void> {
    this.closing.abort();
    return this.idle();
  }

  private context(): RoutineContext {
    const { data, quiet } = this;
    const { signal } = this.closing;
    return {
      ...data,
      nowMs: data.clock.wallMs(),
      quiet,
      async task<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
        await quiet();
        signal.throwIfAborted();
        return await runTask(data.folder, name, input, { signal });
      },
    };
  }
}
