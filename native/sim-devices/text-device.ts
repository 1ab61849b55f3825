import type { Clock } from '../../app/time/clock.ts';
import type { ByteStream, StreamListener } from '../transports/byte-stream.ts';
import type { Mishap } from './mishaps.ts';

/** An instrument that takes lines of text. */
export interface TextDevice {
  replyEnd: string;
  /** What it sends in place of a reply when a command is garbled. */
  garbled: string;
  latencyMs(command: string): number;
  /** Whether a command that arrives now, behind this many others, is lost. */
  loses?(waiting: number, nowMs: number): boolean;
  /** The reply, if this command has one. */
  handle(command: string, nowMs: number): string | undefined;
}

/** Carries bytes to a device that works through its commands in turn, and whose replies arrive in two pieces. */
export function textStream(
  device: TextDevice,
  commandEnd: string,
  clock: Clock,
  check: () => Mishap | undefined,
): ByteStream {
  let listener: StreamListener | undefined;
  let buffer = '';
  let freeAt = 0;
  let waiting = 0;

  function take(command: string): void {
    const mishap = check();
    if (mishap === 'timeout' || device.loses?.(waiting, clock.now())) return;
    waiting++;
    freeAt = Math.max(freeAt, clock.now()) + device.latencyMs(command);
    clock.at(freeAt, () => {
      waiting--;
      const reply = mishap ? device.garbled : device.handle(command, clock.now());
      if (reply === undefined) return;
      const bytes = Buffer.from(reply + device.replyEnd, 'latin1');
      for (const piece of [bytes.subarray(0, 3), bytes.subarray(3)]) listener?.data(piece);
    });
  }

  return {
    listen: (given) => (listener = given),
    async write(bytes) {
      const lines = (buffer + Buffer.from(bytes).toString('latin1')).split(commandEnd);
      buffer = lines.pop() ?? '';
      lines.forEach(take);
    },
    close: async () => (listener = undefined),
  };
}
