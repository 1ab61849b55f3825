import { expect, it } from 'vitest';
import { Nack } from '../../app/power/i2c.ts';
import { sleep } from '../../app/time/clock.ts';
import { portOn } from '../../native/transports/hid.ts';
import { Mcp2221 } from '../../native/drivers/mcp2221.ts';
import { I2cWire } from '../../native/sim-devices/i2c-wire.ts';
import { SimMcp2221 } from '../../native/sim-devices/mcp2221.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';

async function open(speedHz = 100_000, quiet = false) {
  const clock = new VirtualClock();
  const received = [];
  const device = {
    answers: (address) => address === 0x50,
    write: (bytes) => received.push(bytes),
    read: (length) => [...Array(length).keys()],
  };
  const chip = new SimMcp2221(new I2cWire(() => [device]));
  const port = chip.port(clock, () => undefined);
  const reports = [];
  const exchange = (report) => (
    reports.push(
      Buffer.from(report)
        .toString('hex')
        .slice(2)
        .replace(/(00)+$/, ''),
    ),
    port.exchange(report)
  );
  return { clock, chip, received, reports, bus: await Mcp2221.open({ ...port, exchange }, clock, speedHz, quiet) };
}

it.each([
  [100_000, '76'],
  [400_000, '1c'],
])('sets %i Hz at once, and never cancels an unused engine', async (speedHz, divider) => {
  expect((await open(speedHz)).reports).toEqual(['10', `10000020${divider}`]);
});

it('reads a register with a repeated START', async () => {
  const { bus, reports } = await open();
  expect(await bus.read(0x50, 2, 0x12)).toEqual([0, 1]);
  expect(reports.slice(2)).toEqual(['10', '940100a012', '10', '930200a1', '40']);
});

it('moves more than 60 bytes in chunks', async () => {
  const { bus, received } = await open();
  const bytes = [...Array(130).keys()];
  await bus.write(0x50, bytes);
  expect([received, await bus.read(0x50, 130)]).toEqual([[bytes], bytes]);
});

it('finds a NACK that the write’s own reply hides, and carries on', async () => {
  const { bus, chip } = await open();
  await expect(bus.write(0x51, [1])).rejects.toMatchObject({ phase: 'address' });
  await expect(bus.read(0x51, 1)).rejects.toMatchObject({ phase: 'address' });
  chip.refusesLastByte = true;
  await expect(bus.write(0x50, [1, 2])).rejects.toMatchObject({ phase: 'data' });
  expect(await bus.read(0x50, 1)).toEqual([0]);
});

it('cancels after activity on an idle bus, refuses empty transfers, and explains a held line', async () => {
  const { bus, chip } = await open();
  await bus.write(0x50, [1]);
  chip.sdaActivity = true;
  expect(await bus.read(0x50, 1)).toEqual([0]);
  await expect(bus.read(0x50, 0)).rejects.toThrow(/empty read/);
  chip.sdaHeldLow = true;
  await expect(bus.write(0x50, [1])).rejects.toThrow(/held low.*power-cycle/);
});

it('asks for the status again after a cancel, whose own reply never shows idle', async () => {
  const { bus, reports } = await open();
  await expect(bus.write(0x51, [1])).rejects.toBeInstanceOf(Nack);
  expect(reports.slice(-2)).toEqual(['100010', '10']);
});

it('saves round trips on a quiet bus, but not after a pause or a failure', async () => {
  const { bus, reports, clock } = await open(100_000, true);
  const commands = async (work) => {
    reports.length = 0;
    await work();
    return reports.map((report) => report.slice(0, 2)).join(' ');
  };
  await bus.write(0x50, [1]);
  expect([await commands(() => bus.write(0x50, [1])), await commands(() => bus.read(0x50, 2, 1))]).toEqual([
    '90 10',
    '94 93 40',
  ]);
  await sleep(clock, 100);
  expect(await commands(() => bus.read(0x50, 2))).toBe('10 91 40');
  await expect(bus.read(0x51, 2, 1)).rejects.toMatchObject({ phase: 'address' });
  expect(await commands(() => bus.write(0x50, [1]))).toBe('10 90 10');
});

it.each([
  [false, [1000]],
  [true, [0, 0, 0]],
])('with polledReads %s, waits on the device for %j ms', async (polled, expected) => {
  const waits = [];
  const read = async (ms) => (waits.push(ms) < 3 && ms === 0 ? undefined : Buffer.from([0x10]));
  expect([await portOn({ write: async () => 65, read }, polled).exchange([0, 0x10]), waits]).toEqual([
    [0x10],
    expected,
  ]);
});
