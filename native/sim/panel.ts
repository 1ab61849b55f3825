import { entryOf } from '../../app/files/schema-parts.ts';
import type { Defect } from '../../app/inspection/defects.ts';
import { BUILT_IN_PATTERNS, pixelAt, type Pattern, type Point, type Rgb } from '../../app/patterns/pattern.ts';
import {
  converterRailOf,
  hasErrorPin,
  logicRailOf,
  nameAt,
  panelRailsOf,
  patternsOf,
  readingNames,
} from '../../app/profiles/profile.ts';
import type { PwmOutput } from '../sim-devices/twins.ts';
import { defectsFor, type SimDefect } from './defects.ts';
import { Random } from './random.ts';
import { ownValue, type Unit } from './unit.ts';
import { SimVideoInput } from './video-input.ts';

const CURRENT_NOISE = 0.002;
const CONVERTER_IDLE_A = 0.03;
const LOCAL_DIMMING_FLOOR = 0.35;
const SHORT_A = 60;
/** Of typical: below this a weak panel's logic does not start. */
const WEAK_BELOW = 0.95;
/** A panel that wears out draws this much more with each hour on the bench, up to a limit. */
const WEAR_PER_HOUR = 0.1;
const MOST_WEAR = 0.4;
const NEAR_TYPICAL = 0.025;

/** The simulated panel's electrical behaviour and its visible defects. */
export class SimPanel {
  readonly pins = new Set<string>();
  /** On the glass, which is some frames behind what has been `sent`. */
  pattern: Pattern = BUILT_IN_PATTERNS.black;
  sent = this.pattern;
  pwm: PwmOutput | undefined;
  /** By the fixture's output. */
  optionLevels: Record<string, boolean> = {};
  /** By rail, as each switch closed onto it. */
  readonly volts = new Map<string, number>();
  reseated = false;
  readonly video: SimVideoInput;
  readonly defects: SimDefect[];

  readonly logicRail: string;
  readonly shortedRail: string | undefined;
  readonly hasErrorPin: boolean;

  private readonly noise: Random;
  private readonly glassRails: string[];
  private readonly converterRail: string | undefined;
  private readonly seatedAt: number;
  /** By pattern and rail, for the mode that is showing. */
  private drawn = { mode: {} as object | undefined, amps: new WeakMap<Pattern, Map<string, number>>() };

  constructor(
    readonly unit: Unit,
    private readonly now = () => 0,
  ) {
    this.seatedAt = now();
    const { profile, seed, fault } = unit;
    this.noise = new Random(seed, 'current-noise');
    this.video = new SimVideoInput(unit, (output) => this.optionLevels[output]);
    this.defects = defectsFor(fault, seed);
    this.glassRails = panelRailsOf(profile);
    this.logicRail = logicRailOf(profile);
    this.converterRail = converterRailOf(profile);
    this.hasErrorPin = hasErrorPin(profile);
    const shorts = {
      short: this.logicRail,
      'wrong-harness': this.logicRail,
      'rail-short': this.glassRails.at(-1),
      'backlight-short': this.converterRail,
    };
    this.shortedRail = entryOf(shorts, fault ?? '');
  }

  get connected(): boolean {
    const { fault } = this.unit;
    return fault !== 'unplugged' && (fault !== 'loose-harness' || this.reseated);
  }

  get running(): boolean {
    const starts = this.unit.fault !== 'weak-at-low-vcc' || this.shareOfTypical(this.logicRail) > WEAK_BELOW;
    return (
      this.connected && starts && this.video.locks && [...this.glassRails, 'video'].every((pin) => this.pins.has(pin))
    );
  }

  /** Its converter keeps cutting out, where the PWM is away from the usual. */
  get dropsOut(): boolean {
    const { profile, fault } = this.unit;
    if (fault !== 'pwm-dropout' || !this.pwm || profile.backlight.kind !== 'converter') return false;
    return this.pwm.dutyPercent < 100 && this.pwm.hz > 1.03 * profile.backlight.pwmHz.typ;
  }

  get backlightWorks(): boolean {
    return this.connected && this.unit.fault !== 'backlight-error' && this.unit.fault !== 'light-box-dark';
  }

  get lit(): boolean {
    const powered = this.converterRail === undefined || this.pins.has(this.converterRail);
    return this.pins.has('backlight') && powered && this.backlightWorks;
  }

  get localDimming(): boolean {
    const { localDimming, optionPins } = this.unit.profile;
    const output = localDimming?.pin && optionPins[localDimming.pin.name]?.line;
    if (!output || this.unit.fault === 'no-local-dimming') return false;
    // An open pin is pulled high.
    return (this.pins.has('options') ? this.optionLevels[output] : true) === (localDimming.pin?.enabledAt === 'high');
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
    return this.video.shownFor(
      pixelAt(this.pattern, Math.floor(x * size.width), Math.floor(Math.min(y, 0.9999) * size.height), size),
    );
  }

  ampsFrom(rail: string): number {
    if (rail === this.shortedRail) return SHORT_A;
    if (!this.connected) return 0;
    const [{ pattern }, { mode }] = [this, this.video];
    if (this.drawn.mode !== mode) this.drawn = { mode, amps: new WeakMap() };
    const byRail = this.drawn.amps.get(pattern) ?? new Map<string, number>();
    const newA = byRail.get(rail) ?? this.ampsForPattern(rail);
    this.drawn.amps.set(pattern, byRail.set(rail, newA));
    const wears = this.unit.fault === 'wears-out' && rail === this.logicRail;
    const typicalA =
      newA * (1 + (wears ? Math.min(MOST_WEAR, (WEAR_PER_HOUR * (this.now() - this.seatedAt)) / 3_600_000) : 0));
    // Its converters take the same power at any voltage.
    const share = this.shareOfTypical(rail);
    const amps = Math.abs(share - 1) > NEAR_TYPICAL ? typicalA / share : typicalA;
    return this.noisy(
      rail === this.converterRail ? Math.max(Math.min(CONVERTER_IDLE_A, amps / 10), amps * this.drive) : amps,
    );
  }

  /** What a careful operator would see on the present pattern. */
  visibleDefects(): SimDefect[] {
    if (!this.running || !this.lit) return [{ kind: 'no-picture', code: 'no-picture', at: { x: 0.5, y: 0.5 } }];
    return this.defects.filter(({ kind, at }) => {
      const level = this.levelAt(at);
      const shows: Record<Defect, boolean> = {
        'no-picture': level > 0,
        line: true,
        'bright-dot': level < 0.3,
        'light-leak': level === 0,
        'dark-dot': level > 0.3,
        mura: level > 0.1 && level < 0.9,
      };
      return shows[kind];
    });
  }

  get showsPicture(): boolean {
    return !this.visibleDefects().some(({ kind }) => kind === 'no-picture');
  }

  private shareOfTypical(rail: string): number {
    return (this.volts.get(rail) ?? NaN) / (this.unit.profile.rails[rail]?.volts.typ ?? NaN) || 1;
  }

  private levelAt(point: Point): number {
    return Math.max(...this.colourAt(point)) / 255;
  }

  private ampsForPattern(rail: string): number {
    const { profile, fault } = this.unit;
    const spec = profile.rails[rail];
    if (!spec) return 0;
    const usualA = spec.tripA.value / 4;
    const own = (pattern: string) => {
      const usual = readingNames(profile, rail, pattern);
      const [current = '', power = ''] = [usual.current, usual.power].map((name) => {
        const atRate = nameAt(`${Math.round(this.video.mode?.refreshHz ?? 0)}hz`, name);
        return entryOf(profile.limits, atRate) ? atRate : name;
      });
      const good = ownValue(
        this.unit,
        current,
        usualA,
        (entryOf(profile.limits, power)?.max ?? Infinity) / Math.abs(spec.volts.typ),
      );
      return fault === 'overcurrent' ? 1.2 * (profile.limits[current]?.max ?? good) : good;
    };
    if (rail === this.converterRail) return own('white');
    const known = new Map(
      Object.entries(patternsOf(profile))
        .filter(([name]) => entryOf(profile.limits, readingNames(profile, rail, name).current))
        .map(([name, pattern]) => [JSON.stringify(pattern), own(name)]),
    );
    const mean = [...known.values()].reduce((sum, amps) => sum + amps, 0) / known.size || usualA;
    return (
      known.get(JSON.stringify(this.pattern)) ??
      Math.min(mean, known.get(JSON.stringify(BUILT_IN_PATTERNS.white)) ?? mean)
    );
  }

  private noisy(amps: number): number {
    return amps * (1 + CURRENT_NOISE * this.noise.spread());
  }
}
