import { scientific, SimScope, type Commands } from './scope.ts';

/** Assumed: a little more than the screen's eight divisions fits in a byte. */
const CODES_PER_DIVISION = 31;
const MIDDLE_CODE = 128;
const RUNNING = 8;

/** An InfiniiVision DSOX1204A. */
export class SimKeysightScope extends SimScope {
  protected readonly identity = 'KEYSIGHT TECHNOLOGIES,DSOX1204A,CNSIMULATED,02.12.2021071625';
  protected readonly depth = 250_000;
  private wanted = 1000;
  private signed = true;
  /** Latched until it is read or cleared. */
  private armEvent = true;

  protected get bytesToSend(): number {
    return Math.floor(this.memory.length / this.stride);
  }

  protected coder(channel: number) {
    const { scale = 1, offset = 0 } = this.channels[channel - 1] ?? {};
    return (volts: number) => ((volts - offset) / scale) * CODES_PER_DIVISION + MIDDLE_CODE;
  }

  protected override clearStatus(): void {
    super.clearStatus();
    this.armEvent = false;
  }

  protected ownCommands(value: string | undefined): Commands {
    return {
      'TIM:REF': () => 0,
      'TIM:RANG': () => this.setNumber(value, 5e-8, 500, (seconds) => (this.spanMs = 1000 * seconds)),
      'TIM:POS': () => this.setNumber(value, -500, 500, (seconds) => (this.centreMs = 1000 * seconds)),
      'TRIG:FORC': () => this.force(),
      'AER?': () => {
        const event = this.armEvent || ['armed', 'triggered'].includes(this.phase);
        this.armEvent = false;
        return `+${Number(event)}`;
      },
      'OPER:COND?': () => `+${this.phase === 'stopped' ? 0 : RUNNING}`,
      'WAV:UNS': () => (this.signed = value !== '1'),
      'WAV:POIN:MODE': () => 0,
      'WAV:POIN': () => this.setNumber(value, 100, 8e6, (points) => (this.wanted = points)),
      'WAV:PRE?': () => this.preamble(),
      'WAV:DATA?': () => {
        const { memory, stride } = this;
        const codeAt = (at: number) => Math.max(1, memory[at * stride] ?? 0) - (this.signed ? MIDDLE_CODE : 0);
        return this.block(
          Uint8Array.from({ length: this.bytesToSend }, (_, at) => codeAt(at)),
          8,
        );
      },
    };
  }

  private get stride(): number {
    return Math.max(1, Math.floor(this.memory.length / this.wanted));
  }

  private preamble(): string {
    const { scale = 1, offset = 0 } = this.channels[this.source - 1] ?? {};
    const [stepS, startS] = [(this.stride * this.spanMs) / this.depth / 1000, (this.centreMs - this.spanMs / 2) / 1000];
    const figures = [stepS, startS, 0, scale / CODES_PER_DIVISION, offset].map(scientific);
    return ['+0', '+0', `+${this.bytesToSend}`, '+1', ...figures, `+${MIDDLE_CODE}`].join();
  }
}
