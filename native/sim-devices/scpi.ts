import type { TextDevice } from './text-device.ts';
import type { SupplyOutput } from './supply-output.ts';

const OUT_OF_RANGE = '-222,"Data out of range"';
const UNDEFINED_HEADER = '-113,"Undefined header; keyword cannot be found"';

/** What every SCPI device shares: an identity, an error queue, and setters that send no reply. */
export abstract class SimScpiDevice implements TextDevice {
  readonly replyEnd = '\n';
  readonly garbled = 'Command error';
  protected abstract readonly identity: string;
  protected errors: string[] = [];

  abstract latencyMs(command: string): number;

  handle(text: string): string | undefined {
    const [header = '', ...args] = text
      .trim()
      .toUpperCase()
      .replace(/^:/, '')
      .split(/[\s,]+/);
    if (header === '*IDN?') return this.identity;
    if (header === '*OPC?') return '1';
    if (header === 'SYST:ERR?') return this.errors.shift() ?? '0,"No error"';
    if (header === '*CLS') this.clearStatus();
    else {
      const command = this.commands(header, args);
      const reply = command ? command() : void this.errors.push(UNDEFINED_HEADER);
      if (header.endsWith('?') && typeof reply === 'string') return reply;
    }
    return undefined;
  }

  protected clearStatus(): void {
    this.errors = [];
  }

  protected setNumber(text: string | undefined, low: number, high: number, apply: (value: number) => unknown): void {
    const value = Number(text);
    if (value >= low && value <= high) apply(value);
    else this.errors.push(OUT_OF_RANGE);
  }

  protected abstract commands(header: string, args: string[]): (() => unknown) | undefined;
}

export abstract class SimScpiSupply extends SimScpiDevice {
  abstract readonly outputs: SupplyOutput[];
  protected readonly setterMs: number = 10;

  latencyMs(command: string): number {
    return /^:?(SOUR|OUTP)[^?]*$/.test(command) ? this.setterMs : 10;
  }
}
