import { ages } from '../ageing/progress.ts';
import type { ModeChanger } from '../display/mode-changer.ts';
import type { PatternSource } from '../display/painter.ts';
import type { Measurement } from '../limits/measurement.ts';
import type { Reading } from '../power/fixture.ts';
import type { PanelAccess } from '../power/panel-access.ts';
import type { Profile } from '../profiles/profile.ts';
import { stepName, type StepSpec } from '../profiles/recipe.ts';
import type { Operator } from '../prompts/prompt.ts';
import { keepLog } from '../runs/checkpoints.ts';
import type { OpenRun, RecordStore, RunRecord, StepRecord, TimingEdge } from '../runs/record.ts';
import { closeRun, deriveVerdict, outcomeOf, wasNotMade } from '../runs/verdict.ts';
import type { RunTools, StepContext } from '../steps/context.ts';
import { needsOf, typeOf } from '../steps/list.ts';
import { isUsual, restartAsUsual } from '../steps/restart.ts';
import { PERSON_MS } from '../steps/step-type.ts';
import { Abort, PanelFault, StationFault } from '../text/errors.ts';
import { message, type Message } from '../text/message.ts';
import { sleep, within, type Clock } from '../time/clock.ts';
import { ignore, untilAborted } from '../time/concurrency.ts';
import { concludeAttempt, roundMs, type LiveStep } from './attempt.ts';
import type { Borrowed } from './borrowed.ts';
import { RunFiles } from './run-files.ts';
import { Sightings } from './sightings.ts';
import { TurnTaking } from './turn-taking.ts';

/** One panel's time under power, whoever powers it. */
export interface Session {
  readonly profile: Profile;
  /** Aborts when access to the panel is revoked. */
  readonly signal: AbortSignal;
  /** What cut the session short, if anything did. */
  readonly interruption: unknown;
  trip(reason: unknown): void;
  /** Never rejects. */
  down(): Promise<unknown>;
}

export interface RunParts<Powered extends Session = Session, Patterns extends PatternSource = PatternSource> {
  run: OpenRun;
  recipe: readonly StepSpec[];
  session: Powered;
  /** Resolves when a commit may block. */
  quiet(): Promise<void>;
  painter: Patterns;
  tools: RunTools;
  /** Where the slot shares anything. */
  borrowed?: Borrowed;
  operator: Operator;
  store: RecordStore;
  clock: Clock;
  onChange(): void;
}

export type Body = (live: LiveStep) => Promise<void>;

const STEP_OVER = new Abort('abort.step-over');

/**
 * Takes one panel through power-up, its recipe and power-down. Each attempt is committed as it ends.
 * It rejects only when the store fails, and then only after the session has ended.
 */
export abstract class StepRunner<Powered extends Session = Session, Patterns extends PatternSource = PatternSource> {
  readonly committed: StepRecord[] = [];
  current: LiveStep | undefined;
  protected readonly startedAt: number;
  protected readonly modes: ModeChanger | undefined;
  /** Whether some step's record already tells of the session's interruption. */
  protected interruptionRecorded = false;
  /** When the present attempt first showed the panel bad. */
  private failedAt: number | undefined;
  private readonly files: RunFiles;
  private readonly sightings: Sightings | undefined;
  protected readonly turns: TurnTaking;

  constructor(readonly parts: RunParts<Powered, Patterns>) {
    this.startedAt = parts.clock.now();
    this.turns = new TurnTaking(parts.borrowed, parts.painter, parts.clock);
    this.files = new RunFiles(parts.tools.mostFileBytes ?? 0);
    const waiting = parts.recipe.some(ages) && parts.tools.inspection?.waiting;
    this.sightings = waiting ? new Sightings(waiting, () => this.saveSoon()) : undefined;
  }

  async execute(): Promise<RunRecord> {
    const { session, recipe, store, run, tools } = this.parts;
    try {
      let going = (await this.powerUp()).outcome === 'pass';
      for (const spec of recipe) if (going) going = await this.runStep(spec);
      // The last step's readings count only if the fixture was still sound when they were taken.
      if (going) await Promise.all([this.lastLook(), this.confirmPicture()]);
      this.turns.giveBack();
      await this.powerDown();
      await this.parts.quiet();
      return closeRun(store, run, this.objection());
    } finally {
      if (tools.inspection?.waiting) tools.inspection.waiting.stage = 'shut';
      await session.down();
    }
  }

  abstract edges(): TimingEdge[];
  abstract rails(): Record<string, Reading>;
  protected abstract powerUp(): Promise<StepRecord>;
  protected abstract lastLook(): Promise<void>;
  protected abstract powerDown(): Promise<unknown>;
  protected abstract panelFor(signal: AbortSignal): PanelAccess;
  /** Trips the session for anything but the panel that may have caused a failure. */
  protected abstract ruleOutStation(): Promise<unknown>;
  /** Until this instant, nothing but the panel could have failed a step. */
  protected abstract soundUntil(): number;

  protected attemptStep(name: string, type: string, body: Body): Promise<StepRecord> {
    return this.attempt(name, type, body);
  }

  /** Each paint looks at the display, so this is for the time since the last one. */
  protected async confirmPicture(): Promise<void> {
    const { session, painter } = this.parts;
    await untilAborted(painter.confirm(), session.signal).catch((error: unknown) => {
      if (!session.signal.aborted) session.trip(error);
    });
  }

  /** A panel does not pass over a defect that was reported too late to be asked about. */
  private objection(): Message | undefined {
    const { tools, run } = this.parts;
    const wouldPass = () => deriveVerdict(run.plan, this.committed).outcome === 'pass';
    return tools.inspection?.waiting?.any && wouldPass() ? message('abort.late-defect') : undefined;
  }

  /** Whether the run goes on. */
  private async runStep(spec: StepSpec): Promise<boolean> {
    const { session, borrowed, tools, operator } = this.parts;
    const type = typeOf(spec);
    const timeoutMs = (spec.timeoutMs ?? type.timeoutMs) + 60_000 * (type.warmMinutes?.(spec, session.profile) ?? 0);
    const probe = type.needs?.(spec, session.profile, this.parts.recipe).usesProbe ? tools.probe : undefined;
    const body: Body = async (live) => {
      if (borrowed) {
        await this.turns.borrowFor(spec, probe, tools.inspection?.camera !== undefined, session.signal);
        await this.within(PERSON_MS, (signal) => this.turns.bringOver(this.contextFor(live, signal), probe));
        operator.letGo?.();
      }
      // No step is judged at the voltage, the mode or the pins that another has left.
      if (!isUsual(this.panelFor(session.signal), this.modes))
        await this.within(PERSON_MS, (signal) => restartAsUsual(this.contextFor(live, signal)));
      await this.within(timeoutMs, (signal) => type.run(this.contextFor(live, signal), spec)).finally(() => {
        if (probe?.identity) live.attachments.instruments = { ...live.attachments.instruments, probe: probe.identity };
      });
    };
    for (let retries = 0; ; retries++) {
      const { outcome } = await this.attemptStep(stepName(spec), spec.type, body);
      if (outcome === 'pass' || outcome === 'skipped') return true;
      if (session.signal.aborted || (type.electrical && outcome === 'fail')) return false;
      if (retries === spec.retries) return outcome === 'fail' && spec.onFail === 'continue';
    }
  }

  /** The work's access ends when it does, when its time is up, or with the session. */
  protected within(timeoutMs: number, work: (signal: AbortSignal) => Promise<unknown>): Promise<void> {
    const late = () => new StationFault('fault.step-timeout', { seconds: timeoutMs / 1000 });
    return within(this.parts.clock, timeoutMs, this.parts.session.signal, late, work, STEP_OVER);
  }

  private contextFor(live: LiveStep, signal: AbortSignal): StepContext {
    const { session, painter, operator, clock, run, tools, quiet, onChange } = this.parts;
    const whileAllowed = (change: () => unknown) => {
      signal.throwIfAborted();
      change();
      if (live.type === 'visual') this.sightings?.save();
      onChange();
    };
    return {
      profile: session.profile,
      done: this.committed,
      ...{ run, signal, tools, clock, quiet },
      judgedByRecipe: (limit) =>
        needsOf(this.parts.recipe, session.profile).some(({ optionalLimits }) => optionalLimits?.includes(limit)),
      panel: this.panelFor(signal),
      modes: this.modes,
      show: (pattern, selection) => painter.show(pattern, signal, selection),
      patternsByHand: painter.byHand,
      ask: async (prompt) => {
        const answer = await operator.ask(prompt, signal);
        const who = tools.who?.();
        if (who !== undefined && who !== run.operator) live.attachments.answeredBy = who;
        return answer;
      },
      returnDisplay: () => this.turns.giveBack(),
      borrowDisplay: () => this.turns.borrow(['display'], signal),
      tryForDisplay: (withinMs) => this.turns.tryFor(['display'], signal, withinMs),
      checkpoint: async (logLine) => {
        await quiet();
        whileAllowed(() => this.checkpoint(live, logLine));
      },
      wait: (ms) => sleep(clock, ms, signal),
      record: (measurement) => whileAllowed(() => this.record(live, measurement)),
      revise: (measurements) =>
        whileAllowed(() => {
          live.measurements = live.measurements.filter((old) => !measurements.some(({ name }) => name === old.name));
          for (const measurement of measurements) this.record(live, measurement);
        }),
      recordUntil: async (measurement, answered) => {
        const { failedAt } = this;
        this.record(live, measurement);
        this.sightings?.save();
        const answer = await answered;
        whileAllowed(() => (live.measurements.pop(), (this.failedAt = failedAt)));
        return answer;
      },
      attach: (attachments) => whileAllowed(() => Object.assign(live.attachments, attachments)),
      leaveUnmade: (check = live.name) => whileAllowed(() => this.leaveUnmade(live, check)),
      keepFile: (name, content) => whileAllowed(() => this.files.add(name, content)),
    };
  }

  private checkpoint(live: LiveStep, logLine = ''): void {
    this.parts.store.checkpoint(this.parts.run, concludeAttempt(live, this.elapsedMs(), STEP_OVER), logLine);
  }

  /** The step's own commit meets any trouble with the store. */
  private saveSoon(): void {
    const live = this.current;
    if (!live) return;
    this.sightings?.stamp(live.attachments);
    this.parts
      .quiet()
      .then(() => this.current === live && this.checkpoint(live))
      .catch(ignore);
  }

  /** Neither a retest nor a retry may pass by leaving out what failed. */
  private leaveUnmade({ name, attachments }: LiveStep, check: string): void {
    const failedWithIt = this.committed.some(
      (step) => step.name === name && step.outcome === 'fail' && !step.attachments.notMade?.includes(check),
    );
    if (failedWithIt || this.parts.tools.owed?.includes(check)) throw new StationFault('fault.check-owed', { check });
    attachments.notMade = [...(attachments.notMade ?? []), check];
  }

  protected record(live: LiveStep, measurement: Measurement): void {
    live.measurements.push(measurement);
    if (measurement.outcome === 'fail') this.failedAt ??= this.parts.clock.now();
  }

  protected async attempt(name: string, type: string, body: Body): Promise<StepRecord> {
    const { session, clock } = this.parts;
    const live = this.begin(name, type);
    const thrown = await body(live).then(
      () => undefined,
      (error: unknown) => error ?? new Error('A step failed without saying why'),
    );
    this.parts.operator.letGo?.();
    if (thrown instanceof PanelFault) this.failedAt ??= clock.now();
    const failed = thrown !== undefined || (outcomeOf(live.measurements) !== 'pass' && !wasNotMade(live));
    if (failed && !session.signal.aborted) await this.ruleOutStation();
    const endMs = this.elapsedMs();
    if (!session.signal.aborted) return this.commit(concludeAttempt(live, endMs, thrown));

    // The commit can block, so it waits for the power-down.
    await session.down();
    const { interruption } = session;
    // A failure that came before the abort stands. The abort then goes on the power-down's record.
    if (interruption instanceof Abort && this.failedAt !== undefined && this.failedAt <= this.soundUntil())
      return this.commit(concludeAttempt(live, endMs, thrown instanceof Abort ? undefined : thrown));
    this.interruptionRecorded = true;
    return this.commit(concludeAttempt(live, endMs, interruption ?? thrown));
  }

  protected begin(name: string, type: string): LiveStep {
    const attempt = 1 + this.committed.filter((step) => step.name === name).length;
    this.current = { name, type, attempt, startMs: this.elapsedMs(), measurements: [], attachments: {} };
    this.sightings?.stamp(this.current.attachments);
    this.failedAt = undefined;
    this.parts.onChange();
    return this.current;
  }

  protected async commit(step: StepRecord): Promise<StepRecord> {
    const { quiet, store, run, onChange } = this.parts;
    await quiet();
    const files = this.files.store(store);
    if (files.length > 0) step.attachments.files = files;
    keepLog(store, run, step);
    this.sightings?.noteEnded(step);
    store.addStep(run, step);
    this.committed.push(step);
    this.current = undefined;
    onChange();
    return step;
  }

  protected elapsedMs(): number {
    return roundMs(this.parts.clock.now() - this.startedAt);
  }
}
