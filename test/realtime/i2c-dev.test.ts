import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { findOnPath } from '../../build/browser.js';
import { startCli } from '../support/cli.ts';
import { brokenRules, DEMO_OFF, DEMO_ON, SERIAL } from '../support/datasheets.ts';
import { outsideBench, standInMissing } from './outside-bench.ts';

const MODEL = 'V420DK1-PS1';

// A loaded machine can stall past T2's 50 ms, which the station rightly calls an error.
it(
  'carries a whole run through the real i2c-bus addon, with the same demo bytes as i2ctransfer',
  { retry: 2 },
  async ({ skip }) => {
    const i2ctransfer = findOnPath(['i2ctransfer']);
    skip(Boolean(standInMissing) || !i2ctransfer, standInMissing || 'it needs i2ctransfer, from i2c-tools');
    const bench = outsideBench(MODEL, [
      { type: 'supply-current', patterns: ['black', 'stripe', 'white'] },
      { type: 'local-dimming' },
      { type: 'visual', patterns: ['white'] },
    ]);
    const station = await bench.run(SERIAL);
    station.go();
    const { stdout, status } = await station.ended;
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { outcome: 'pass', simulated: false }]);
    expect([bench.sim.connector.referee.violations, brokenRules(MODEL, bench.trace)]).toEqual([[], []]);

    const ours = bench.panelBytes.splice(0);
    for (const bytes of [DEMO_ON, DEMO_OFF]) {
      // The panel is off by now, so the tool sees a NACK. Its bytes are on the wire all the same.
      await expect(
        promisify(execFile)(i2ctransfer, ['-y', '92', 'w9@0x70', ...bytes.map(String)], { env: bench.env }),
      ).rejects.toThrow(/No such device/);
    }
    expect([ours, ours.length]).toEqual([bench.panelBytes, 2]);
  },
);

it('says how to fix a missing bus', async ({ skip }) => {
  skip(Boolean(standInMissing), standInMissing);
  const { env, data } = outsideBench(MODEL);
  const { stdout, status } = await startCli(['doctor', '--data', data], {
    env: { ...env, I2C_STANDIN: `${data}/nothing` },
  }).ended;
  expect([status, stdout]).toEqual([
    3,
    expect.stringMatching(/FIX +Fixture bus.*\/dev\/i2c-91 does not exist.*modprobe i2c-dev/),
  ]);
});
