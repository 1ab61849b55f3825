import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../support/fuzz.ts';
import { LONG } from '../support/length.js';
import { anyDeed, receivePanels, setUp } from './deeds.ts';
import { GOLDEN, MODULE, RETEST_LIMIT, unitOf, UNITS, World } from './world.ts';

const isJudged = ({ outcome }) => outcome === 'pass' || outcome === 'fail';
const namesWith = ({ steps }, wanted) =>
  steps
    .filter(({ outcome }) => outcome === 'pass' || outcome === 'fail')
    .flatMap(({ measurements }) => measurements)
    .filter(({ outcome }) => outcome === wanted)
    .map(({ name }) => (name === 'no-contact' ? 'start-current' : name));

/** What must have been true for a panel to be powered. */
function checkStart(world, { serial, model, purpose }, previous, finished) {
  const unit = unitOf(serial);
  const earlier = finished.filter((run) => unit.includes(run.serial));
  expect(world.role, 'someone is signed in').toBeDefined();
  expect(world.harness, 'its harness is fitted').toBe(model);
  expect(
    unit.some((label) => world.holds.has(label)),
    'it is held',
  ).toBe(false);
  expect(world.corrected.get(unit) ?? earlier[0]?.model ?? model, 'its model').toBe(model);
  if (previous && unitOf(previous.serial) !== unit) expect(world.lifted, 'the seat was empty').toBe(true);
  world.lifted = false;

  const golden = world.hasGolden && unit === GOLDEN;
  expect([purpose === 'golden', golden && model !== MODULE]).toEqual([golden, false]);
  if (world.hasGolden && model === MODULE && !golden)
    expect(finished.findLast((run) => run.purpose === 'golden')?.outcome, 'the golden panel').toBe('pass');

  const judged = earlier.filter((run) => isJudged(run) && run.model === model).map(({ outcome }) => outcome);
  const spent = golden ? judged.slice(judged.lastIndexOf('pass') + 1) : judged;
  if (spent.length > RETEST_LIMIT || spent.at(-1) === 'pass')
    expect(world.approved.has(unit), 'a lead approved it').toBe(true);
  world.approved.delete(unit);
}

function checkRecords(world, finished) {
  for (const run of finished)
    if (namesWith(run, 'fail').length > 0) expect(['fail', 'error'], 'a failure stands').toContain(run.outcome);
  const units = UNITS.map((unit) => finished.filter(({ serial }) => unit.includes(serial)));
  for (const history of units.filter((one) => one.findLast(isJudged)?.outcome === 'pass')) {
    const upToPass = history.slice(0, history.findLastIndex(isJudged) + 1);
    const uncleared = upToPass.flatMap((run, index) => {
      const passedLater = upToPass.slice(index + 1).flatMap((later) => namesWith(later, 'pass'));
      return world.cleared.has(run.id) ? [] : namesWith(run, 'fail').filter((name) => !passedLater.includes(name));
    });
    expect(uncleared, `${history[0].serial} stands as passed`).toEqual([]);
  }

  const counted = units.map((one) => one.filter((run) => isJudged(run) && run.purpose === 'production'));
  const passedAt = (index) => counted.filter((one) => one.at(index)?.outcome === 'pass').length;
  const tested = counted.filter((one) => one.length > 0).length;
  const { shift, power } = world.bench.state();
  expect(shift.figures).toMatchObject({ units: tested, firstPass: { passed: passedAt(0) }, finalPassed: passedAt(-1) });
  expect([power.state, world.bench.sim.fixture.connector?.panel.pins.size ?? 0]).toEqual(['off', 0]);
}

it('keeps its promises through random scans, answers, aborts, faults, restarts and changes of role', async () => {
  const tally = {};
  const shift = async (hasGolden, deeds) => {
    const world = new World(hasGolden);
    let started = 0;
    world.observe = async () => {
      await world.wait(1);
      const all = world.bench.station.records.sql.all('SELECT serial, model, purpose FROM runs ORDER BY seq');
      const finished = world.finishedRuns;
      expect(all.length - started, 'runs begun at once').toBeOneOf([0, 1]);
      if (all.length > started) checkStart(world, all.at(-1), all.at(-2), finished.slice(0, started++));
      if (!world.busy) checkRecords(world, finished);
    };
    await world.open();
    try {
      await receivePanels(world);
      await setUp(world, 'lead', MODULE, 'audit');
      await fc.asyncModelRun(() => ({ model: {}, real: world }), deeds);
      for (const { outcome, cause } of world.finishedRuns) {
        const end = cause?.cutShort ? 'cut short' : outcome;
        tally[end] = 1 + (tally[end] ?? 0);
      }
    } finally {
      await world.bench.station.close();
    }
  };
  const deeds = fc.commands([anyDeed], { maxCommands: 120, size: 'max' });
  await fc.assert(fc.asyncProperty(fc.boolean(), deeds, shift), runs(LONG ? 150 : 10));
  process.stdout.write(`Runs in random shifts: ${JSON.stringify(tally)}\n`);
  expect(Object.keys(tally).sort()).toEqual(['aborted', 'cut short', 'error', 'fail', 'pass']);
});
