import { USB_ROUND_TRIP_MS } from '../../app/config/station-config.ts';
import { Nack } from '../../app/power/i2c.ts';
import { sleepUntil, type Clock } from '../../app/time/clock.ts';
import type { HidPort } from '../transports/hid.ts';
import { wireMs, type I2cWire } from './i2c-wire.ts';
import { never, type Mishap } from './mishaps.ts';

const STATUS = 0x10;
const GET_DATA = 0x40;
const IDLE = 0x00;
const ADDRESS_NACK = 0x25;
const WRITING = 0x41;
const AWAITING_RESTART = 0x45;
const READING = 0x50;
const STOPPING = 0x60;
const JAMMED = 0x62;

/** An MCP2221A as its HID reports show it, quirks included. */
export class SimMcp2221 {
  /** Some revisions start at 500 kHz. */
  divider = 22;
  sdaActivity = false;
  sdaHeldLow = false;
  refusesLastByte = false;

  private state = IDLE;
  private everUsed = false;
  private nackNext = false;
  private requested = 0;
  private transferred = 0;
  private outgoing: number[] = [];
  private incoming: number[] = [];
  private pointer: number[] = [];
  private now = 0;
  private wireFreeAt = -Infinity;

  constructor(private readonly wire: I2cWire) {}

  port(clock: Clock, check: () => Mishap | undefined, roundTripMs = USB_ROUND_TRIP_MS): HidPort {
    return {
      exchange: async ([reportNumber, ...request]) => {
        if (reportNumber !== 0 || request.length !== 64) throw new Error('A report is a zero and 64 bytes');
        const mishap = check();
        if (mishap === 'timeout') return never();
        this.nackNext ||= mishap === 'nack';
        const arrivesAt = clock.now() + roundTripMs / 2;
        // Only a report that moves the wires needs its own instant.
        if (request[0] !== STATUS && request[0] !== GET_DATA) await sleepUntil(clock, arrivesAt);
        if (mishap === 'glitch') throw new Error('The USB transfer failed');
        this.now = arrivesAt;
        const reply = Object.assign(Array<number>(64).fill(0), this.answer(request));
        await sleepUntil(clock, arrivesAt + roundTripMs / 2);
        return reply;
      },
      close: () => Promise.resolve(),
    };
  }

  /** Bytes are still going out, and their fate is not yet known. */
  private get clocking(): boolean {
    return this.now < this.wireFreeAt;
  }

  private answer(request: number[]): number[] {
    const [command = 0, low = 0, high = 0, address = 0] = request;
    if (command === STATUS) return this.status(request);
    if (command === GET_DATA) return this.getData();
    if (this.clocking) return [command, 0x01, WRITING];
    const restart = command === 0x92 || command === 0x93;
    if (this.state !== WRITING && this.state !== (restart ? AWAITING_RESTART : IDLE))
      return [command, 0x01, this.state];
    this.everUsed = true;
    this.requested = low | (high << 8);
    if (command & 1) this.move(address >> 1, this.pointer.splice(0), this.requested, 0x54);
    else this.write(command, address >> 1, request.slice(4));
    return [command, 0x00];
  }

  private write(command: number, address: number, chunk: number[]): void {
    this.outgoing.push(...chunk.slice(0, this.requested - this.outgoing.length));
    this.state = WRITING;
    if (this.outgoing.length < this.requested) return;
    const bytes = this.outgoing.splice(0);
    this.transferred = bytes.length - Number(this.refusesLastByte);
    if (command !== 0x94 || this.spoilt || !this.wire.answers(address)) return this.move(address, bytes, 0, IDLE);
    // The wire takes a pointer and its read as one transfer.
    this.pointer = bytes;
    this.state = AWAITING_RESTART;
  }

  private get spoilt(): boolean {
    return this.nackNext || this.sdaActivity || this.sdaHeldLow;
  }

  private move(address: number, write: number[], readLength: number, nextState: number): void {
    const { spoilt } = this;
    this.wireFreeAt = this.now + wireMs(Math.min(60, write.length + readLength));
    this.nackNext = false;
    this.state = this.sdaHeldLow ? 0x12 : ADDRESS_NACK;
    if (spoilt) return;
    try {
      this.incoming = this.wire.transfer(address, write, readLength);
      this.state = nextState;
    } catch (error) {
      if (!(error instanceof Nack)) throw error;
    }
  }

  private getData(): number[] {
    if (this.clocking) return [0x40, 0x41, READING, 127];
    if (this.state !== 0x54) return [0x40, 0x41, this.state, 127];
    const chunk = this.incoming.splice(0, 60);
    if (this.incoming.length === 0) this.state = IDLE;
    return [0x40, 0x00, this.state === IDLE ? 0x55 : 0x54, chunk.length, ...chunk];
  }

  private status([, , cancel, setSpeed, divider = 0]: number[]): number[] {
    const reply = [0x10, 0x00];
    // The reply to a cancel never shows idle.
    const state = cancel === 0x10 ? this.state || STOPPING : this.clocking ? WRITING : this.state;
    if (cancel === 0x10) {
      reply[2] = this.state === IDLE ? 0x11 : 0x10;
      this.state = this.everUsed && this.state !== JAMMED ? IDLE : JAMMED;
      this.sdaActivity = false;
      this.outgoing = [];
      this.pointer = [];
    }
    if (setSpeed === 0x20) {
      reply[3] = this.state === IDLE ? 0x20 : 0x21;
      if (this.state === IDLE) this.divider = divider;
    }
    const { requested, transferred } = this;
    return Object.assign(reply, {
      ...{
        8: state,
        9: requested & 0xff,
        10: requested >> 8,
        11: transferred & 0xff,
        12: transferred >> 8,
        14: this.divider,
      },
      ...{
        18: this.sdaActivity ? 8 : 0,
        20: state === ADDRESS_NACK ? 0x40 : 0,
        21: Number(this.everUsed),
        22: 1,
        23: Number(!this.sdaHeldLow),
      },
    });
  }
}
