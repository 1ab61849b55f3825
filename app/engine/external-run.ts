import { TesterPanel } from '../external/panel.ts';
import type { TesterSession } from '../external/session.ts';
import { judge, MUST_BE_TRUE } from '../limits/measurement.ts';
import { POWER_DOWN, POWER_UP, SWITCH_OFF, SWITCH_ON } from '../profiles/recipe.ts';
import type { StepRecord } from '../runs/record.ts';
import { PERSON_MS } from '../steps/step-type.ts';
import { PanelFault, StationFault } from '../text/errors.ts';
import type { LiveStep } from './attempt.ts';
import { StepRunner } from './step-runner.ts';

const byOperator = (name: string) => ({ ...judge(name, 1, MUST_BE_TRUE), note: 'by-eye' });

/** A run on the plant's own tester, which the operator switches. The station times nothing, and measures no rail. */
export class ExternalRun extends StepRunner<TesterSession> {
  edges = () => [];
  rails = () => ({});

  /** A first lack of a picture is put down to the cable, which the operator plugs in again with the power off. */
  protected async powerUp(): Promise<StepRecord> {
    const { session, operator } = this.parts;
    const first = await this.byHand(POWER_UP, SWITCH_ON, async (live, signal) => {
      await session.controls.putBack((setting) => operator.ask(setting, signal));
      if (!(await this.switchOn(live, signal))) throw new StationFault('fault.no-picture-yet');
    });
    if (first.reason?.key !== 'fault.no-picture-yet') return first;
    return this.byHand(POWER_UP, SWITCH_ON, async (live, signal) => {
      await session.switchOff(signal, true);
      await operator.ask({ kind: 'check-cable' }, signal);
      if (await this.switchOn(live, signal)) return;
      const hasBox = session.profile.backlight.kind === 'light-box';
      const saysYes = async (kind: 'is-box-lit' | 'has-cut-out') =>
        (await operator.ask({ kind }, signal)).kind === 'pass';
      // A tester that cuts out on a shorted cell may never get as far as its light box.
      const boxIsDark = hasBox && !(await saysYes('is-box-lit')) && !(await saysYes('has-cut-out'));
      throw boxIsDark ? new StationFault('fault.light-box-dark') : new PanelFault('panel.no-picture');
    });
  }

  protected async lastLook(): Promise<void> {}

  /** The verdict waits for this, or the panel would be unplugged live. An interrupted run ends at once, under a reminder. */
  protected async powerDown(): Promise<void> {
    const { session } = this.parts;
    if (this.interruptionRecorded || (!session.mayBeOn && !session.signal.aborted)) return;
    await this.byHand(POWER_DOWN, SWITCH_OFF, async (live, signal) => {
      await session.switchOff(signal);
      this.record(live, byOperator('switched-off'));
    });
  }

  protected panelFor(signal: AbortSignal): TesterPanel {
    return new TesterPanel(this.parts.session, this.parts.painter, signal);
  }

  protected ruleOutStation(): Promise<void> {
    return this.confirmPicture();
  }

  protected soundUntil(): number {
    return Infinity;
  }

  /** Where the station paints, its video mode is checked before anyone is asked to switch on. */
  private async switchOn(live: LiveStep, signal: AbortSignal): Promise<boolean> {
    const { session, painter } = this.parts;
    await painter.show('white', signal, 'unasked');
    const seen = await session.switchOn(painter.byHand, signal);
    if (seen) this.record(live, byOperator('picture-seen'));
    return seen;
  }

  private byHand(name: string, type: string, work: (live: LiveStep, signal: AbortSignal) => Promise<void>) {
    return this.attempt(name, type, (live) => this.within(PERSON_MS, (signal) => work(live, signal)));
  }
}
