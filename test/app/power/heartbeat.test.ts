import { describe, expect, it } from 'vitest';
import { Heartbeat } from '../../../app/power/heartbeat.ts';
import { openRig } from '../../support/rig.ts';

/** With a watchdog of a second. `at` gives the levels that a call at that time writes. */
function heartbeatOn() {
  const levels = [];
  let now = 5000;
  const fixture = { watchdogMs: 1000, io: { set: async ({ heartbeat }) => levels.push(heartbeat) } };
  const heartbeat = new Heartbeat(fixture, { now: () => now });
  const at = async (ms, call = 'beatIfDue') => {
    now = 5000 + ms;
    await heartbeat[call]();
    return levels.splice(0);
  };
  return at;
}

describe('the heartbeat', () => {
  it('starts with two edges, and makes one each fifth of the watchdog’s time', async () => {
    const at = heartbeatOn();
    expect([await at(0), await at(0, 'arm')]).toEqual([[], [true, false]]);
    expect([await at(199), await at(200), await at(399), await at(1199)]).toEqual([[], [true], [], [false]]);
  });

  it('never revives a watchdog that has run out', async () => {
    const at = heartbeatOn();
    await at(0, 'arm');
    await expect(at(1000)).rejects.toMatchObject({ reason: { key: 'fault.watchdog', params: { ms: 1000 } } });
    expect(await at(1200)).toEqual([]);
  });

  it('may rest for any time, until it is armed again', async () => {
    const at = heartbeatOn();
    await at(0, 'arm');
    await at(10, 'rest');
    expect([await at(9000), await at(9000, 'arm'), await at(9200)]).toEqual([[], [true, false], [true]]);
  });

  it('starts before Vcc, and ends the run in a hurry if it comes too late', async () => {
    const rig = await openRig();
    await rig.up();
    expect(rig.fixture.timesOf('heartbeat-')[0]).toBeLessThan(rig.fixture.timesOf('vcc+')[0]);
    rig.fixture.on('inputs', () => rig.clock.pass(1000), 1);
    await rig.clock.pass(1100);
    expect([rig.session.interruption.reason.key, rig.power.state]).toEqual(['fault.watchdog', 'off']);
  });
});
