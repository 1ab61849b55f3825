import type { PromisifiedBus } from 'i2c-bus';
import fs from 'node:fs/promises';
import { Nack } from '../../app/power/i2c.ts';
import { describe } from '../../app/text/errors.ts';
import type { I2cTransport } from './guarded-bus.ts';
import { Turns } from '../../app/time/concurrency.ts';

const ERRNO = {
  EPERM: 1,
  ENOENT: 2,
  ENXIO: 6,
  EAGAIN: 11,
  EACCES: 13,
  EBUSY: 16,
  ENODEV: 19,
  ENOTSUP: 95,
  ETIMEDOUT: 110,
  EREMOTEIO: 121,
};

function adviceFor(errno: number, path: string): string | undefined {
  switch (errno) {
    case ERRNO.ENOENT:
    case ERRNO.ENODEV:
      return `${path} does not exist. Plug the adapter in, run "sudo modprobe i2c-dev", and find its number with "i2cdetect -l"`;
    case ERRNO.EPERM:
    case ERRNO.EACCES:
      return `No permission for ${path}. Run "sudo usermod -aG i2c $USER", then log in again`;
    case ERRNO.EBUSY:
      return `A kernel driver or another master holds this address on ${path}. Unbind that driver`;
    case ERRNO.EAGAIN:
      return `Arbitration was lost on ${path}. Look for noise or a second master`;
    case ERRNO.ETIMEDOUT:
      return `${path} timed out. Check the pull-ups, and that no device holds SCL low`;
    case ERRNO.ENOTSUP:
      return `The adapter behind ${path} cannot make this transfer. Use one with plain I2C support`;
  }
  return undefined;
}

/** i2c-bus gives a negative errno for raw calls and a positive one, sometimes without a code, for SMBus calls. */
export function translateError(error: unknown, path: string, address: number): Error {
  const errno = Math.abs(Number((error as { errno?: unknown } | undefined)?.errno));
  if (errno === ERRNO.ENXIO) return new Nack(address, 'address');
  if (errno === ERRNO.EREMOTEIO) return new Nack(address, 'unknown');
  return new Error(adviceFor(errno, path) ?? `${path}: ${describe(error)}`);
}

async function loadAddon(): Promise<{ openPromisified(bus: number): Promise<PromisifiedBus> }> {
  if (process.platform !== 'linux') throw new Error('i2c-dev exists only on Linux. Use "adapter: mcp2221"');
  try {
    return (await import('i2c-bus')).default;
  } catch (error) {
    const cause = describe(error).split('\n')[0];
    throw new Error(
      `The i2c-bus module is missing, or was compiled for another runtime (${cause}). Install python3, make and g++, ` +
        `then run "npm rebuild i2c-bus" for Node ${process.versions.node}, or use "adapter: mcp2221"`,
      { cause: error },
    );
  }
}

/** A transfer that misses its deadline cannot be cancelled. The queue outlives reopening, so no later one can overtake it. */
const turnsByBus = new Map<number, Turns>();

/** Linux's /dev/i2c-N. The caller reopens it after a failure, as i2c-bus caches bad descriptors. */
export async function openI2cDev(number: number): Promise<I2cTransport> {
  const path = `/dev/i2c-${number}`;
  const addon = await loadAddon();
  // openPromisified opens nothing, so it would succeed for a missing bus.
  const probe = await fs.open(path, 'r+').catch((error: unknown) => Promise.reject(translateError(error, path, 0)));
  await probe.close();
  const bus = await addon.openPromisified(number);

  const turns = turnsByBus.get(number) ?? new Turns();
  turnsByBus.set(number, turns);
  let closed = false;

  const move = (address: number, wanted: number, transfer: () => Promise<number>) =>
    turns.take(async () => {
      if (closed) throw new Error(`${path} was closed`);
      const moved = await transfer().catch((error: unknown) => Promise.reject(translateError(error, path, address)));
      if (moved !== wanted) throw new Error(`${path} moved ${moved} of ${wanted} bytes`);
    });
  const write = (address: number, bytes: readonly number[]) =>
    move(
      address,
      bytes.length,
      async () => (await bus.i2cWrite(address, bytes.length, Buffer.from(bytes))).bytesWritten,
    );
  return {
    write,
    // Plain transfers only: through Linux's own MCP2221 driver, a block read never starts its read.
    async read(address, length, pointer) {
      const buffer = Buffer.alloc(length);
      if (pointer !== undefined) await write(address, [pointer]);
      await move(address, length, async () => (await bus.i2cRead(address, length, buffer)).bytesRead);
      return [...buffer];
    },
    close() {
      closed = true;
      return turns.take(() => bus.close());
    },
  };
}
