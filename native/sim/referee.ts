// Judges the pins by the profile's numbers. It shares no logic with the sequencer, so that one mistake cannot be in both.
import type { DisplayMode } from '../../app/display/display.ts';
import type { Slew } from '../../app/power/fixture.ts';
import type { Profile, VideoMode } from '../../app/profiles/profile.ts';
import type { PwmOutput } from '../sim-devices/twins.ts';

/** What a rail is like as its switch closes. */
export interface RailFacts extends Required<Slew> {
  volts: number;
  lowForMs: number;
}

interface Bounds {
  min: number;
  max?: number;
}

export class Referee {
  readonly violations: string[] = [];
  /** In an emergency only the order counts. */
  emergency = false;
  /** The fixture's cutout drops every signal before any rail. */
  cutOut = false;

  private readonly high = new Set<string>();
  private readonly at = { on: new Map<string, number>(), off: new Map<string, number>() };
  private readonly rails = new Map<string, RailFacts>();
  private readonly up: string[];
  private readonly down: string[];
  /** The rails of the glass. */
  private readonly glass: string[];

  constructor(
    private readonly profile: Profile,
    private readonly onViolation: (rule: string) => void = () => undefined,
  ) {
    const { sequence, rails, backlight } = profile;
    this.up = sequence.up.map(({ on }) => on);
    this.down = sequence.down.map(({ off }) => off);
    const feed = backlight.kind === 'converter' && (backlight.rail ?? 'vbl');
    this.glass = this.up.filter((pin) => pin in rails && pin !== feed);
  }

  railCloses(rail: string, facts: RailFacts): void {
    const spec = this.profile.rails[rail];
    this.rails.set(rail, facts);
    if (!spec) return;
    this.insist(facts.volts >= spec.volts.min && facts.volts <= spec.volts.max, `${rail} closed onto ${facts.volts} V`);
    this.within(spec.riseMs?.name ?? `The rise of ${rail}`, facts.riseMs, spec.riseMs);
    this.within(spec.fallMs?.name ?? `The fall of ${rail}`, facts.fallMs, spec.fallMs);
    if (rail === this.up[0]) this.emergency = false;
  }

  change(t: number, pin: string, on: boolean): void {
    if (on) this.checkRise(t, pin);
    else this.checkFall(t, pin);
    if (on && pin === this.up[0]) this.at.on.clear();
    this.at[on ? 'on' : 'off'].set(pin, t);
    this.high[on ? 'add' : 'delete'](pin);
  }

  i2c(): void {
    for (const pin of [this.glass[0] ?? '', 'video']) this.insist(this.high.has(pin), `I2C was driven without ${pin}`);
  }

  pwmSet(t: number, { hz, dutyPercent, stepPercent }: PwmOutput, wasRunning: boolean): void {
    const { backlight } = this.profile;
    if (backlight.kind !== 'converter') return;
    const { min, max, forbidden } = backlight.duty;
    // The chip's nearest count to a legal duty is legal.
    const slack = stepPercent / 2;
    const inGap = forbidden.some(({ above, below }) => dutyPercent > above + slack && dutyPercent < below - slack);
    this.insist(!inGap && dutyPercent >= min - slack && dutyPercent <= max + slack, `PWM duty was ${dutyPercent} %`);
    this.insist(hz >= backlight.pwmHz.min && hz <= backlight.pwmHz.max, `PWM ran at ${hz} Hz`);
    if (wasRunning && this.high.has('backlight'))
      this.within('BLON to a PWM change', t - (this.at.on.get('backlight') ?? t), backlight.settleMs);
  }

  optionChanged(output?: string, in3d = false): void {
    const { optionPins, lvdsFormat, threeD } = this.profile;
    if (output !== undefined && output === threeD?.syncLine) return this.insist(in3d, 'L/R moved outside 3D mode');
    this.insist(!this.high.has('backlight'), 'An option pin changed while the backlight was on');
    for (const pin of [lvdsFormat?.pin, threeD?.pin])
      if (pin && optionPins[pin]?.line === output)
        this.insist(!this.high.has('video'), `${pin} changed under live video`);
  }

  /** Whenever video enters the panel in a mode. */
  videoIn(sent: DisplayMode | undefined, in3d: boolean): void {
    if (sent?.refreshHz === undefined) return;
    const { width, height, refreshHz: hz } = sent;
    const { video, threeD } = this.profile;
    const allowed: Omit<VideoMode, 'test'>[] = in3d && threeD ? [threeD.mode] : video.modes;
    const isTaken = allowed.some(
      (mode) =>
        mode.width === width &&
        mode.height === height &&
        hz >= (mode.minHz ?? mode.refreshHz - 1) &&
        hz <= (mode.maxHz ?? mode.refreshHz + 1),
    );
    this.insist(isTaken, `Video was ${width}×${height} at ${hz} Hz${in3d ? ', in 3D mode' : ''}`);
  }

  modeChanged(): void {
    this.insist(this.profile.video.blackAfterModeChangeMs !== undefined, 'The video mode changed under power');
  }

  /** For as long as a rail's switch is closed. */
  railCarries(rail: string, volts: number): void {
    const { typ = 0, min = -Infinity, max = Infinity } = this.profile.rails[rail]?.volts ?? {};
    const rule = `${rail} was driven past its range`;
    if (!this.violations.includes(rule)) this.insist(typ > 0 ? volts <= max : volts >= min, rule);
  }

  insist(holds: boolean, violation: string): void {
    if (holds) return;
    this.violations.push(violation);
    this.onViolation(violation);
  }

  private checkRise(t: number, pin: string): void {
    const place = this.up.indexOf(pin);
    if (place < 0) return this.insist(false, `${pin} was switched on for a panel that has none`);
    for (const earlier of this.up.slice(0, place).filter((other) => other !== 'panelBus')) {
      const risen = this.high.has(earlier) && t >= this.endOf(earlier, 'on');
      this.insist(risen, `${pin} rose before ${earlier}`);
    }
    const relit = pin === 'backlight' && this.at.on.has(pin);
    for (const [key, bounds] of Object.entries(this.profile.sequence.up[place]?.after ?? {})) {
      const [from = '', direction] = key.split('-');
      const rule = bounds.name ?? `${key} to ${pin}`;
      const { lowForMs } = (from === pin && this.rails.get(pin)) || {};
      if (direction === 'off') this.within(rule, lowForMs ?? t - this.endOf(from, 'off'), { min: bounds.min });
      else if (!relit) this.since(rule, t, from, 'on', bounds);
    }
  }

  private checkFall(t: number, pin: string): void {
    const place = this.down.indexOf(pin);
    const before = this.down.slice(0, Math.max(0, place));
    for (const earlier of this.cutOut && !this.rails.has(pin) ? [] : before)
      this.insist(!this.high.has(earlier), `${pin} fell before ${earlier}`);
    if (this.emergency) return;
    for (const earlier of this.glass.includes(pin) ? before.filter((other) => this.glass.includes(other)) : [])
      this.insist(t >= this.endOf(earlier, 'off'), `${pin} fell while ${earlier} was still falling`);
    for (const [key, bounds] of Object.entries(this.profile.sequence.down[place]?.after ?? {})) {
      const [from = '', direction] = key.split('-');
      if (this.at.on.has(from))
        this.since(bounds.name ?? `${key} to ${pin}`, t, from, direction === 'on' ? 'on' : 'off', bounds);
    }
    // A power-up that was given up must not leave the logic without video for longer than one that went on.
    const most = this.profile.sequence.up.find(({ on }) => on === 'video')?.after?.[pin]?.max;
    if (!this.at.on.has('video'))
      this.within(`${pin} without video`, t - (this.at.on.get(pin) ?? t), { min: 0, max: most });
  }

  /** When an edge was complete. */
  private endOf(pin: string, direction: 'on' | 'off'): number {
    return (
      (this.at[direction].get(pin) ?? -Infinity) +
      (this.rails.get(pin)?.[direction === 'on' ? 'riseMs' : 'fallMs'] ?? 0)
    );
  }

  private since(rule: string, t: number, from: string, direction: 'on' | 'off', bounds: Bounds): void {
    if (this.at[direction].has(from)) this.within(rule, t - this.endOf(from, direction), bounds);
  }

  private within(rule: string, ms: number, bounds: Bounds | undefined): void {
    if (bounds) this.insist(ms >= bounds.min && ms <= (bounds.max ?? Infinity), `${rule} was ${ms.toFixed(2)} ms`);
  }
}
