import type { Closable } from './connection.ts';
import type { ByteStream } from './byte-stream.ts';

const MAX_REPLY_BYTES = 4096;

/** An instrument that takes a line of ASCII and may answer with one. The caller keeps to one exchange at a time. */
export class TextChannel implements Closable {
  /** Whether anything but line ends has come since the last query's reply. */
  saidMore = false;
  private buffer = '';
  private waiting: { resolve(line: string): void; reject(error: Error): void } | undefined;
  private failure: Error | undefined;

  constructor(
    private readonly stream: ByteStream,
    private readonly terminator: string,
  ) {
    stream.listen({ data: (chunk) => this.receive(chunk), ended: (cause) => this.fail(cause) });
  }

  get ended(): boolean {
    return this.failure !== undefined;
  }

  async send(command: string): Promise<void> {
    if (this.failure) throw this.failure;
    await this.stream.write(Buffer.from(command + this.terminator, 'latin1'));
  }

  query(command: string): Promise<string> {
    this.buffer = '';
    this.saidMore = false;
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.send(command).catch(reject);
    });
  }

  close(): Promise<void> {
    this.fail(new Error('The connection was closed'));
    return this.stream.close();
  }

  private receive(chunk: Uint8Array): void {
    const text = Buffer.from(chunk).toString('latin1');
    // Whatever arrives unasked is stale.
    if (!this.waiting) return void (this.saidMore ||= text.trim() !== '');
    this.buffer = (this.buffer + text).replace(/^[\r\n]+/, '');
    const end = this.buffer.search(/[\r\n]/);
    if (end < 0 && this.buffer.length <= MAX_REPLY_BYTES) return;
    if (end < 0 || end > MAX_REPLY_BYTES)
      return this.fail(new Error('Its reply has no end. Check the port’s settings'));
    this.saidMore = this.buffer.slice(end).trim() !== '';
    this.waiting.resolve(this.buffer.slice(0, end));
    this.waiting = undefined;
  }

  private fail(cause: Error): void {
    this.failure ??= cause;
    this.waiting?.reject(cause);
    this.waiting = undefined;
  }
}

/** Strict, since a supply may send "Command error" where a number belongs, and Number('') is 0. */
export function parseNumber(text: string): number {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  if (Number.isFinite(value)) return value;
  throw new Error(`It sent "${text.slice(0, 80)}" where a number belongs`);
}
