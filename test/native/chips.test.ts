import { expect, it } from 'vitest';
import { Nack } from '../../app/power/i2c.ts';
import { Ina226 } from '../../native/drivers/ina226.ts';
import { max31790 } from '../../native/drivers/max31790.ts';
import { Pca9685 } from '../../native/drivers/pca9685.ts';
import { ExpanderIo } from '../../native/drivers/tca9555.ts';
import { REFERENCE_FIXTURE } from '../../native/fixture/fixture-config.ts';
import { simulatedI2cDev } from '../../native/sim-devices/i2c-dev.ts';
import { I2cWire } from '../../native/sim-devices/i2c-wire.ts';
import { SimIna226 } from '../../native/sim-devices/ina226.ts';
import { SimMax31790 } from '../../native/sim-devices/max31790.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { translateError } from '../../native/transports/i2c-dev-port.ts';

function recordingBus(registers) {
  const writes = [];
  const bus = {
    failing: false,
    writes,
    async write(address, bytes) {
      if (bus.failing) throw new Nack(address, 'address');
      writes.push(Buffer.from([address, ...bytes]).toString('hex'));
    },
    read: async (_address, _length, pointer) => registers[pointer],
  };
  return bus;
}

it('starts a PCA9685 with All Call off and its prescaler written asleep', async () => {
  const bus = recordingBus({ 0xfe: [0x25] });
  const pwm = new Pca9685(bus, { address: 0x42, channel: 0, oscillatorHz: 25e6 }, new VirtualClock());
  await pwm.prepare({ min: 150, typ: 160, max: 170 });
  await pwm.setDuty(50);
  await pwm.setDuty(100);
  await pwm.off();
  expect(bus.writes).toEqual([
    '42fd10',
    '420030',
    '420104',
    '42fe25',
    '420020',
    '420600000008',
    '420600100000',
    '420910',
  ]);
});

it('sets a TCA9555’s latch before its direction', async () => {
  const bus = recordingBus({ 0x06: [0xff, 0xff], 0x00: [0xff, 0xff] });
  expect(await new ExpanderIo(bus, REFERENCE_FIXTURE).attach()).toEqual([]);
  expect(bus.writes.slice(0, 3)).toEqual(['20020000', '20040000', '200600c0']);
});

it('never lets a later write finish a failed "on"', async () => {
  const bus = recordingBus({});
  const io = new ExpanderIo(bus, REFERENCE_FIXTURE);
  bus.failing = true;
  await expect(io.set({ vcc: true })).rejects.toThrow(/0x20/);
  bus.failing = false;
  await io.set({ heartbeat: true });
  expect(bus.writes).toEqual(['20020020']);
});

it('reads an INA226 high byte first, with a signed shunt', async () => {
  // 9584 × 1.25 mV, and −8000 × 2.5 µV across 2 mΩ.
  const meter = new Ina226(
    recordingBus({ 2: [0x25, 0x70], 1: [0xe0, 0xc0], 0xfe: [0x12, 0x34] }),
    0x40,
    0.002,
    new VirtualClock(),
  );
  expect(await meter.volts()).toBeCloseTo(11.98);
  expect(await meter.amps()).toBeCloseTo(-10);
  await expect(meter.attach()).rejects.toThrow(/not an INA226/);
});

it('takes any revision of an INA226, and no other chip of its maker', async () => {
  const identify = (die) =>
    new Ina226(recordingBus({ 0xfe: [0x54, 0x49], 0xff: die }), 0x40, 0.01, new VirtualClock()).identify();
  await expect(identify([0x22, 0x61])).resolves.toBeUndefined();
  await expect(identify([0x22, 0x70])).rejects.toThrow(/not an INA226.*0x2270/);
});

it('takes i2c-bus errors by their absolute errno, and says how to fix them', () => {
  const translated = (errno) => translateError({ errno, code: '' }, '/dev/i2c-7', 0x70);
  expect([-6, 6, 121, -121].map((errno) => translated(errno).phase)).toEqual([
    'address',
    'address',
    'unknown',
    'unknown',
  ]);
  expect(translated(-2).message).toMatch(/modprobe i2c-dev/);
  expect(translated(-13).message).toMatch(/usermod -aG i2c/);
});

it('never fires a real timer early', async () => {
  const clock = new RealClock();
  const lateness = Array.from({ length: 400 }, (_, index) => {
    const deadline = clock.now() + index * 0.37;
    return new Promise((resolve) => clock.at(deadline, () => resolve(clock.now() - deadline)));
  });
  expect(Math.min(...(await Promise.all(lateness)))).toBeGreaterThanOrEqual(0);
});

it('sets a MAX31790 to a frequency that it has, with no ramp, and to nine bits of duty', async () => {
  const chip = new SimMax31790(0x2f, 4, () => undefined);
  const written = [];
  const bus = {
    write: async (_address, bytes) => (written.push(bytes), chip.write(bytes)),
    read: async (_address, length, pointer) => (chip.write([pointer]), chip.read(length)),
  };
  const pwm = max31790.open({ address: 0x2f, channel: 4 }, { bus });
  await pwm.prepare({ min: 4000, typ: 4100, max: 30_000 });
  expect([written, await pwm.isOn()]).toEqual([
    [
      [0x48, 0, 0],
      [0x06, 0],
      [0x0c, 0x40],
      [0x01, 0x99],
      [0x00, 0x20],
    ],
    false,
  ]);
  for (const percent of [100, 20, 0.2]) await pwm.setDuty(percent);
  expect([written.slice(-3), await pwm.isOn()]).toEqual([
    [
      [0x48, 0xff, 0x80],
      [0x48, 0x33, 0],
      [0x48, 0, 0x80],
    ],
    true,
  ]);

  bus.read = async () => [0xff];
  await expect(pwm.prepare({ min: 4000, typ: 5000, max: 6000 })).rejects.toThrow(/MAX31790 at 0x2F.*register 0x06/);
});

it('makes several edges in one transfer, in order, and leaves a second chip alone if the first fails', async () => {
  const bus = recordingBus({});
  const outputs = {
    ...REFERENCE_FIXTURE.outputs,
    vgl: { address: 0x22, pin: 0, active: 'high' },
    stackRed: { address: 0x22, pin: 1, active: 'high' },
  };
  const io = new ExpanderIo(bus, { ...REFERENCE_FIXTURE, outputs });
  await io.set({ vgl: true, options: true, video: true });
  expect(bus.writes.splice(0)).toEqual(['22020100', '200208000c00']);
  bus.failing = true;
  await expect(io.set({ video: false, vgl: false })).rejects.toThrow(/0x20/);
  bus.failing = false;
  await io.set({ stackRed: true });
  expect(bus.writes).toEqual(['22020300']);
});

it('does not take the configuration of an INA226 that has reset for its current', async () => {
  const clock = new VirtualClock();
  const chip = new SimIna226(0x40, 0.01, clock, () => ({ volts: 12, amps: 1 }));
  const meter = new Ina226(
    simulatedI2cDev(new I2cWire(() => [chip]), clock, () => undefined),
    0x40,
    0.01,
    clock,
  );
  await meter.attach();
  await meter.amps();
  chip.reset();
  expect(await meter.amps()).toBeCloseTo(1);
});
