import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { Slot } from '../../app/slots/slot.ts';
import { openBench, plantProfile } from '../support/bench.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { median, percentile, report, timed, typicalMs } from './support.ts';

const MODEL = 'V400HJ6-PE1';
const STEPS = 20;
/** The change of panel takes two more, and the run's start, power-up, power-down and verdict one each. */
const COMMITS = STEPS + 6;
const [WARM_UP, RUNS] = [100, 500];

const nothing = async () => undefined;

/** A fixture with a good panel on it, which answers at once. */
function instantFixture(hands) {
  const io = {};
  const volts = async () => (io.vcc || io.senseSupply ? 12 : 0);
  const amps = async () => (io.vcc ? 0.41 : 0);
  const measure = async () => ({ volts: await volts(), amps: await amps() });
  const meter = { lagMs: 0, attach: nothing, amps, volts, measure };
  return {
    io: {
      attach: async () => Object.keys(io).filter((line) => io[line]),
      set: async (changes) => void Object.assign(io, changes),
      inputs: async () => ({ seated: hands.seated, emergencyStop: false, linkLocked: Boolean(io.video) }),
    },
    rails: { vcc: { meter, supply: { prepare: nothing, off: nothing }, riseMs: 0, fallMs: 0, dischargeMs: 0 } },
    watchdogMs: 1000,
    offBelowV: 0.5,
    senseSettleMs: 0,
    transferMs: () => 0,
  };
}

async function openWithSteps() {
  const steps = Array.from({ length: STEPS }, (_, index) => ({ type: 'link-lock', name: `step-${index}` }));
  return openBench({ files: plantProfile(MODEL, (profile) => (profile.recipes.line = steps)) });
}

async function timeRuns(name, bench, target) {
  const times = [];
  for (let index = 0; index < WARM_UP + RUNS; index++) {
    let run;
    times.push(
      await timed(async () => (run = await (await bench.start(MODEL, { serial: serialNumbered(index) })).finished)),
    );
    expect([run.cause, run.steps.length]).toEqual([null, STEPS + 2]);
  }
  report(`${name}, median`, median(times.slice(WARM_UP)), 'ms', target);
  report(`${name}, 99 %`, percentile(times.slice(WARM_UP), 0.99), 'ms');
}

it('a 20-step run with instant hardware', async () => {
  const bench = await openWithSteps();
  const { slots, services } = bench.station;
  const display = { show: async () => ({ width: 1920, height: 1080 }) };
  slots.all = [new Slot({ ...bench.slot.parts, fixture: instantFixture(bench.sim.fixture), display })];
  await services.tester.recover();
  await timeRuns('20 steps, instant hardware', bench, 16);

  const file = fs.openSync(path.join(bench.root, 'disk'), 'w');
  const page = Buffer.alloc(4096, 1);
  const diskMs = await typicalMs(RUNS, () => {
    for (let commit = 0; commit < COMMITS; commit++) {
      fs.writeSync(file, page, 0, page.length, commit * page.length);
      fs.fsyncSync(file);
    }
  });
  fs.closeSync(file);
  report(`The disk alone: ${COMMITS} synced writes`, diskMs, 'ms');
});

it('the same run through the drivers and the simulated chips', async () => {
  await timeRuns('20 steps, drivers and simulator too', await openWithSteps());
});
