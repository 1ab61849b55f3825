import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { fixtureSchema } from '../../native/fixture/fixture-config.ts';
import { findOnPath } from '../../build/browser.js';
import { Hardware } from '../../native/fixture/hardware.ts';
import { realTransports } from '../../native/transports/transports.ts';
import { SimDp800 } from '../../native/sim-devices/dp800.ts';
import { SimN5745 } from '../../native/sim-devices/n5745.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { FIXED_FIXTURE } from '../support/fixtures.ts';
import { onLoopback, onPseudoTerminal } from './ports.ts';

const TWELVE = { volts: 12, limitA: 2, protectV: 13.2 };
const clock = new RealClock();

function realDriver(supply) {
  const hardware = new Hardware(
    fixtureSchema.parse({ ...FIXED_FIXTURE, vcc: { ...FIXED_FIXTURE.vcc, supply } }),
    realTransports,
    clock,
  );
  onTestFinished(() => hardware.close());
  return hardware.fixture.rails.vcc.supply;
}

it('drives a supply through the real serialport, and again after it is unplugged', async ({ skip }) => {
  skip(!findOnPath(['socat']), 'it needs socat');
  const device = new SimDp800(clock);
  const { link, unplug } = await onPseudoTerminal(device, '\r\n');
  const supply = realDriver({ kind: 'rigol-dp800', serialPort: link });
  await supply.prepare(TWELVE);
  expect(device.outputs[0]).toMatchObject({ on: true, volts: 12, ovp: { on: true, level: 13.2 } });

  await unplug();
  await expect(supply.off()).rejects.toThrow(/cannot be opened.*plugged in/);
  await onPseudoTerminal(device, '\r\n', link);
  await supply.off();
  expect(device.outputs[0].on).toBe(false);
});

it('drives a supply over real TCP', async () => {
  const device = new SimN5745(clock);
  await realDriver({ kind: 'keysight-n5700', host: '127.0.0.1', port: await onLoopback(device) }).prepare(TWELVE);
  expect(device.outputs[0]).toMatchObject({ on: true, volts: 12, limitA: 2 });
});

it('has a simulated DP832 that sigrok-cli takes for a real one', async ({ skip }) => {
  skip(!findOnPath(['sigrok-cli']), 'it needs sigrok-cli');
  const device = new SimDp800(clock);
  // sigrok takes whatever one read returns for the whole reply.
  const port = await onLoopback(device, { wholeReplies: true });
  const sigrok = async (...args) =>
    (await promisify(execFile)('sigrok-cli', ['-d', `scpi-pps:conn=tcp-raw/127.0.0.1/${port}`, ...args])).stdout;
  await sigrok('-g', '1', '--config', 'voltage_target=12.001', '--set');
  await sigrok('-g', '1', '--config', 'enabled=on', '--set');
  expect(Number(await sigrok('-g', '1', '--get', 'voltage_target'))).toBeCloseTo(12.001, 4);
  expect(await sigrok('--samples', '1')).toMatch(/V1: 12.00/);
  expect([device.outputs[0].on, device.handle('SYST:ERR?')]).toEqual([true, '0,"No error"']);
});
