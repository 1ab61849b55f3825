import type { TextDevice } from './text-device.ts';
import type { SupplyOutput } from './supply-output.ts';

const OUT_OF_RANGE = '-222,"Data out of range"';
const UNDEFINED_HEADER = '-113,"Undefined header; keyword cannot be found"';

/** What every SCPI supply shares: an identity, an error queue, and setters that send no reply. */
export abstract class SimScpiSupply implements TextDevice {
  readonly replyEnd = '\n';
  readonly garbled = 'Command error';
  abstract readonly outputs: SupplyOutput[];
  protected abstract readonly identity: string;
  protected readonly setterMs: number = 10;
  protected errors: string[] = [];

  latencyMs(command: string): number {
    return /^:?(SOUR|OUTP)[^?]*$/.test(command) ? this.setterMs : 10;
  }

  handle(text: string): string | undefined {
    const [header = '', ...args] = text
      .trim()
      .toUpperCase()
      .replace(/^:/, '')
      .split(/[\s,]+/);
    if (header === '*IDN?') return this.identity;
    if (header === '*OPC?') return '1';
    if (header === 'SYST:ERR?') return this.errors.shift() ?? '0,"No error"';
    if (header === '*CLS') this.errors = [];
    else {
      const command = this.commands(header, args);
      const reply = command ? command() : void this.errors.push(UNDEFINED_HEADER);
      if (header.endsWith('?') && typeof reply === 'string') return reply;
    }
    return undefined;
  }

  protected setNumber(text: string | undefined, low: number, high: number, apply: (value: number) => unknown): void {
    const value = Number(text);
    if (value >= low && value <= high) apply(value);
    else this.errors.push(OUT_OF_RANGE);
  }

  protected abstract commands(header: string, args: string[]): (() => unknown) | undefined;
}
