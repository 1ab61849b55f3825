import { entryOf } from '../../app/files/schema-parts.ts';
import { DEFECTS, type Defect } from '../../app/inspection/defects.ts';
import { BUILT_IN_PATTERNS, pixelAt, type Pattern, type Point, type Rgb } from '../../app/patterns/pattern.ts';
import { patternsOf } from '../../app/profiles/profile.ts';
import type { PwmOutput } from '../sim-devices/pca9685.ts';
import { Random } from './random.ts';
import type { Pin } from './referee.ts';
import { ownValue, type Unit } from './unit.ts';

const CURRENT_NOISE = 0.002;
const CONVERTER_IDLE_A = 0.03;
const LOCAL_DIMMING_FLOOR = 0.35;
const SHORT_A = 60;

/** The simulated panel's electrical behaviour and its visible defects. */
export class SimPanel {
  readonly pins = new Set<Pin>();
  pattern: Pattern = BUILT_IN_PATTERNS.black;
  pwm: PwmOutput | undefined;
  /** By the fixture's line. */
  optionLevels: Record<string, boolean> = {};
  reseated = false;
  readonly defect: { kind: Defect; at: Point } | null;

  private readonly noise: Random;
  private readonly namedAmps = new Map<string, number>();
  private readonly backlightAmps: number;
  private drawn: { pattern: Pattern; amps: number } | undefined;

  constructor(readonly unit: Unit) {
    const { profile, seed, fault } = unit;
    this.noise = new Random(seed, 'current-noise');
    const place = new Random(seed, 'defect');
    const kind = DEFECTS.find((defect) => defect === fault);
    this.defect = kind ? { kind, at: { x: place.between(0.2, 0.8), y: place.between(0.2, 0.8) } } : null;
    const own = (current: string, power: string, volts: number) => {
      const good = ownValue(unit, current, 1, (entryOf(profile.limits, power)?.max ?? Infinity) / volts);
      return fault === 'overcurrent' ? 1.2 * (profile.limits[current]?.max ?? good) : good;
    };
    for (const [name, pattern] of Object.entries(patternsOf(profile))) {
      if (!entryOf(profile.limits, `icc-${name}`)) continue;
      this.namedAmps.set(JSON.stringify(pattern), own(`icc-${name}`, `power-${name}`, profile.vcc.volts.typ));
    }
    const { backlight } = profile;
    this.backlightAmps =
      backlight.kind === 'converter' ? own('backlight-current', 'backlight-power', backlight.volts.typ) : 0;
  }

  get connected(): boolean {
    const { fault } = this.unit;
    return fault !== 'unplugged' && (fault !== 'loose-harness' || this.reseated);
  }

  get running(): boolean {
    return this.connected && this.pins.has('vcc') && this.pins.has('video');
  }

  get backlightWorks(): boolean {
    return this.connected && this.unit.fault !== 'backlight-error' && this.unit.fault !== 'light-box-dark';
  }

  get lit(): boolean {
    const powered = this.unit.profile.backlight.kind !== 'converter' || this.pins.has('vbl');
    return this.pins.has('backlight') && powered && this.backlightWorks;
  }

  get localDimming(): boolean {
    const { localDimming, optionPins } = this.unit.profile;
    const line = localDimming?.pin && optionPins[localDimming.pin.name]?.line;
    if (!line || this.unit.fault === 'no-local-dimming') return false;
    // An open pin is pulled high.
    return (this.pins.has('options') ? this.optionLevels[line] : true) === (localDimming.pin?.enabledAt === 'high');
  }

  /** The backlight's share of its full output. */
  get drive(): number {
    if (!this.lit) return 0;
    if (this.unit.profile.backlight.kind !== 'converter') return 1;
    const local = LOCAL_DIMMING_FLOOR + (1 - LOCAL_DIMMING_FLOOR) * this.levelAt({ x: 0.5, y: 0.5 });
    return this.localDimming ? local : (this.pwm?.dutyPercent ?? 0) / 100;
  }

  colourAt({ x, y }: Point): Rgb {
    const size = this.unit.profile.video.native;
    return pixelAt(this.pattern, Math.floor(x * size.width), Math.floor(y * size.height), size);
  }

  vccAmps(): number {
    if (this.unit.fault === 'short') return SHORT_A;
    if (!this.connected) return 0;
    if (this.drawn?.pattern !== this.pattern) this.drawn = { pattern: this.pattern, amps: this.ampsForPattern() };
    return this.noisy(this.drawn.amps);
  }

  vblAmps(): number {
    if (this.unit.fault === 'backlight-short') return SHORT_A;
    return this.connected ? this.noisy(Math.max(CONVERTER_IDLE_A, this.backlightAmps * this.drive)) : 0;
  }

  /** What a careful operator would report on the present pattern. */
  visibleDefect(): Defect | undefined {
    if (!this.running || !this.lit) return 'no-picture';
    if (!this.defect) return undefined;
    const level = this.levelAt(this.defect.at);
    const shows: Record<Defect, boolean> = {
      'no-picture': level > 0,
      line: true,
      'bright-dot': level < 0.3,
      'light-leak': level === 0,
      'dark-dot': level > 0.3,
      mura: level > 0.1 && level < 0.9,
    };
    return shows[this.defect.kind] ? this.defect.kind : undefined;
  }

  private levelAt(point: Point): number {
    return Math.max(...this.colourAt(point)) / 255;
  }

  private ampsForPattern(): number {
    const known = [...this.namedAmps.values()];
    const mean = known.reduce((sum, amps) => sum + amps, 0) / known.length || 0.5;
    return (
      this.namedAmps.get(JSON.stringify(this.pattern)) ??
      Math.min(mean, this.namedAmps.get(JSON.stringify(BUILT_IN_PATTERNS.white)) ?? mean)
    );
  }

  private noisy(amps: number): number {
    return amps * (1 + CURRENT_NOISE * this.noise.spread());
  }
}
