import { entryOf } from '../files/schema-parts.ts';
import { judge, MUST_BE_TRUE, recordOnly } from '../limits/measurement.ts';
import type { Probe } from '../optics/probe.ts';
import { isRail, type Profile } from '../profiles/profile.ts';
import { PanelFault, StationFault } from '../text/errors.ts';
import { railLabel } from '../text/rail-label.ts';
import type { Tuning } from '../vcom/curve.ts';
import { VcomRegister } from '../vcom/register.ts';
import { searchVcom, type Found } from '../vcom/search.ts';
import { limitOf, type StepContext, type VcomTools } from './context.ts';
import { requireLight, steadyBacklight } from './light.ts';
import { PERSON_MS, stepType } from './step-type.ts';

/** On a chip this fine, one code off the optimum is not worth one of its writes. */
const FINE_BITS = 10;

class Tuner {
  private readonly register: VcomRegister;
  private readonly codes: number;
  private readonly window: [number, number];
  private tuning: Tuning;
  private found: Found | undefined;

  constructor(
    private readonly context: StepContext,
    private readonly tools: VcomTools,
    private readonly spec: NonNullable<Profile['vcom']>,
  ) {
    const { chip } = tools;
    this.register = new VcomRegister(chip, context.panel, context.wait);
    this.codes = 2 ** chip.bits;
    this.window = [
      Math.ceil(spec.window.from * this.codes),
      Math.min(this.codes - 1, Math.floor(spec.window.to * this.codes)),
    ];
    const about = { chip: chip.name, unconfirmed: chip.unconfirmed.length > 0, window: this.window };
    this.tuning = { ...about, method: 'fit', readings: [], curve: null, storedBefore: 0, code: null, committed: false };
  }

  async run(): Promise<void> {
    const { context, register } = this;
    await this.writeProtect(false);
    await steadyBacklight(context);
    await context.show(this.spec.pattern.name);
    await this.noteBank();
    // A chip that cannot reload still holds what it loaded at power-up, as nothing has written to it yet.
    await register.reload();
    const storedBefore = await register.read();
    const writesUsed = Math.max((await register.writesUsed()) ?? 0, this.tools.commitsSoFar());
    this.note({ storedBefore });
    let kept: number;
    try {
      const { probe } = context.tools;
      const code = await (probe ? this.findWithProbe(probe) : this.findByEye());
      const keep = this.tools.readOnly || Math.abs(code - storedBefore) <= (this.tools.chip.bits >= FINE_BITS ? 1 : 0);
      await (keep ? register.set(storedBefore) : this.commit(code, writesUsed));
      kept = keep ? storedBefore : code;
    } catch (error) {
      // A recipe that goes on must not judge the panel at a trial code.
      if (error instanceof PanelFault && !this.tuning.committed) await register.set(storedBefore);
      throw error;
    }
    this.note({ code: kept });
    await this.finalCheck(kept);
    await this.writeProtect(true);
  }

  private async findWithProbe(probe: Probe): Promise<number> {
    const { codes, window, context } = this;
    const limit = limitOf(context, 'flicker');
    const mostFlicker = judge('flicker', 0, limit).max ?? Infinity;
    this.found = await searchVcom({
      ...{ codes, window, mostFlicker, recent: this.tools.recentPercent().map((percent) => (percent / 100) * codes) },
      measure: (trial) => this.register.set(trial).then(() => this.readFlicker(probe)),
      onProgress: (readings, curve) => this.note({ readings, curve }),
    });
    const { code, optimum, method, least } = this.found;
    this.note({ method });
    context.record({
      ...judge('vcom-optimum', Number(((100 * optimum) / codes).toFixed(2)), recordOnly('%')),
      note: method,
    });
    // A panel that flickers too much at its best is not worth a write.
    if (least <= mostFlicker) return code;
    context.record({ ...judge('flicker', least, limit), note: 'probe' });
    throw new PanelFault('panel.flicker', { flicker: least.toFixed(1) });
  }

  private async findByEye(): Promise<number> {
    const [from, to] = this.window;
    this.note({ method: 'by-eye' });
    for (let code = this.tuning.storedBefore; ;) {
      code = Math.min(to, Math.max(from, code));
      await this.register.set(code);
      const answer = await this.context.ask({ kind: 'tune', code, from, to });
      if (answer.kind === 'nudge') code += answer.by;
      else if (answer.kind !== 'pass') throw new PanelFault('panel.flicker-seen');
      else if (code === from || code === to) throw new PanelFault('panel.vcom-edge', { code, from, to });
      else return code;
    }
  }

  /** Never retried: a write that seems to have failed may have spent one of very few. */
  private async commit(code: number, writesUsed: number): Promise<void> {
    const { register } = this;
    const { writes, reserve } = this.tools.chip.endurance;
    if (writes - writesUsed <= reserve) throw new PanelFault('panel.vcom-spent', { used: writesUsed, writes });
    await this.requireProgrammingSupply();
    this.tools.recordIntent(code);
    this.note({ committed: true });
    await register.commit(code);
    const stored = (await register.storedAfter(code)) ?? (await this.readAfterPowerCycle());
    if (stored === code) return;
    // Until one panel has kept a commit, the descriptor or the wiring is the likelier cause.
    if (this.tools.everStored()) throw new PanelFault('panel.vcom-not-stored', { code, stored });
    throw new StationFault('fault.vcom-never-stored', { code, stored, chip: this.tools.chip.name });
  }

  private async readAfterPowerCycle(): Promise<number> {
    await this.context.panel.powerCycle();
    await this.context.show(this.spec.pattern.name);
    return this.register.read();
  }

  /** Most panels make this rail themselves, out of the station's sight. */
  private async requireProgrammingSupply(): Promise<void> {
    const { rail = '', min = 0, max = Infinity } = this.tools.chip.programmingSupply ?? {};
    if (!isRail(this.context.profile, rail)) return;
    const volts = await this.context.panel.volts(rail);
    if (!(volts >= min && volts <= max))
      throw new StationFault('fault.vcom-supply', { rail: railLabel(rail), volts: volts.toFixed(2), min, max });
  }

  private async noteBank(): Promise<void> {
    const { banks } = this.tools.chip;
    if (!banks) return;
    const high = this.context.panel.optionLevel(banks.pin);
    if (high !== undefined) await this.context.wait(banks.settleMs);
    this.note({ bank: high === undefined ? null : Number(high) });
  }

  private async finalCheck(code: number): Promise<void> {
    const { context, found } = this;
    const { probe } = context.tools;
    context.record(judge('vcom-code', code, recordOnly('')));
    await context.panel.backlightSettled();
    if (probe && found) {
      let flicker = await this.readFlicker(probe);
      // Too good to be true, unless the probe still sees flicker elsewhere.
      if (flicker < found.expectedAt(code) / 2) {
        await found.requireFlickerSeen();
        await this.register.set(code);
        flicker = await this.readFlicker(probe);
      }
      this.note({ readings: [...this.tuning.readings, { code, flicker }] });
      return context.record({ ...judge('flicker', flicker, limitOf(context, 'flicker')), note: 'probe' });
    }
    const answer = await context.ask({ kind: 'steady' });
    context.record({ ...judge('flicker-free', Number(answer.kind === 'pass'), MUST_BE_TRUE), note: 'by-eye' });
  }

  private async readFlicker(probe: Probe): Promise<number> {
    await this.context.wait(this.spec.settleMs.value);
    const { percent, lv } = await probe.flicker();
    await requireLight(this.context, lv);
    if (!(percent >= 0)) throw new StationFault('fault.probe-no-value');
    return Number(percent.toFixed(3));
  }

  /** Where the pin is not on the connector, the check after the commit finds a protected chip. */
  private async writeProtect(protect: boolean): Promise<void> {
    const guard = this.tools.chip.writeProtect;
    if (guard && entryOf(this.context.profile.optionPins, guard.pin))
      await this.context.panel.setOption(guard.pin, protect === (guard.protectsAt === 'high'));
  }

  private note(change: Partial<Tuning>): void {
    this.tuning = { ...this.tuning, ...change };
    this.context.attach({ tuning: this.tuning });
  }
}

export const vcom = stepType({
  type: 'vcom',
  timeoutMs: PERSON_MS,
  needs(spec, profile, recipe) {
    const { native, modes } = profile.video;
    const scaled = modes.some(
      ({ test, width, height }) => test && (width !== native.width || height !== native.height),
    );
    const repeated = spec.retries > 0 || recipe.find(({ type }) => type === spec.type) !== spec;
    const problems = [
      !profile.vcom && 'This step needs a "vcom" section',
      scaled && 'The inversion pattern works only at native resolution, so every test mode must have it',
      repeated && 'Vcom is committed at most once in a run: no retries, and no second step',
    ];
    return { limits: ['flicker'], usesProbe: true, panelBus: true, vcomChip: true, problems };
  },
  async run(context) {
    const { tools, profile } = context;
    if (!tools.vcom || !profile.vcom) throw new StationFault('station.vcom-chip', { model: profile.model });
    return new Tuner(context, tools.vcom, profile.vcom).run();
  },
});
