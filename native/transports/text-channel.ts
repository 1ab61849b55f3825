import type { Closable } from './connection.ts';
import type { ByteStream } from './byte-stream.ts';

const MAX_REPLY_BYTES = 4096;
const LONGEST_BLOCK_HEAD = 11;

/** An instrument that takes a line of ASCII and may answer with one. The caller keeps to one exchange at a time. */
export class TextChannel implements Closable {
  /** Whether anything but line ends has come since the last query's reply. */
  saidMore = false;
  private buffer = '';
  private waiting: { resolve(line: string): void; reject(error: Error): void } | undefined;
  private failure: Error | undefined;
  /** The most bytes that the awaited reply may hold, if it is a block. */
  private blockBytes: number | undefined;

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

  query(command: string, blockBytes?: number): Promise<string> {
    this.buffer = '';
    this.saidMore = false;
    this.blockBytes = blockBytes;
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.send(command).catch(reject);
    });
  }

  /** IEEE 488.2's binary reply: #, a digit N, N digits of length, and the bytes, which may hold line ends. */
  async queryBlock(command: string, mostBytes: number): Promise<Uint8Array> {
    return Buffer.from(await this.query(command, mostBytes), 'latin1');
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
    if (this.blockBytes !== undefined) return this.takeBlock(this.blockBytes);
    const end = this.buffer.search(/[\r\n]/);
    if (end < 0 && this.buffer.length <= MAX_REPLY_BYTES) return;
    if (end < 0 || end > MAX_REPLY_BYTES)
      return this.fail(new Error('Its reply has no end. Check the port’s settings'));
    this.saidMore = this.buffer.slice(end).trim() !== '';
    this.waiting.resolve(this.buffer.slice(0, end));
    this.waiting = undefined;
  }

  private takeBlock(mostBytes: number): void {
    const head = this.buffer.slice(0, LONGEST_BLOCK_HEAD);
    const start = 2 + Number(head[1] ?? 1);
    const digits = head.slice(2, start);
    if (!/^(#([1-9].*)?)?$/s.test(head) || /\D/.test(digits))
      return this.fail(new Error(`It sent "${head}" where a block of samples belongs`));
    if (Number(digits) > mostBytes)
      return this.fail(new Error(`It sends ${digits} bytes, and was asked for ${mostBytes}`));
    if (head.length < start || this.buffer.length < start + Number(digits)) return;
    this.waiting?.resolve(this.buffer.slice(start, start + Number(digits)));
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
