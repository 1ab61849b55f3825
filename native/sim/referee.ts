// Judges the pins by the profile's numbers. It shares no logic with the sequencer, so that one mistake cannot be in both.
import type { Profile } from '../../app/profiles/profile.ts';
import type { PwmOutput } from '../sim-devices/pca9685.ts';

export type Pin = 'vcc' | 'options' | 'video' | 'vbl' | 'pwm' | 'backlight';

/** One PWM count, so that the nearest count to a legal duty is legal. */
const DUTY_SLACK = 100 / 4096 / 2;

export class Referee {
  readonly violations: string[] = [];
  /** In an emergency only the order counts. */
  emergency = false;

  private readonly high = new Set<Pin>();
  private readonly rose = new Map<Pin, number>();
  private readonly fell = new Map<Pin, number>();

  constructor(
    private readonly profile: Profile,
    private readonly edges: { vccRiseMs: number; vblRiseMs: number },
    private readonly onViolation: (rule: string) => void = () => undefined,
  ) {}

  vccRises(t: number, volts: number, dischargedForMs: number): void {
    const { min, max } = this.profile.vcc.volts;
    this.insist(volts >= min && volts <= max, `Vcc closed onto ${volts} V`);
    this.within('T1', this.edges.vccRiseMs, this.profile.timing.T1);
    this.within('T4', dischargedForMs, this.profile.timing.T4);
    this.emergency = false;
    this.fell.clear();
    this.change(t, 'vcc', true);
  }

  change(t: number, pin: Pin, on: boolean): void {
    if (on) this.checkRise(t, pin);
    else this.checkFall(t, pin);
    (on ? this.rose : this.fell).set(pin, t);
    this.high[on ? 'add' : 'delete'](pin);
  }

  i2c(t: number): void {
    this.insist(this.high.has('vcc'), 'I2C was driven while Vcc was off');
    this.insist(this.high.has('video'), 'I2C was driven without video');
    this.within('T13', t - (this.rose.get('video') ?? t), this.profile.timing.T13);
  }

  pwmSet(t: number, { hz, dutyPercent }: PwmOutput): void {
    const { backlight } = this.profile;
    if (backlight.kind !== 'converter') return;
    const { min, max, forbidden } = backlight.duty;
    const inGap = forbidden.some(
      ({ above, below }) => dutyPercent > above + DUTY_SLACK && dutyPercent < below - DUTY_SLACK,
    );
    this.insist(
      !inGap && dutyPercent >= min - DUTY_SLACK && dutyPercent <= max + DUTY_SLACK,
      `PWM duty was ${dutyPercent} %`,
    );
    this.insist(hz >= backlight.pwmHz.min && hz <= backlight.pwmHz.max, `PWM ran at ${hz} Hz`);
    if (this.high.has('backlight'))
      this.since('BLON to a PWM change', t, this.rose.get('backlight'), backlight.settleMs);
  }

  optionChanged(): void {
    this.insist(!this.high.has('backlight'), 'An option pin changed while the backlight was on');
  }

  insist(holds: boolean, violation: string): void {
    if (holds) return;
    this.violations.push(violation);
    this.onViolation(violation);
  }

  private get converterStep() {
    return this.profile.backlight.kind === 'converter' ? this.profile.backlight.stepMs : undefined;
  }

  private checkRise(t: number, pin: Pin): void {
    const { timing, optionPins, backlight } = this.profile;
    const vccUpAt = (this.rose.get('vcc') ?? t) + this.edges.vccRiseMs;
    if (pin !== 'vcc') this.insist(this.high.has('vcc'), `${pin} rose while Vcc was off`);
    if (pin === 'options') this.since('T7', t, vccUpAt, timing.T7);
    if (pin === 'video') {
      this.insist(
        Object.keys(optionPins).length === 0 || this.high.has('options'),
        'Video rose before the option pins',
      );
      this.since('T2', t, vccUpAt, timing.T2);
    }
    if (pin === 'vbl' && backlight.kind === 'converter')
      this.within('VBL rise', this.edges.vblRiseMs, backlight.riseMs);
    if (pin === 'pwm') {
      this.insist(this.high.has('vbl'), 'PWM started before VBL');
      this.since('VBL to PWM', t, (this.rose.get('vbl') ?? t) + this.edges.vblRiseMs, this.converterStep);
    }
    if (pin === 'backlight') {
      this.insist(this.high.has('video'), 'The backlight rose without video');
      this.since('T5', t, this.rose.get('video'), timing.T5);
      this.insist(!this.converterStep || this.high.has('pwm'), 'BLON rose before PWM');
      this.since('PWM to BLON', t, this.rose.get('pwm'), this.converterStep);
      this.since('BLON off time', t, this.fell.get('backlight'), this.converterStep);
    }
  }

  private checkFall(t: number, pin: Pin): void {
    const { timing } = this.profile;
    const mustBeLow: Record<Pin, Pin[]> = {
      backlight: [],
      pwm: ['backlight'],
      vbl: ['backlight', 'pwm'],
      video: ['backlight'],
      options: ['video'],
      vcc: ['backlight', 'pwm', 'video', 'options'],
    };
    for (const other of mustBeLow[pin]) this.insist(!this.high.has(other), `${pin} fell before ${other}`);
    if (this.emergency) return;
    if (pin === 'pwm') this.since('BLON to PWM', t, this.fell.get('backlight'), this.converterStep);
    if (pin === 'vbl') this.since('PWM to VBL', t, this.fell.get('pwm'), this.converterStep);
    if (pin === 'video') this.since('T6', t, this.fell.get('backlight'), timing.T6);
    if (pin !== 'vcc') return;
    this.since('T3', t, this.fell.get('video'), timing.T3);
    this.since('T8', t, this.fell.get('options'), timing.T8);
    if (!this.fell.has('video'))
      this.since('Vcc without video', t, this.rose.get('vcc'), { min: 0, max: timing.T2.max });
  }

  private since(
    rule: string,
    t: number,
    start: number | undefined,
    limit: { min: number; max?: number } | undefined,
  ): void {
    if (start !== undefined) this.within(rule, t - start, limit);
  }

  private within(rule: string, ms: number, limit: { min: number; max?: number } | undefined): void {
    if (limit) this.insist(ms >= limit.min && ms <= (limit.max ?? Infinity), `${rule} was ${ms.toFixed(2)} ms`);
  }
}
