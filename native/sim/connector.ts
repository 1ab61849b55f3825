import { describeMode, type DisplayMode } from '../../app/display/display.ts';
import { entryOf } from '../../app/files/schema-parts.ts';
import type { Memory } from '../../app/memory/memory.ts';
import type { Pattern } from '../../app/patterns/pattern.ts';
import type { Clock } from '../../app/time/clock.ts';
import type { VcomChip } from '../../app/vcom/descriptor.ts';
import type { SimI2cDevice } from '../sim-devices/i2c-wire.ts';
import type { PwmOutput } from '../sim-devices/twins.ts';
import { SimFlicker } from './flicker.ts';
import { SimOptics } from './optics.ts';
import { SimPanel } from './panel.ts';
import { Random } from './random.ts';
import { Referee } from './referee.ts';
import { SimTcon } from './tcon.ts';
import type { Unit } from './unit.ts';
import { SimVcomChip, type ChipMemory } from './vcom-chip.ts';

export type TraceEvent = { t?: number; signal: string } & Record<string, unknown>;

interface Bank {
  key: string;
  memory: ChipMemory;
}

const LAMP_STRIKE_MS = 900;
/** No search takes fewer, so the pattern is always lost before a write. */
const SEARCH_READINGS = 5;

/** One panel on the bench, with the referee and the trace on its connector. */
export class Connector {
  readonly panel: SimPanel;
  readonly referee: Referee;
  readonly tcon: SimTcon;
  readonly optics: SimOptics;
  readonly flicker: SimFlicker;
  readonly vcom: SimVcomChip | undefined;
  /** After anything that an oscilloscope could see. */
  onChange = (): void => undefined;
  private firstEventAt: number | undefined;
  private litAt = 0;

  constructor(
    unit: Unit,
    private readonly clock: Clock,
    private readonly onTrace: (event: TraceEvent) => void,
    memory: Memory | undefined,
  ) {
    this.panel = new SimPanel(unit, () => clock.now());
    this.tcon = new SimTcon(unit.profile);
    this.optics = new SimOptics(this.panel, clock);
    this.flicker = new SimFlicker(unit.seed, unit.fault === 'flicker');
    if (unit.fault === 'pattern-lost')
      this.flicker.lostFrom = Math.floor(new Random(unit.seed, 'pattern-lost').between(1, SEARCH_READINGS + 1));
    this.vcom = unit.vcomChip && this.fitVcomChip(unit.vcomChip, memory);
    this.referee = new Referee(unit.profile, (rule) => this.trace({ signal: 'violation', rule }));
  }

  devices(): SimI2cDevice[] {
    const { panel } = this;
    return panel.connected && panel.pins.has(panel.logicRail) && panel.unit.fault !== 'no-ack'
      ? [this.tcon, ...(this.vcom ? [this.vcom] : [])]
      : [];
  }

  get vcomOptimum(): number | undefined {
    return this.vcom && this.flicker.optimum * 2 ** this.vcom.chip.bits;
  }

  /** On any pattern but an inversion pattern, the two polarities cancel. */
  get showsFlicker(): boolean {
    return this.panel.running && this.panel.pattern.kind === 'inversion';
  }

  flickerSeen(): number {
    return this.vcom && this.showsFlicker ? this.flicker.at(this.vcom.code / 2 ** this.vcom.chip.bits) : 0;
  }

  reseatHarness(): void {
    this.referee.insist(this.panel.pins.size === 0, 'The harness was reseated on a powered panel');
    this.panel.reseated = true;
  }

  lampStruck(): boolean {
    return this.panel.lit && this.clock.now() - this.litAt >= LAMP_STRIKE_MS;
  }

  /** `laterMs` places an edge within the transfer that made it. */
  change(pin: string, on: boolean, laterMs = 0): void {
    const { panel } = this;
    if (pin === 'backlight' && on) this.litAt = this.clock.now();
    if (pin === panel.logicRail && on) this.vcom?.load();
    this.referee.insist(
      !on || panel.unit.fault !== 'wrong-harness',
      'The panel was powered through another model’s harness',
    );
    if (pin === panel.logicRail && !on) {
      this.referee.insist(
        this.referee.emergency || this.tcon.inForce.size === 0,
        'An I2C command was not undone before power-down',
      );
      this.referee.insist(
        this.referee.emergency || !this.vcom?.programming,
        'The logic’s rail fell while the Vcom chip was programming',
      );
      this.tcon.inForce.clear();
    }
    this.referee.change(this.clock.now() + laterMs, pin, on);
    if (pin === panel.shortedRail && on) this.referee.emergency = true;
    panel.pins[on ? 'add' : 'delete'](pin);
    if (pin === 'video' && on) {
      panel.video.start();
      this.referee.videoIn(panel.video.mode, panel.video.isIn3d);
    }
    // The isolator is the fixture's: the panel sees only the transfers.
    const mode = pin === 'video' && panel.video.otherMode;
    if (pin !== 'panelBus') this.trace({ signal: pin, on, ...(mode && { mode: describeMode(mode) }) }, laterMs);
  }

  setPwm(pwm: PwmOutput | undefined): void {
    if (pwm && pwm.dutyPercent !== this.panel.pwm?.dutyPercent)
      this.referee.pwmSet(this.clock.now(), pwm, this.panel.pwm !== undefined);
    this.panel.pwm = pwm;
  }

  setPattern(pattern: Pattern): void {
    this.panel.pattern = pattern;
    this.onChange();
  }

  setMode(mode: DisplayMode): void {
    const { video, pins } = this.panel;
    if (describeMode(mode) === (video.mode && describeMode(video.mode))) return;
    video.mode = mode;
    if (!pins.has('video')) return;
    this.referee.modeChanged();
    this.referee.videoIn(mode, video.isIn3d);
    video.changeUnderPower(this.clock.now());
    this.onChange();
    this.clock.at(video.blackUntil, () => this.onChange());
  }

  setOptionLevels(levels: Record<string, boolean>): void {
    const { optionLevels, pins, video } = this.panel;
    const changed = Object.keys(levels).filter((output) => optionLevels[output] !== levels[output]);
    if (pins.has('options')) for (const output of changed) this.referee.optionChanged(output, video.isIn3d);
    this.panel.optionLevels = levels;
  }

  sawI2c(address: number, write: readonly number[], read: number[] | undefined): void {
    this.referee.i2c();
    this.trace({ signal: 'i2c', address, write, ...(read && { read }) });
  }

  /** What only the simulator knows, as the trace's last line. */
  truth(): TraceEvent {
    const { vcom } = this;
    return {
      signal: 'truth',
      vcomOptimum: vcom ? Number(this.vcomOptimum?.toFixed(2)) : null,
      vcomStored: vcom?.around.memory.stored ?? null,
      vcomCodes: vcom ? 2 ** vcom.chip.bits : null,
      vcomCommits: vcom?.commits ?? 0,
      flickerReadings: this.flicker.readings,
      violations: this.referee.violations,
    };
  }

  /** The chip remembers, as a real one does, so that a retest finds it tuned. */
  private fitVcomChip(chip: VcomChip, store: Memory | undefined): SimVcomChip {
    const { serial, seed, fault, profile } = this.panel.unit;
    const codes = 2 ** chip.bits;
    const spent = { stored: codes / 4, writes: chip.endurance.writes };
    const levelOf = (pin = '') => this.panel.optionLevels[entryOf(profile.optionPins, pin)?.line ?? ''];
    const [low, high] = ['', '/bank-1'].map((bank) => {
      const key = `simulated-chip/${serial}/${seed}/${chip.name}${bank}`;
      const fresh = { stored: codes / 2, writes: 0 };
      return { key, memory: fault === 'vcom-spent' ? { ...spent } : (store?.get<ChipMemory>(key) ?? fresh) };
    }) as [Bank, Bank];
    const bank = () => (levelOf(chip.banks?.pin) ? high : low);
    const { rail = '', min = 0 } = chip.programmingSupply ?? {};
    const underpowered = (entryOf(profile.rails, rail)?.volts.typ ?? Infinity) < min;
    return new SimVcomChip(chip, this.clock, {
      get memory() {
        return bank().memory;
      },
      storesNothing: () =>
        fault === 'vcom-not-stored' ||
        underpowered ||
        levelOf(chip.writeProtect?.pin) === (chip.writeProtect?.protectsAt === 'high'),
      onOutput: (code) => this.flicker.moveTo(code / codes, this.clock.now()),
      // Later, so that the simulator's own commit does not count against the bus's deadline.
      onProgrammed: () => this.clock.at(this.clock.now() + 1, () => store?.set(bank().key, bank().memory)),
    });
  }

  private trace(event: TraceEvent, laterMs = 0): void {
    const now = this.clock.now() + laterMs;
    this.firstEventAt ??= now;
    this.onTrace({ t: Number((now - this.firstEventAt).toFixed(3)), ...event });
  }
}
