import { ModeChanger } from '../display/mode-changer.ts';
import type { Painter } from '../display/painter.ts';
import { judge, MUST_BE_TRUE } from '../limits/measurement.ts';
import { signalOf, type Reading } from '../power/fixture.ts';
import { offFault } from '../power/off-check.ts';
import { PoweredPanel } from '../power/powered-panel.ts';
import { NoContact } from '../power/rails.ts';
import type { PowerSession } from '../power/session.ts';
import { logicRailOf } from '../profiles/profile.ts';
import { POWER_DOWN, POWER_UP, stepName, type StepSpec } from '../profiles/recipe.ts';
import type { StepRecord, TimingEdge } from '../runs/record.ts';
import { PERSON_MS } from '../steps/step-type.ts';
import { StationFault } from '../text/errors.ts';
import { railLabel } from '../text/rail-label.ts';
import { untilAborted } from '../time/concurrency.ts';
import { concludeAttempt, roundMs } from './attempt.ts';
import { judgeStartCurrent } from './start-current.ts';
import { StepRunner, type Body } from './step-runner.ts';

export const planOf = (recipe: readonly StepSpec[]): string[] => [POWER_UP, ...recipe.map(stepName), POWER_DOWN];

/** A run on the station's own fixture. */
export class RunEngine extends StepRunner<PowerSession, Painter> {
  protected override readonly modes = new ModeChanger(this.parts.painter, this.parts.clock);
  private reseated = false;

  edges(): TimingEdge[] {
    return this.parts.session.board.edges.map(({ signal, on, after }) => ({
      t: roundMs(after - this.startedAt),
      signal: signalOf(signal),
      on,
    }));
  }

  rails(): Record<string, Reading> {
    const { session } = this.parts;
    return session.signal.aborted ? {} : session.watch.readings;
  }

  protected powerUp(): Promise<StepRecord> {
    const { session, recipe } = this.parts;
    return this.attemptStep(POWER_UP, POWER_UP, async (live) => {
      try {
        await this.raise();
      } finally {
        live.measurements.push(...session.takeIntervals());
      }
      const supplies = Object.keys(session.profile.rails).flatMap((rail) => {
        const { identity } = session.board.rail(rail).supply;
        return identity ? [[`${rail}-supply`, identity] as const] : [];
      });
      if (supplies.length > 0) live.attachments.instruments = Object.fromEntries(supplies);
      if (session.startReading) this.record(live, judgeStartCurrent(session.profile, recipe, session.startReading));
    });
  }

  protected lastLook(): Promise<void> {
    return this.parts.session.lastLook();
  }

  protected async powerDown(): Promise<void> {
    const { session } = this.parts;
    const live = this.begin(POWER_DOWN, POWER_DOWN);
    const error = offFault(await session.down());
    live.measurements.push(...session.takeIntervals(), judge('off-confirmed', Number(!error), MUST_BE_TRUE, 'station'));
    live.attachments.edges = this.edges();
    const untold = this.interruptionRecorded ? undefined : session.interruption;
    await this.commit(concludeAttempt(live, this.elapsedMs(), error ?? untold));
    if (!error) await this.modes.putBack();
  }

  protected panelFor(signal: AbortSignal): PoweredPanel {
    return new PoweredPanel(this.parts.session, signal);
  }

  /** The emergency stop, a lifted panel, a dead rail and a lost picture. */
  protected async ruleOutStation(): Promise<void> {
    const { board, profile, watch } = this.parts.session;
    if (board.steady.has(logicRailOf(profile))) await Promise.all([watch.checkAll(), this.confirmPicture()]);
  }

  protected soundUntil(): number {
    return this.parts.session.watch.soundUntil;
  }

  /** A run's first lack of contact is put down to the harness, which the operator reseats with the power off. */
  protected override async attemptStep(name: string, type: string, body: Body): Promise<StepRecord> {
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

  /** The picture is checked first: no panel is powered into a video mode that it does not take. */
  private async raise(): Promise<void> {
    const { session, painter } = this.parts;
    await this.turns.borrow(['supply', 'display'], session.signal);
    await untilAborted(painter.paint('black', session.signal), session.signal);
    await session.up();
  }
}
