import { entryOf } from '../../app/files/schema-parts.ts';
import { scheduleFor } from '../../app/power/schedule.ts';
import { converterOf, patternsOf } from '../../app/profiles/profile.ts';
import type { Prompt } from '../../app/prompts/prompt.ts';
import { sleep, sleepUntil, type Clock } from '../../app/time/clock.ts';
import { Turns } from '../../app/time/concurrency.ts';
import type { Connector } from './connector.ts';

/** Its own margin over each of the datasheet's minima. */
const MARGIN_MS = 1;
/** Assumed: a hand on a button, and the tester's picture following it. */
const BUTTON_MS = 300;

/** A plant's own tester. It keeps the datasheet's sequence by itself, and only a person can work it. */
export class SimTester {
  connector: Connector | undefined;
  seated = true;
  private readonly hands = new Turns();
  private readonly changedAt = new Map<string, number>();
  private dutyPercent: number | undefined;

  constructor(private readonly clock: Clock) {}

  /** The adapter's lead is always on the panel, and the light box is on whenever it is bare. */
  live(output: string): boolean {
    return output === 'panelBus' || (output === 'lightBox' && !this.seated);
  }

  /** Resolves when the tester has done what the prompt asks for, and all that was asked before. */
  obey(prompt: Prompt): Promise<void> {
    return this.hands.take(async () => {
      const { connector } = this;
      if (!connector) return;
      if (prompt.kind === 'switch-on') {
        for (const level of prompt.levels) this.hold(connector, level);
        if (prompt.select) await this.select(connector, 'white');
        await this.sequence(connector, true);
      }
      if (prompt.kind === 'switch-off') await this.sequence(connector, false);
      if (prompt.kind === 'check-cable') connector.reseatHarness();
      if (prompt.kind === 'select-pattern' || (prompt.kind === 'visual' && prompt.select))
        await this.select(connector, prompt.pattern);
      if (prompt.kind === 'set-duty') this.setDuty(connector, prompt.percent);
      if (prompt.kind === 'set-option' && prompt.lit) await this.changeInTheDark(connector, prompt);
    });
  }

  private async select(connector: Connector, name: string): Promise<void> {
    const { panel } = connector;
    const pattern = entryOf(patternsOf(panel.unit.profile), name);
    if (!pattern || pattern === panel.pattern) return;
    await sleep(this.clock, BUTTON_MS);
    connector.setPattern((panel.sent = pattern));
  }

  private async sequence(connector: Connector, on: boolean): Promise<void> {
    const { panel, tcon } = connector;
    // Switching off is its own way to end a demo.
    if (!on) tcon.inForce.clear();
    for (const { signal, waits } of scheduleFor(panel.unit.profile, on, () => 0).moves) {
      if (signal === 'panelBus' || panel.pins.has(signal) === on) continue;
      for (const { from, ms } of waits)
        await sleepUntil(this.clock, (this.changedAt.get(`${from.signal} ${from.on}`) ?? -Infinity) + ms + MARGIN_MS);
      // Its own protection keeps a short off, so the operator sees no picture.
      if (on && panel.shortedRail) return;
      this.change(connector, signal, on);
      if (signal === 'pwm') this.setDuty(connector, this.dutyPercent);
    }
  }

  private async changeInTheDark(connector: Connector, level: { pin: string; high: boolean }): Promise<void> {
    await sleep(this.clock, BUTTON_MS);
    this.change(connector, 'backlight', false);
    this.hold(connector, level);
    await sleep(this.clock, 2 * BUTTON_MS);
    this.change(connector, 'backlight', true);
  }

  private change(connector: Connector, pin: string, on: boolean): void {
    this.changedAt.set(`${pin} ${on}`, this.clock.now());
    connector.change(pin, on);
  }

  private hold(connector: Connector, { pin, high }: { pin: string; high: boolean }): void {
    const { optionLevels, unit } = connector.panel;
    const output = entryOf(unit.profile.optionPins, pin)?.line;
    if (output) connector.setOptionLevels({ ...optionLevels, [output]: high });
  }

  private setDuty(connector: Connector, percent: number | undefined): void {
    const { pins, unit } = connector.panel;
    const converter = converterOf(unit.profile);
    this.dutyPercent = percent;
    const pwm = converter && { hz: converter.pwmHz.typ, dutyPercent: percent ?? converter.duty.test, stepPercent: 0 };
    connector.setPwm(pins.has('pwm') ? pwm : undefined);
  }
}
