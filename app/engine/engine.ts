import type { Painter } from '../display/painter.ts';
import { judge, MUST_BE_TRUE, type Measurement } from '../limits/measurement.ts';
import { signalOf } from '../power/fixture.ts';
import { offFault } from '../power/off-check.ts';
import { PoweredPanel } from '../power/powered-panel.ts';
import { NoContact } from '../power/rails.ts';
import type { PowerSession } from '../power/session.ts';
import { logicRailOf } from '../profiles/profile.ts';
import { POWER_DOWN, POWER_UP, stepName, type StepSpec } from '../profiles/recipe.ts';
import type { Operator } from '../prompts/prompt.ts';
import type { OpenRun, RecordStore, RunRecord, StepRecord, TimingEdge } from '../runs/record.ts';
import { closeRun, outcomeOf } from '../runs/verdict.ts';
import type { RunTools, StepContext } from '../steps/context.ts';
import { needsOf, typeOf } from '../steps/list.ts';
import { PERSON_MS } from '../steps/step-type.ts';
import { Abort, PanelFault, StationFault } from '../text/errors.ts';
import { railLabel } from '../text/rail-label.ts';
import { sleep, type Clock } from '../time/clock.ts';
import { follow, untilAborted } from '../time/concurrency.ts';
import { concludeAttempt, roundMs, type LiveStep } from './attempt.ts';
import { judgeStartCurrent } from './start-current.ts';

export interface RunParts {
  run: OpenRun;
  recipe: readonly StepSpec[];
  session: PowerSession;
  /** Resolves when a commit may block. */
  quiet(): Promise<void>;
  painter: Painter;
  tools: RunTools;
  operator: Operator;
  store: RecordStore;
  clock: Clock;
  onChange(): void;
}

type Body = (live: LiveStep) => Promise<void>;

const STEP_OVER = new Abort('abort.step-over');

export const planOf = (recipe: readonly StepSpec[]): string[] => [POWER_UP, ...recipe.map(stepName), POWER_DOWN];

/**
 * Takes one panel through power-up, its recipe and power-down. Each attempt is committed as it ends.
 * It rejects only when the store fails, and then only after the panel is down.
 */
export class RunEngine {
  readonly committed: StepRecord[] = [];
  current: LiveStep | undefined;
  private readonly startedAt: number;
  /** Whether some step's record already tells of the session's interruption. */
  private interruptionRecorded = false;
  /** When the present attempt first showed the panel bad. */
  private failedAt: number | undefined;
  private reseated = false;

  constructor(readonly parts: RunParts) {
    this.startedAt = parts.clock.now();
  }

  async execute(): Promise<RunRecord> {
    const { session, recipe, store, run } = this.parts;
    try {
      let going = (await this.powerUp()).outcome === 'pass';
      for (const spec of recipe) if (going) going = await this.runStep(spec);
      // The last step's readings count only if the fixture was still sound when they were taken.
      if (going) await Promise.all([session.lastLook(), this.confirmPicture()]);
      await this.powerDown();
      await this.parts.quiet();
      return closeRun(store, run);
    } finally {
      await session.down();
    }
  }

  edges(): TimingEdge[] {
    return this.parts.session.board.edges.map(({ signal, on, after }) => ({
      t: roundMs(after - this.startedAt),
      signal: signalOf(signal),
      on,
    }));
  }

  private powerUp(): Promise<StepRecord> {
    const { session, recipe } = this.parts;
    return this.attemptWithContact(POWER_UP, POWER_UP, async (live) => {
      try {
        await this.raise();
      } finally {
        live.measurements.push(...session.takeIntervals());
      }
      if (session.startReading) this.record(live, judgeStartCurrent(session.profile, recipe, session.startReading));
    });
  }

  /** The picture is checked first: no panel is powered into a video mode that it does not take. */
  private async raise(): Promise<void> {
    const { session, painter } = this.parts;
    await untilAborted(painter.paint('black', session.signal), session.signal);
    await session.up();
  }

  /** Each paint looks at the display, so this is for the time since the last one. */
  private async confirmPicture(): Promise<void> {
    const { session, painter } = this.parts;
    await untilAborted(painter.confirm(), session.signal).catch((error: unknown) => {
      if (!session.signal.aborted) session.trip(error);
    });
  }

  /** Whether the run goes on. */
  private async runStep(spec: StepSpec): Promise<boolean> {
    const { session } = this.parts;
    const type = typeOf(spec);
    const timeoutMs = (spec.timeoutMs ?? type.timeoutMs) + 60_000 * (type.warmMinutes?.(spec, session.profile) ?? 0);
    const body: Body = (live) => this.within(timeoutMs, (signal) => type.run(this.contextFor(live, signal), spec));
    for (let retries = 0; ; retries++) {
      const { outcome } = await this.attemptWithContact(stepName(spec), spec.type, body);
      if (outcome === 'pass') return true;
      if (session.signal.aborted || (type.electrical && outcome === 'fail')) return false;
      if (retries === spec.retries) return outcome === 'fail' && spec.onFail === 'continue';
    }
  }

  /** The work's access ends when it does, when its time is up, or with the session. */
  private async within(timeoutMs: number, work: (signal: AbortSignal) => Promise<unknown>): Promise<void> {
    const { session, clock } = this.parts;
    const access = new AbortController();
    const part = follow(session.signal, access);
    const late = () => access.abort(new StationFault('fault.step-timeout', { seconds: timeoutMs / 1000 }));
    const cancelTimeout = clock.at(clock.now() + timeoutMs, late);
    try {
      access.signal.throwIfAborted();
      await untilAborted(work(access.signal), access.signal);
    } finally {
      cancelTimeout();
      part();
      access.abort(STEP_OVER);
    }
  }

  private contextFor(live: LiveStep, signal: AbortSignal): StepContext {
    const { session, painter, operator, clock, onChange } = this.parts;
    const whileAllowed = (change: () => unknown) => {
      signal.throwIfAborted();
      change();
      onChange();
    };
    return {
      profile: session.profile,
      tools: this.parts.tools,
      judgedByRecipe: (limit) =>
        needsOf(this.parts.recipe, session.profile).some(({ optionalLimits }) => optionalLimits?.includes(limit)),
      panel: new PoweredPanel(session, signal),
      show: (pattern) => painter.show(pattern, signal),
      ask: (prompt) => operator.ask(prompt, signal),
      wait: (ms) => sleep(clock, ms, signal),
      record: (measurement) => whileAllowed(() => this.record(live, measurement)),
      recordUntil: async (measurement, answered) => {
        const { failedAt } = this;
        this.record(live, measurement);
        const answer = await answered;
        whileAllowed(() => (live.measurements.pop(), (this.failedAt = failedAt)));
        return answer;
      },
      attach: (attachments) => whileAllowed(() => Object.assign(live.attachments, attachments)),
    };
  }

  private record(live: LiveStep, measurement: Measurement): void {
    live.measurements.push(measurement);
    if (measurement.outcome === 'fail') this.failedAt ??= this.parts.clock.now();
  }

  /** A run's first lack of contact is put down to the harness, which the operator reseats with the power off. */
  private async attemptWithContact(name: string, type: string, body: Body): Promise<StepRecord> {
    const { session, operator } = this.parts;
    const excuse = (error: unknown) => {
      if (this.reseated || !(error instanceof NoContact)) throw error;
      throw new StationFault('fault.no-contact', { rail: railLabel(error.rail) });
    };
    const first = await this.attempt(name, type, (live) => body(live).catch(excuse));
    if (first.reason?.key !== 'fault.no-contact') return first;
    this.reseated = true;
    const askToReseat = () => this.within(PERSON_MS, (signal) => operator.ask({ kind: 'reseat' }, signal));
    return this.attempt(name, type, async (live) => {
      try {
        await session.rest(askToReseat);
        if (name !== POWER_UP) await this.raise();
      } catch (error) {
        // The panel is not up, so no retry may follow.
        session.trip(error);
        throw error;
      }
      await body(live);
    });
  }

  private async attempt(name: string, type: string, body: Body): Promise<StepRecord> {
    const { session, clock } = this.parts;
    const live = this.begin(name, type);
    const thrown = await body(live).then(
      () => undefined,
      (error: unknown) => error ?? new Error('A step failed without saying why'),
    );
    if (thrown instanceof PanelFault) this.failedAt ??= clock.now();
    // Before the panel is blamed, rule out the emergency stop, a lifted panel, a dead rail and a lost picture.
    const failed = thrown !== undefined || outcomeOf(live.measurements) !== 'pass';
    if (failed && !session.signal.aborted && session.board.steady.has(logicRailOf(session.profile)))
      await Promise.all([session.watch.checkAll(), this.confirmPicture()]);
    const endMs = this.elapsedMs();
    if (!session.signal.aborted) return this.commit(concludeAttempt(live, endMs, thrown));

    // The commit can block, so it waits for the power-down.
    await session.down();
    const { interruption, watch } = session;
    // A failure that came before the abort stands. The abort then goes on the power-down's record.
    if (interruption instanceof Abort && (this.failedAt ?? Infinity) <= watch.soundUntil)
      return this.commit(concludeAttempt(live, endMs, thrown instanceof Abort ? undefined : thrown));
    this.interruptionRecorded = true;
    return this.commit(concludeAttempt(live, endMs, interruption ?? thrown));
  }

  private async powerDown(): Promise<void> {
    const { session } = this.parts;
    const live = this.begin(POWER_DOWN, POWER_DOWN);
    const error = offFault(await session.down());
    live.measurements.push(...session.takeIntervals(), judge('off-confirmed', Number(!error), MUST_BE_TRUE, 'station'));
    live.attachments.edges = this.edges();
    const untold = this.interruptionRecorded ? undefined : session.interruption;
    await this.commit(concludeAttempt(live, this.elapsedMs(), error ?? untold));
  }

  private begin(name: string, type: string): LiveStep {
    const attempt = 1 + this.committed.filter((step) => step.name === name).length;
    this.current = { name, type, attempt, startMs: this.elapsedMs(), measurements: [], attachments: {} };
    this.failedAt = undefined;
    this.parts.onChange();
    return this.current;
  }

  private async commit(step: StepRecord): Promise<StepRecord> {
    const { quiet, store, run, onChange } = this.parts;
    await quiet();
    store.addStep(run, step);
    this.committed.push(step);
    this.current = undefined;
    onChange();
    return step;
  }

  private elapsedMs(): number {
    return roundMs(this.parts.clock.now() - this.startedAt);
  }
}
