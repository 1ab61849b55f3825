import { expect } from 'vitest';
import { Abort } from '../../app/text/errors.ts';
import { sleep } from '../../app/time/clock.ts';
import { Random } from '../../native/sim/random.ts';
import { openBench } from '../support/bench.ts';
import { brokenRules, serialNumbered } from '../support/datasheets.ts';
import { SCPI_FIXTURE, SLOW_PC, USB_FIXTURE } from '../support/fixtures.ts';
import { inventedProfile, plantProfile } from '../support/folders.ts';
import { brokenInvented, INVENTED, inventedSerial } from '../support/invented.ts';
import { LONG } from '../support/length.js';

const MISHAPS = ['abort', 'nack', 'timeout', 'unplug'];
const EXCUSED = {
  'unplug panel-bus': /not undone/,
  // A write whose answer is lost may have landed. The next one takes it back, which shuts the isolator early.
  'timeout fixture-bus': /^panelBus fell before/,
};
/** A lost USB report takes longer to give up than a 50 ms T2 has left. The manual allows it twice that. */
const LOST_IN_T2 = /^vcc without video was \d\d\.\d+ ms/;
const isExcused = (rule, mishap, port, overUsb) =>
  EXCUSED[`${mishap} ${port}`]?.test(rule) ||
  (overUsb && mishap === 'timeout' && port === 'fixture-bus' && LOST_IN_T2.test(rule));
const BAD_PANEL_EVERY = 7;
const SAMPLED_SHARE = 0.02;

const passedMeasurements = (run) =>
  new Set(
    run.steps.filter(({ outcome }) => outcome === 'pass').flatMap((step) => step.measurements.map(({ name }) => name)),
  );

/** The shipped models cover the optical steps. */
const shorten = ({ recipes }) =>
  Object.assign(recipes, { whole: recipes.line, line: [recipes.line[0], { type: 'visual', patterns: ['grey'] }] });

/** Injects each mishap at each hardware call of a run, on a cold bench every time, so that call N is always the same call. */
async function campaignOn(config, longShare, model) {
  const invented = INVENTED.includes(model);
  const [broken, serialOf] = invented
    ? [brokenInvented, (number) => inventedSerial(model, number)]
    : [brokenRules, serialNumbered];
  const bench = await openBench({ config, files: invented ? plantProfile(model, shorten, inventedProfile) : {} });
  const { station } = bench;
  // Durability is the kill test's subject; here it would only cost time.
  station.records.sql.db.pragma('synchronous = OFF');
  const overUsb = [undefined, USB_FIXTURE].includes(config.fixture);
  const offsets = new Random(1, 'neighbour');
  let count = 0;

  async function attempt(mishap, at, fault = null) {
    await station.slots.close('abort.shutdown');
    station.wireSlots();
    const [slot, neighbour] = station.slots.all;
    await station.services.tester.recover();
    station.records.tunings.recentPercent = () => [];
    // The panel is changed before the count begins.
    for (const { simulation, seat } of station.slots.all)
      await simulation.changePanel(() => seat.look().then(() => seat.look()));
    const beside = neighbour && (await bench.start(model, { serial: serialOf(count++), seed: 2, slot: neighbour }));
    // So that a mishap meets every part of the other slot's run.
    if (beside) await sleep(bench.clock, offsets.between(0, 3000));
    let calls = 0;
    let port;
    slot.simulation.mishaps.decide = (called) => {
      if (calls++ !== at) return undefined;
      port = called;
      return mishap === 'abort' ? slot.interrupt(new Abort('abort.operator')) : mishap;
    };
    const serial = serialOf(count++);
    const result = await bench.test(model, { serial, seed: 1, fault });
    if (beside) {
      const { outcome, cause } = await beside.finished;
      const seen = [outcome, cause, broken(model, beside.trace), neighbour.simulation.view().violations];
      expect(seen, `beside ${mishap} at call ${at} on ${port}`).toEqual(['pass', null, [], []]);
    }
    const { fixture, connector } = slot.simulation;
    const stored = station.records.archive.history(serial).at(-1);
    const volts = Math.max(...Object.values(fixture.rails).map((rail) => rail.panelSide().volts));
    return {
      ...result,
      calls,
      port,
      stored,
      power: slot.power.state,
      dead: connector.panel.pins.size === 0 && volts < 0.5,
    };
  }

  const clean = await attempt('abort', -1);
  expect(clean.run.outcome).toBe('pass');
  const outcomes = { pass: 0, fail: 0, error: 0, aborted: 0, locked: 0 };
  let injections = 0;
  for (const mishap of MISHAPS) {
    const random = new Random(1, `${model} ${mishap}`);
    for (let at = 0; at < clean.calls; at++) {
      if (!process.env.WHOLE_CAMPAIGN && random.next() > (LONG ? 1 : SAMPLED_SHARE) * longShare) continue;
      const { run, trace, violations, truth, port, stored, power, dead } = await attempt(mishap, at);
      // Each run meets the timer's tick at another phase, and may make a few calls fewer.
      if (port === undefined && config.simulator && at > 0.9 * clean.calls) continue;
      injections++;
      const where = `${mishap} at call ${at} on ${port}: ${run.outcome} ${JSON.stringify(run.cause)}`;
      const busWorks = !(mishap === 'unplug' && port === 'fixture-bus');
      outcomes[power === 'locked' ? 'locked' : run.outcome]++;

      expect([port === undefined, stored?.id, stored?.outcome, stored?.steps.length], where).toEqual([
        false,
        run.id,
        run.outcome,
        run.steps.length,
      ]);
      expect(truth.vcomCommits, where).toBeLessThanOrEqual(station.records.tunings.commitsOf(run.serial));
      expect(power, where).toBe(busWorks ? 'off' : 'locked');
      expect(dead || power === 'locked', where).toBe(true);
      expect(broken(model, trace, { orderOnly: !busWorks }), where).toEqual([]);
      if (busWorks)
        expect(
          violations.filter((rule) => !isExcused(rule, mishap, port, overUsb)),
          where,
        ).toEqual([]);
      // Only silence on the panel's own bus may be held against the panel.
      if (run.outcome === 'fail') expect([mishap, port], where).toEqual(['nack', 'panel-bus']);
      if (run.outcome === 'pass') {
        expect(
          [mishap === 'abort', [...passedMeasurements(clean.run)].filter((name) => !passedMeasurements(run).has(name))],
          where,
        ).toEqual([false, []]);
      }
      if (run.outcome === 'pass' || at % BAD_PANEL_EVERY === 0)
        expect((await attempt(mishap, at, 'mura')).run.outcome, where).not.toBe('pass');
    }
  }
  process.stdout.write(`${model}: ${injections} injections at ${clean.calls} calls, ${JSON.stringify(outcomes)}\n`);
}

export const campaign = (model) => campaignOn({ fixture: SCPI_FIXTURE }, 1, model);

/** The default bench has USB adapters, and any profile's rails. */
export const campaignOnDefaultBench = (model) => campaignOn({}, 1, model);

/** Each USB report is a call, so there are many more. WHOLE_CAMPAIGN=1 takes them all. */
export const campaignOnSlowPc = (model) => campaignOn({ fixture: USB_FIXTURE, simulator: SLOW_PC }, 0.1, model);

/** A good panel is tested in a second slot meanwhile, and must pass with every interval kept. */
export const campaignBesideAnother = (model) =>
  campaignOn({ fixture: SCPI_FIXTURE, simulator: { slots: 2 } }, 0.1, model);
