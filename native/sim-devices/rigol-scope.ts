import { scientific, SimScope, type Commands } from './scope.ts';

const DIVISIONS = 12;
const CODES_PER_DIVISION = 25;
const MIDDLE_CODE = 127;
const SCREEN_POINTS = 1200;
const MOST_BYTES = 250_000;
const STATUS = { running: 'AUTO', stopped: 'STOP', filling: 'RUN', armed: 'WAIT', triggered: 'TD' };

/** A DS1054Z. */
export class SimRigolScope extends SimScope {
  protected readonly identity = 'RIGOL TECHNOLOGIES,DS1054Z,DS1ZSIMULATED,00.04.04.SP4';
  protected depth = 3000;
  private raw = false;
  private first = 1;
  private last = SCREEN_POINTS;

  protected get bytesToSend(): number {
    return Math.max(0, this.last - this.first + 1);
  }

  protected coder(channel: number) {
    const { increment, origin } = this.verticalOf(channel);
    return (volts: number) => volts / increment + origin + MIDDLE_CODE;
  }

  protected ownCommands(value: string | undefined): Commands {
    const { increment, origin } = this.verticalOf(this.source);
    const points = () => (this.raw ? this.memory.length : SCREEN_POINTS);
    const stepS = () => this.spanMs / 1000 / points();
    const startS = (this.centreMs - this.spanMs / 2) / 1000;
    const setFirst = () => this.setNumber(value, 1, points(), (first) => (this.first = first));
    return {
      'TIM:SCAL': () => this.setNumber(value, 5e-9, 50, (seconds) => (this.spanMs = 1000 * DIVISIONS * seconds)),
      'TIM:SCAL?': () => scientific(this.spanMs / DIVISIONS / 1000),
      'TIM:OFFS': () => this.setNumber(value, -500, 500, (seconds) => (this.centreMs = 1000 * seconds)),
      'TIM:OFFS?': () => scientific(this.centreMs / 1000),
      'ACQ:MDEP': () => this.setDepth(Number(value)),
      'TRIG:STAT?': () => STATUS[this.phase],
      TFOR: () => this.force(),
      'WAV:MODE': () => (this.raw = value === 'RAW'),
      'WAV:STAR': setFirst,
      'WAV:START': setFirst,
      'WAV:STOP': () => this.setNumber(value, 1, points(), (last) => (this.last = last)),
      'WAV:XINC?': () => scientific(stepS()),
      'WAV:YINC?': () => scientific(increment),
      'WAV:YOR?': () => String(origin),
      'WAV:YREF?': () => String(MIDDLE_CODE),
      // With as few digits as its manual's example.
      'WAV:PRE?': () =>
        [0, 2, points(), 1, stepS().toFixed(6), startS.toFixed(6), 0, increment.toFixed(6), origin, MIDDLE_CODE].join(),
      'WAV:DATA?': () => this.block(this.readable().subarray(this.first - 1, this.last), 9),
    };
  }

  /** Its memory can be read only while it is stopped, and only so much at once. */
  private readable(): Uint8Array {
    if (!this.raw) return this.sample(this.source, this.clock.now() - this.spanMs, SCREEN_POINTS);
    return this.phase === 'stopped' && this.bytesToSend <= MOST_BYTES ? this.memory : new Uint8Array();
  }

  private setDepth(depth: number): void {
    const least = [12_000, 6000][this.channels.filter(({ on }) => on).length - 1] ?? 3000;
    if (this.mode === 'running' && [1, 10, 100, 1000].includes(depth / least)) this.depth = depth;
    else this.errors.push('-221,"Settings conflict"');
  }

  private verticalOf(channel: number) {
    const { scale = 1, offset = 0 } = this.channels[channel - 1] ?? {};
    const increment = scale / CODES_PER_DIVISION;
    return { increment, origin: Math.round(offset / increment) };
  }
}
