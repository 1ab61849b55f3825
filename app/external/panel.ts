import type { PatternSource } from '../display/painter.ts';
import { entryOf } from '../files/schema-parts.ts';
import type { I2cBus } from '../power/i2c.ts';
import type { PanelAccess, RailReading } from '../power/panel-access.ts';
import { blamePanelForNack } from '../power/panel-commands.ts';
import { demandOf } from '../power/rails.ts';
import { converterOf, readingNames } from '../profiles/profile.ts';
import type { OnTester, Prompt, TesterSetting } from '../prompts/prompt.ts';
import { parseTypedNumber } from '../prompts/typed-number.ts';
import { PanelFault, StationFault } from '../text/errors.ts';
import { sleep, sleepUntil } from '../time/clock.ts';
import type { TesterSession } from './session.ts';

/** Times what trips the station's own fixture. No tester keeps a picture at more. */
const MOST_CURRENT = 2;

/** A panel on the plant's tester. The operator reads and sets what the station's own fixture would. */
export class TesterPanel implements PanelAccess {
  readonly source = 'typed';
  readonly bus: I2cBus = {
    write: (address, bytes) => this.useBus(() => this.session.bus.write(address, bytes)),
    read: (address, length, pointer) => this.useBus(() => this.session.bus.read(address, length, pointer)),
  };

  constructor(
    private readonly session: TesterSession,
    private readonly patterns: PatternSource,
    private readonly signal: AbortSignal,
  ) {}

  get litForMs(): number {
    return this.session.parts.clock.now() - (this.session.litAt ?? Infinity);
  }

  async measure(rail: string): Promise<RailReading> {
    const { profile, currentUnit } = this.session.parts;
    const { contactA, tripA } = demandOf(profile, rail);
    const perAmp = currentUnit === 'mA' ? 1000 : 1;
    const inUnit = (amps: number) => Number((amps * perAmp).toPrecision(3));
    const { current } = readingNames(profile, rail, this.patterns.shown?.name ?? 'white');
    const bounds = { rail, least: inUnit(contactA), most: inUnit(MOST_CURRENT * tripA) };
    return { volts: undefined, amps: (await this.read(current, currentUnit, bounds)) / perAmp };
  }

  volts(rail: string): Promise<number> {
    return this.read(rail, 'V', { rail, least: 0, most: 2 * Math.abs(demandOf(this.session.profile, rail).volts.typ) });
  }

  /** The picture has shown it. */
  requireContact(): void {}

  signOfLife(input: 'linkLocked' | 'lampLit'): Promise<boolean> {
    return this.saysYes({ kind: input === 'linkLocked' ? 'is-locked' : 'is-lamp-lit' });
  }

  /** An operator whose tester has no such lamp would say that it is not lit, which would pass every panel. */
  async backlightError(): Promise<undefined> {}

  send(command: string): Promise<void> {
    return this.useBus(() => this.session.commands.send(command, this.signal));
  }

  program(address: number, bytes: readonly number[], programmingMs: number): Promise<void> {
    const { bus, parts } = this.session;
    return this.useBus(() => bus.write(address, bytes).finally(() => sleep(parts.clock, programmingMs)));
  }

  backlightSettled(): Promise<void> {
    const { parts, litAt = 0, profile } = this.session;
    return sleepUntil(parts.clock, litAt + profile.backlight.settleMs.min, this.signal);
  }

  async setDuty(percent: number): Promise<void> {
    const usual = converterOf(this.session.profile)?.duty.test;
    if (usual !== undefined) await this.set({ kind: 'set-duty', percent }, { kind: 'set-duty', percent: usual });
  }

  optionLevel(): undefined {}

  setOption(pin: string, high: boolean): Promise<void> {
    const usual = entryOf(this.session.parts.optionLevels, pin);
    return this.set(
      { kind: 'set-option', pin, high, lit: true },
      usual === undefined ? undefined : { kind: 'set-option', pin, high: usual, lit: false },
    );
  }

  async powerCycle(): Promise<void> {
    const { session, patterns, signal } = this;
    try {
      await session.switchOff(signal, true);
      await patterns.show('white', signal, 'unasked');
      if (!(await session.switchOn(patterns.byHand, signal))) throw new StationFault('fault.no-picture-yet');
    } catch (error) {
      // The panel is not up, so no retry may follow.
      session.trip(error);
      throw error;
    }
  }

  private set(wanted: TesterSetting, usual: TesterSetting | undefined): Promise<void> {
    const { controls, parts, profile } = this.session;
    return controls.set(wanted, usual, async () => {
      await this.saysYes(wanted);
      await sleep(parts.clock, profile.backlight.settleMs.min, this.signal);
    });
  }

  private async saysYes(prompt: Prompt): Promise<boolean> {
    return (await this.session.parts.operator.ask(prompt, this.signal)).kind === 'pass';
  }

  private async read(name: string, unit: string, onTester: OnTester): Promise<number> {
    const answer = await this.session.parts.operator.ask({ kind: 'number', name, unit, onTester }, this.signal);
    return answer.kind === 'number' ? parseTypedNumber(answer.text) : NaN;
  }

  private async useBus<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await this.session.turns.take(() => {
        this.signal.throwIfAborted();
        return work().catch(blamePanelForNack);
      });
    } catch (error) {
      if (error instanceof PanelFault && error.reason.key === 'panel.no-ack') await this.ruleOutLead();
      throw error;
    }
  }

  /** A loose lead, or a tester that has been switched off, is as silent as a dead T-CON. */
  private async ruleOutLead(): Promise<void> {
    const { session } = this;
    session.leadChecked ||= await this.saysYes({ kind: 'is-lead-on' });
    if (session.leadChecked) return;
    const fault = new StationFault('fault.i2c-lead');
    session.trip(fault);
    throw fault;
  }
}
