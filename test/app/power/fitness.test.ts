// Whether this harness, and this PC, may power this panel.
import { describe, expect, it } from 'vitest';
import { leastSpareMs } from '../../../app/power/schedule.ts';
import { patienceInWindowMs } from '../../../app/power/timed-window.ts';
import { GLASS } from '../../support/folders.ts';
import { DEMO_CELL, inventedOf, LED_MODULE, OPEN_CELL, openRig, profileOf } from '../../support/rig.ts';

/** Why the power-up was refused, and whether the panel saw anything. */
async function attempt(model, fixture) {
  const rig = await openRig(model);
  Object.assign(rig.fixture, fixture);
  const error = await rig.refusal();
  return { reason: error?.reason ?? error, powered: rig.fixture.edges.length > 0 };
}
const refused = (key, params) => ({ reason: { key, params }, powered: false });
const ACCEPTED = { reason: undefined, powered: true };

describe('a harness with ID pins', () => {
  const harnesses = { 1: [OPEN_CELL], 2: [DEMO_CELL, LED_MODULE] };

  it.each([
    ['the model’s own', 1, ACCEPTED],
    ['that of others', 2, refused('fault.wrong-harness', { found: `${DEMO_CELL}, ${LED_MODULE}`, model: OPEN_CELL })],
    ['not listed', 3, refused('fault.unknown-harness', { code: 3, model: OPEN_CELL })],
  ])('is %s', async (_name, harnessCode, expected) => {
    expect(await attempt(OPEN_CELL, { harnesses, harnessCode })).toEqual(expected);
  });
});

describe('the pace of transfers', () => {
  it('is too slow if a rail’s check and the video’s switch do not fit into a 50 ms T2', async () => {
    // Reading volts and amps, and switching, are three transfers at least.
    expect(await attempt(DEMO_CELL, { transferMs: () => 17 })).toEqual(
      refused('fault.too-slow', { ms: '17.0', measurement: expect.stringMatching(/^T[27]$/), max: 50 }),
    );
    expect(await attempt(DEMO_CELL, { transferMs: () => 8 })).toEqual(ACCEPTED);
  });

  it('must leave 24 transfers to a period of the watchdog', async () => {
    expect(await attempt(OPEN_CELL, { watchdogMs: 480, transferMs: () => 20 })).toEqual(ACCEPTED);
    expect(await attempt(OPEN_CELL, { watchdogMs: 479, transferMs: () => 20 })).toEqual(
      refused('fault.too-slow-to-watch', { ms: '20.0' }),
    );
  });
});

describe('the time to spare', () => {
  const edgeMs = ({ signal }) => (signal === 'vcc' ? 4 : 0);

  it('is what the rail’s edge leaves of T2, less at least three transfers', () => {
    const [instant, slow] = [0, 8].map((transferMs) => leastSpareMs(profileOf(DEMO_CELL), edgeMs, transferMs));
    expect(instant).toBeCloseTo(50 - 4, 0);
    expect(slow).toBeLessThan(50 - 4 - 3 * 8);
    expect(slow).toBeGreaterThan(10);
  });

  it('is endless without a maximum', () => {
    const unbounded = inventedOf(GLASS, ({ up }) => delete up.find(({ on }) => on === 'vgh').after.vgl.max);
    expect(leastSpareMs(unbounded, edgeMs, 8)).toBe(Infinity);
  });
});

it('a lost transfer is given up after four fifths of the shortest maximum, but not within 30 ms', () => {
  const withT1 = (max) => inventedOf(GLASS, ({ up }) => (up.find(({ on }) => on === 'avdd').after.dvdd.max = max));
  expect([200, 50, 25].map((max) => patienceInWindowMs(withT1(max)))).toEqual([80, 40, 30]);
});
