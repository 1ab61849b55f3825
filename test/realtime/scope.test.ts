import { execFile } from 'node:child_process';
import { expect, it, onTestFinished } from 'vitest';
import { findOnPath } from '../../build/browser.js';
import { driverOf, settingsFor } from '../../native/drivers/list.ts';
import { SimRigolScope } from '../../native/sim-devices/rigol-scope.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { realTransports } from '../../native/transports/transports.ts';
import { onLoopback } from './ports.ts';

const clock = new RealClock();

/** At channel 1's socket, a square wave of 0.2 V and 1.1 V, with a period of 4 ms. */
const newScope = () =>
  new SimRigolScope(clock, {
    ...{ start: () => undefined, stop: () => undefined },
    socket: (channel) => (ms) => (channel === 1 ? (Math.abs(ms) % 4 < 2 ? 0.2 : 1.1) : 0),
  });

/** Of the samples on either side of 6.5 V. */
const levelsIn = (volts) =>
  [volts.filter((one) => one < 6.5), volts.filter((one) => one > 6.5)].map(
    (some) => some.reduce((a, b) => a + b) / some.length,
  );
const BEHIND_THE_PROBE = [expect.closeTo(2, 0.7), expect.closeTo(11, 0.7)];

it('has a simulated DS1054Z that sigrok-cli takes for a real one, and reads the right volts from', async ({ skip }) => {
  skip(!findOnPath(['sigrok-cli']), 'it needs sigrok-cli');
  const scope = newScope();
  for (const command of [':CHAN1:COUP DC', ':CHAN1:SCAL 2', ':CHAN1:OFFS -6']) scope.handle(command);
  const port = await onLoopback(scope, { wholeReplies: true });
  // libsigrok 0.5.2 leaves with an error about an incomplete read after the first block, so the samples are the test.
  const sigrok = (...args) =>
    new Promise((resolve) => {
      execFile(
        'sigrok-cli',
        ['-d', `rigol-ds:conn=tcp-raw/127.0.0.1/${port}`, ...args],
        { timeout: 30_000 },
        (_error, stdout) => resolve(stdout),
      );
    });
  expect(await sigrok('--scan')).toMatch(/Rigol DS1054Z.* 4 channels/);
  const lines = await sigrok('--channels', 'CH1', '--frames', '1', '-O', 'analog');
  const volts = [...lines.matchAll(/^CH1: (-?[\d.]+) V/gm)].map(([, value]) => Number(value));
  expect([volts.length, levelsIn(volts)]).toEqual([1200, BEHIND_THE_PROBE]);
  expect(scope.handle('SYST:ERR?')).toMatch(/^0,/);
});

it('downloads a deep capture in pieces, over real TCP', async () => {
  const channels = [{ channel: 1, reads: 'volts', rail: 'vcc', scale: 10 }];
  const settings = settingsFor('oscilloscope').parse({
    kind: 'rigol',
    host: '127.0.0.1',
    port: await onLoopback(newScope()),
    channels,
  });
  const scope = driverOf('oscilloscope', settings).open(settings, { transports: realTransports, clock });
  onTestFinished(() => scope.close());
  const capture = { ranges: { 'vcc-volts': { low: -2, high: 14 } }, spanMs: 100, leastPoints: 200_000 };
  const { values, stepMs } = (await (await scope.arm(capture, new AbortController().signal))())['vcc-volts'];
  expect([values.length, stepMs, levelsIn(values)]).toEqual([1_200_000, expect.closeTo(1e-4, 8), BEHIND_THE_PROBE]);
});
