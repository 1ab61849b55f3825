import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_SCAN_LENGTH } from '../../app/labels/clean.ts';
import { Nack } from '../../app/power/i2c.ts';
import { StationFault } from '../../app/text/errors.ts';
import { sleep } from '../../app/time/clock.ts';
import { Ca410 } from '../../native/drivers/ca410.ts';
import { N5700 } from '../../native/drivers/keysight-n5700.ts';
import { Mcp2221 } from '../../native/drivers/mcp2221.ts';
import { dp800 } from '../../native/drivers/rigol-dp800.ts';
import { ScpiSupply } from '../../native/drivers/scpi-supply.ts';
import { SerialScanner } from '../../native/drivers/serial-scanner.ts';
import { printLabel } from '../../native/drivers/zpl-printer.ts';
import { SimCa410 } from '../../native/sim-devices/ca410.ts';
import { SimDp800 } from '../../native/sim-devices/dp800.ts';
import { I2cWire } from '../../native/sim-devices/i2c-wire.ts';
import { SimMcp2221 } from '../../native/sim-devices/mcp2221.ts';
import { SimN5745 } from '../../native/sim-devices/n5745.ts';
import { textStream } from '../../native/sim-devices/text-device.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { Connection } from '../../native/transports/connection.ts';
import { parseNumber, TextChannel } from '../../native/transports/text-channel.ts';
import { anyCharacter, chunkSizes, chunksOf, mutated, runs } from '../support/fuzz.ts';
import { replyPiece, tampering, tamperWith } from '../support/tampering.ts';

// A hang fails too: every wait is on a virtual clock, so a promise that is left pending times the test out.
const LIMIT = { timeout: 300_000 };

/** A connection wraps whatever is thrown, so a crash has to be recognised by the engine's wording. */
const CRASH = /Cannot read|is not a function|not iterable|not defined|Invalid (array|string)|call stack/;

function stationFault(error) {
  expect(error).toBeInstanceOf(StationFault);
  expect(error.message).not.toMatch(CRASH);
}

const plainError = (error) => expect(error.constructor).toBe(Error);

function fedStream() {
  const stream = {
    listen: (given) => (stream.listener = given),
    write: async () => undefined,
    close: async () => undefined,
  };
  stream.feed = (bytes, sizes) => chunksOf(bytes, sizes).forEach((chunk) => stream.listener.data(chunk));
  return stream;
}

describe('line framing', LIMIT, () => {
  it('gives the first line however the bytes are split, or says that it has no end', async () => {
    const text = mutated(fc.constantFrom('OK00,1\r', '\n12.000\r\n', 'ON\nOFF\n'), replyPiece, 5);
    const property = fc.asyncProperty(text, chunkSizes, async (sent, sizes) => {
      const stream = fedStream();
      const bytes = Buffer.from(`${sent}.\n`);
      const channel = new TextChannel(stream, '\n');
      stream.feed(Buffer.from('stale\nhalf'), sizes);
      const reply = channel.query('?');
      stream.feed(bytes, sizes);
      const [first] = /[^\r\n]+/.exec(bytes.toString('latin1'));
      await (first.length > 4096 ? expect(reply).rejects.toThrow(/no end/) : expect(reply).resolves.toBe(first));
    });
    await fc.assert(property, runs(500));
  });

  it('takes only a finite decimal for a number', () => {
    const property = fc.property(
      mutated(fc.constantFrom('12.000', '+2.40000E+01', '-0.063188', ''), replyPiece),
      (text) => {
        let value;
        try {
          value = parseNumber(text);
        } catch (error) {
          return void plainError(error);
        }
        expect([Number.isFinite(value), value]).toEqual([true, parseFloat(text)]);
      },
    );
    fc.assert(property, runs(2000));
  });
});

describe('a CA-410', LIMIT, () => {
  function open() {
    const clock = new VirtualClock();
    const device = new SimCa410({
      light: () => ({ lv: 350, x: 0.28, y: 0.29 }),
      flicker: () => 12.5,
      silent: () => false,
    });
    return {
      device,
      probe: new Ca410('SIM', { serial: async () => textStream(device, '\r', clock, () => undefined) }, clock),
    };
  }

  it('gives numbers or a station fault for garbled replies, and then recovers', async () => {
    const property = fc.asyncProperty(tampering(15), async (edits) => {
      const { device, probe } = open();
      const restore = tamperWith(device, edits);
      for (const read of [() => probe.light(), () => probe.flicker()])
        await read().then(
          (reading) => expect(Object.values(reading).filter((value) => Math.abs(value) === Infinity)).toEqual([]),
          stationFault,
        );
      restore();
      expect(await probe.flicker()).toEqual({ lv: 350, percent: 12.5 });
    });
    await fc.assert(property, runs(500));
  });

  it('never takes another field for the flicker when a comma is gained or lost', async () => {
    const good = 'OK00,P1,0,0.2800000,0.2900000,350.00000,+0.01,12.500000';
    const gained = [...good]
      .map((_, at) => `${good.slice(0, at)},${good.slice(at + 1)}`)
      .filter((reply) => reply !== good);
    const lost = [...good.matchAll(/,/g)].map(({ index }) => good.slice(0, index) + good.slice(index + 1));
    for (const reply of [...gained, ...lost]) {
      const { device, probe } = open();
      const handle = device.handle.bind(device);
      device.handle = (line) => (line === 'MES,1' ? reply : handle(line));
      await expect(probe.flicker(), reply).rejects.toBeInstanceOf(StationFault);
    }
  });
});

describe.each([
  ['DP832', SimDp800, dp800({ channel: 1, maxA: 3 })],
  ['N5745A', SimN5745, N5700],
])('a %s', LIMIT, (_name, Device, dialect) => {
  it('is on only at the wanted setting, whatever it replies, and then recovers', async () => {
    const setting = { volts: 12, limitA: 2, protectV: 13.2 };
    const property = fc.asyncProperty(tampering(16), async (edits) => {
      const clock = new VirtualClock();
      const device = new Device(clock);
      const [output] = device.outputs;
      const connect = async () =>
        new TextChannel(
          textStream(device, '\n', clock, () => undefined),
          '\n',
        );
      const supply = new ScpiSupply(new Connection('Supply', connect, clock), dialect, 3, clock);
      const restore = tamperWith(device, edits);
      await supply.prepare(setting).then(() => expect(output.on).toBe(true), stationFault);
      if (output.on) expect(output).toMatchObject({ volts: 12, limitA: 2 });
      await supply.trippedOnCurrent().then((tripped) => expect(tripped).toBeTypeOf('boolean'), stationFault);
      await supply.off().then(() => expect(output.on).toBe(false), stationFault);
      restore();
      await supply.prepare(setting);
      expect(output).toMatchObject({ on: true, volts: 12 });
    });
    await fc.assert(property, runs(300));
  });
});

describe('an MCP2221A', LIMIT, () => {
  it('moves the bytes asked for, or names the address that refused, or gives up in bounded time', async () => {
    const edit = fc.record({
      from: fc.nat(12),
      lasting: fc.constantFrom(1, 1, 3, Infinity),
      offset: fc.constantFrom(0, 1, 1, 2, 2, 3, 8, 9, 11, 18, 20, 21, 22, 23, 64),
      value: fc.oneof(fc.constantFrom(0, 1, 8, 0x25, 0x25, 0x41, 0x45, 0x54, 0x55, 0x62, 60, 61, 127), fc.nat(255)),
    });
    const transfer = fc.record({
      kind: fc.constantFrom('write', 'read', 'register'),
      length: fc.constantFrom(1, 2, 60, 61, 130),
    });
    const property = fc.asyncProperty(
      fc.array(edit, { minLength: 1, maxLength: 5 }),
      transfer,
      async (edits, { kind, length }) => {
        const clock = new VirtualClock();
        const device = { answers: () => true, write: () => undefined, read: (count) => Array(count).fill(7) };
        const port = new SimMcp2221(new I2cWire(() => [device])).port(clock, () => undefined);
        let turn = -3;
        const exchange = async (report) => {
          const reply = [...(await port.exchange(report))];
          turn++;
          for (const { from, lasting, offset, value } of edits)
            if (turn >= from && turn < from + lasting) reply[offset] = value;
          return reply;
        };
        const bus = await Mcp2221.open({ ...port, exchange }, clock, 100_000);
        const moved =
          kind === 'write'
            ? bus.write(0x50, Array(length).fill(1))
            : bus.read(0x50, length, kind === 'read' ? undefined : 0x12);
        await moved.then(
          (bytes) => expect(bytes?.length).toBe(kind === 'write' ? undefined : length),
          (error) => (error instanceof Nack ? expect(error.message).toContain('0x50') : plainError(error)),
        );
        expect(turn).toBeLessThan(250);
      },
    );
    await fc.assert(property, runs(2000));
  });

  it('names the address when a read is turned away with a NACK', async () => {
    const reply = (bytes) => Object.assign(Array(64).fill(0), bytes);
    const exchange = async ([, command]) =>
      reply(command === 0x91 ? [0x91, 0x01, 0x25] : { 0: command, 3: 0x20, 22: 1, 23: 1 });
    const bus = await Mcp2221.open({ exchange, close: async () => undefined }, new VirtualClock(), 100_000);
    await expect(bus.read(0x4f, 1)).rejects.toThrow(/0x4F/);
  });
});

describe('a ZPL printer', LIMIT, () => {
  it('has printed only if its status shows all four flags clear', async () => {
    const status = (paperOut) => `\x02030,${paperOut},0,1245,000,0\x03\r\n\x02001,0,0,0,1,2\x03\r\n\x021234,0\x03\r\n`;
    const piece = fc.oneof(fc.constantFrom(...'\x02\x03,01', 'x'.repeat(2000)), anyCharacter);
    const reply = mutated(fc.constantFrom(status(0), status(1), '\x03\x03\x03', ''), piece);
    const property = fc.asyncProperty(reply, chunkSizes, async (text, sizes) => {
      const stream = fedStream();
      const printed = printLabel(stream, '^XA^XZ', new VirtualClock());
      stream.feed(Buffer.from(text), sizes);
      await printed.then(() => expect(text).toMatch(/,0,0\b[^]*,0,0\b/), plainError);
    });
    await fc.assert(property, runs(500));
  });
});

describe('a serial scanner', LIMIT, () => {
  async function open() {
    const clock = new VirtualClock();
    const [streams, scans] = [[], []];
    const connect = async () => {
      const stream = fedStream();
      // As a real port does, it reports being closed.
      stream.close = async () => stream.listener.ended(new Error('Closed'));
      streams.push(stream);
      return stream;
    };
    const scanner = new SerialScanner(
      connect,
      clock,
      (text) => scans.push(text),
      () => undefined,
    );
    await sleep(clock, 1);
    return { clock, streams, scans, scanner };
  }

  it('gives bounded scans for any bytes, and then each scan once however it is split', async () => {
    const noise = fc
      .tuple(fc.uint8Array({ maxLength: 30 }), fc.constantFrom(1, 40))
      .map(([bytes, times]) => Buffer.concat(Array(times).fill(bytes)));
    const text = fc.constantFrom('AB12C345BJ10042', 'ＡＢ１２Ｃ３４５ＢＪ１００４２', ']C0T3ABCDEFGH12');
    const sent = fc.array(fc.tuple(text, fc.constantFrom('\r', '\n', '\r\n', '\t', '\x03\r\n', '')), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.asyncProperty(noise, sent, chunkSizes, async (bytes, wanted, sizes) => {
      const { clock, streams, scans } = await open();
      streams[0].feed(bytes, sizes);
      await sleep(clock, 200);
      for (const scan of scans.splice(0)) expect([...scan].length).toBeLessThanOrEqual(MAX_SCAN_LENGTH + 1);
      for (const [scan, end] of wanted) {
        streams[0].feed(Buffer.from(scan + end), sizes);
        if (!end) await sleep(clock, 200);
      }
      expect(scans).toEqual(wanted.map(([scan]) => scan));
    });
    await fc.assert(property, runs(500));
  });

  it('reopens its port once after an error', async () => {
    const { clock, streams, scanner } = await open();
    streams[0].listener.ended(new Error('Framing error'));
    await sleep(clock, 20_000);
    await scanner.close();
    expect([streams.length, scanner.trouble]).toEqual([2, undefined]);
  });
});
