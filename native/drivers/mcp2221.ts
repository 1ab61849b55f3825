import { z } from 'zod';
import { USB_ROUND_TRIP_MS } from '../../app/config/station-config.ts';
import { hex } from '../../app/files/schema-parts.ts';
import { Nack } from '../../app/power/i2c.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import { SimMcp2221 } from '../sim-devices/mcp2221.ts';
import type { I2cTransport } from '../transports/guarded-bus.ts';
import type { HidPort } from '../transports/hid.ts';
import { deadlineMs, defineDriver } from './driver.ts';

const COMMAND = { status: 0x10, getData: 0x40, write: 0x90, read: 0x91, readRepeated: 0x93, writeNoStop: 0x94 };
const STATE = { idle: 0x00, addressNack: 0x25, awaitingRestart: 0x45, dataMore: 0x54, dataLast: 0x55 };
const TIMEOUT_STATES = [0x12, 0x17, 0x23, 0x33, 0x44, 0x52, 0x62];
/** Offsets in a status reply. */
const AT = {
  speedResult: 3,
  state: 8,
  requested: 9,
  transferred: 11,
  sdaActivity: 18,
  nack: 20,
  everUsed: 21,
  scl: 22,
  sda: 23,
};

const SDA_MOVED = 8;
const REPORT_BYTES = 64;
const CHUNK_BYTES = 60;
const MAX_POLLS = 50;
const CANCEL_TRIES = 3;
const CANCEL_PAUSE_MS = 10;
/** On a quiet bus, a transfer that ended this recently vouches for the engine, which saves the next a round trip. */
const VOUCHES_FOR_MS = 100;

type Reply = (offset: number) => number;

/**
 * I2C over USB. Its GP pins are never used: they idle high from plug-in, so they must not drive an enable.
 * The caller serialises transfers, gives them deadlines, and reopens the adapter after a failure.
 */
export class Mcp2221 implements I2cTransport {
  private closed = false;
  private idleAt = -Infinity;

  private constructor(
    private readonly hid: HidPort,
    private readonly clock: Clock,
    private readonly quiet: boolean,
  ) {}

  static async open(hid: HidPort, clock: Clock, speedHz: number, quiet = false): Promise<Mcp2221> {
    const adapter = new Mcp2221(hid, clock, quiet);
    try {
      await adapter.makeIdle();
      // Always, since some revisions start at 500 kHz.
      const reply = await adapter.send([COMMAND.status, 0, 0, 0x20, Math.round(12e6 / speedHz) - 2]);
      if (reply(AT.speedResult) !== 0x20)
        throw new Error('The MCP2221A refused its speed. Unplug it and plug it in again');
      return adapter;
    } catch (error) {
      await adapter.close();
      throw error;
    }
  }

  async write(address: number, bytes: readonly number[]): Promise<void> {
    await this.makeIdle();
    await this.put(COMMAND.write, address, bytes);
    const status = await this.acknowledged(address, STATE.idle);
    if (status(AT.sdaActivity) !== SDA_MOVED) this.idleAt = this.clock.now();
  }

  async read(address: number, length: number, pointer?: number): Promise<number[]> {
    if (length < 1) throw new Error('An empty read can hang the bus');
    await this.makeIdle();
    if (pointer !== undefined) {
      await this.put(COMMAND.writeNoStop, address, [pointer]);
      // The fixture's chips take any pointer, and a silent address makes the adapter refuse the read that follows.
      if (!this.quiet) await this.acknowledged(address, STATE.awaitingRestart);
    }
    const command = pointer === undefined ? COMMAND.read : COMMAND.readRepeated;
    await this.start([command, length & 0xff, length >> 8, (address << 1) | 1], address);

    const data: number[] = [];
    for (let polls = 0; polls < MAX_POLLS; polls++) {
      const reply = await this.send([COMMAND.getData]);
      const state = reply(2);
      await this.checkState(state, address);
      if (reply(1) !== 0 || reply(3) > CHUNK_BYTES || (state !== STATE.dataMore && state !== STATE.dataLast)) continue;
      data.push(...Array.from({ length: reply(3) }, (_, index) => reply(4 + index)));
      if (state === STATE.dataLast) break;
    }
    if (data.length !== length) throw new Error(`The MCP2221A read ${data.length} of ${length} bytes`);
    this.idleAt = this.clock.now();
    return data;
  }

  close(): Promise<void> {
    this.closed = true;
    return this.hid.close();
  }

  private async put(command: number, address: number, bytes: readonly number[]): Promise<void> {
    if (bytes.length === 0) throw new Error('An empty write can hang the bus');
    const header = [command, bytes.length & 0xff, bytes.length >> 8, address << 1];
    for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
      await this.start([...header, ...bytes.slice(offset, offset + CHUNK_BYTES)], address);
    }
  }

  /** A reply of 0 says only that the adapter took the command. The ACK shows in the status afterwards. */
  private async acknowledged(address: number, finalState: number): Promise<Reply> {
    for (let polls = 0; polls < MAX_POLLS; polls++) {
      const status = await this.send([COMMAND.status]);
      await this.checkState(status(AT.state), address);
      if (status(AT.state) !== finalState) continue;
      const word = (offset: number) => status(offset) | (status(offset + 1) << 8);
      // The state after a refused data byte is undocumented, so the two lengths are compared too.
      if (word(AT.transferred) === word(AT.requested) && !(status(AT.nack) & 0x40)) return status;
      await this.cancel();
      throw new Nack(address, 'data');
    }
    throw new Error('The MCP2221A stayed busy');
  }

  private async start(request: number[], address: number): Promise<void> {
    for (let polls = 0; polls < MAX_POLLS; polls++) {
      const reply = await this.send(request);
      if (reply(1) === 0) return;
      await this.checkState(reply(2), address);
    }
    throw new Error('The MCP2221A stayed busy');
  }

  private async checkState(state: number, address: number): Promise<void> {
    if (state !== STATE.addressNack && !TIMEOUT_STATES.includes(state)) return;
    await this.cancel();
    if (state === STATE.addressNack) throw new Nack(address, 'address');
    throw new Error(`The MCP2221A timed out in state ${hex(state)}. Check the pull-ups`);
  }

  /** Activity on SDA while the engine is idle, such as an isolator switching, would corrupt the next transfer. */
  private async makeIdle(): Promise<void> {
    const vouched = this.quiet && this.clock.now() - this.idleAt < VOUCHES_FOR_MS;
    this.idleAt = -Infinity;
    if (vouched) return;
    const status = await this.send([COMMAND.status]);
    // Cancelling an engine that has never run can jam it until a reset.
    if (status(AT.everUsed) === 0) return;
    if (status(AT.state) !== STATE.idle || status(AT.sdaActivity) === SDA_MOVED) await this.cancel();
  }

  private async cancel(): Promise<void> {
    for (let tries = 0; tries < CANCEL_TRIES; tries++) {
      await this.send([COMMAND.status, 0, 0x10]);
      // The reply to the cancel still shows the state before it.
      const status = await this.send([COMMAND.status]);
      if (status(AT.state) === STATE.idle && status(AT.scl) === 1 && status(AT.sda) === 1) return;
      await sleep(this.clock, CANCEL_PAUSE_MS);
    }
    throw new Error(
      'SDA or SCL is held low, which the adapter cannot clear. Check the pull-ups, and power-cycle the device that holds it',
    );
  }

  private async send(request: number[]): Promise<Reply> {
    // A transfer that missed its deadline must not carry on beside the next one.
    if (this.closed) throw new Error('The MCP2221A is closed');
    const reply = await this.hid.exchange([0, ...request, ...Array<number>(REPORT_BYTES - request.length).fill(0)]);
    if (reply.length !== REPORT_BYTES || reply[0] !== request[0]) throw new Error('The MCP2221A answered out of turn');
    return (offset) => reply[offset] ?? 0;
  }
}

export const mcp2221 = defineDriver('adapter', {
  kind: 'mcp2221',
  keys: {
    serialNumber: z.string('Put it in quotes, to keep its leading zeros').min(1).optional(),
    speedHz: z.int().min(47_000).max(400_000).default(100_000),
    deadlineMs: deadlineMs(100),
    polledReads: z.boolean().optional().describe('For a PC on which timed reads are slow. It keeps a core busy'),
  },
  name: 'MCP2221A',
  pace: { usualTripMs: USB_ROUND_TRIP_MS, trips: { plain: 2, register: 3 } },
  port: ({ serialNumber }) => serialNumber,
  open: async ({ serialNumber, speedHz, polledReads }, { transports, clock }, quiet) =>
    Mcp2221.open(await transports.hid(serialNumber, polledReads), clock, speedHz, quiet),
  simulate({ serialNumber }, ports, name, wire) {
    const adapter = new SimMcp2221(wire);
    ports.hids.set(serialNumber, () => adapter.port(ports.clock, ports.mishaps.open(name), ports.usbRoundTripMs));
  },
});
