import { expect, it } from 'vitest';
import { inReleasedKeys } from '../../app/profile-files/released-keys.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { bracketResolution, goldenSection } from '../../app/vcom/bracket.ts';
import { SLOW_PC } from '../support/fixtures.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { measurementsOf, openBench } from '../support/bench.ts';
import { brokenRules, MODELS, serialNumbered } from '../support/datasheets.ts';
import { floorMs, plainScriptMs } from './floor.ts';
import { median, percentile, report, sizeOr } from './support.ts';

const PANELS = sizeOr(7);
const overshootsMs = [];
const sparesMs = [];

/** Its length depends on the window alone. One more reading checks the stored code. */
async function goldenSectionReadings({ window }, { bits }) {
  const codes = 2 ** bits;
  let readings = 1;
  await goldenSection(window.from * codes, window.to * codes, bracketResolution(codes), async () => readings++);
  return readings;
}

/** The intervals that the sequencer waits out. The others are longer by design, as they span another's wait. */
function awaitedIntervals({ timing, backlight }) {
  if (backlight.kind !== 'converter') return ['T4', 'T5', 'T6', 'T13'];
  const t5IsLongest = timing.T5.min > 3 * backlight.stepMs.min;
  return ['T4', 'T13', 'vbl-to-pwm', t5IsLongest ? 'T5' : 'pwm-to-blon', 'blon-off-time', 'blon-to-pwm', 'pwm-to-vbl'];
}

it.each(MODELS)('cycle time of %s', async (model) => {
  const clock = new RealClock();
  const bench = await openBench({ clock, config: { simulator: SLOW_PC } });
  const profile = inReleasedKeys(findProfile(bench.station.settings.profiles, model));
  const chip = bench.sim.extras.chipFor(profile);
  // As a screen would, so that publishing is part of the work.
  bench.station.publisher.subscribe((state) => JSON.stringify(state));
  const panels = [];
  // Back to back, so that each waits out the whole of T4.
  for (let seed = 0; seed < PANELS; seed++) {
    const startedAt = clock.now();
    const { run, trace, truth, violations } = await bench.test(model, { seed, serial: serialNumbered(seed) });
    const ms = clock.now() - startedAt;
    expect([run.outcome, violations, brokenRules(model, trace)]).toEqual(['pass', [], []]);
    const measured = measurementsOf(run);
    const { flickerReadings, vcomCommits } = truth;
    const panel = {
      blackLv: measured['black-luminance'].value,
      chip,
      flickerReadings,
      committed: vcomCommits > 0,
      ...SLOW_PC,
    };
    const golden = profile.vcom && { flickerReadings: await goldenSectionReadings(profile.vcom, chip) };
    panels.push({
      ms,
      floor: floorMs(profile, panel),
      bare: floorMs(profile, { ...panel, usbRoundTripMs: 0 }),
      plain: plainScriptMs(profile, { ...panel, ...golden }),
    });
    for (const { value, min } of awaitedIntervals(profile).flatMap((name) => measured[name] ?? []))
      overshootsMs.push(value - min);
    for (const { value, max, unit, name } of Object.values(measured))
      if (unit === 'ms' && /^T\d/.test(name) && typeof max === 'number') sparesMs.push(max - value);
  }
  const typical = (figure) => median(panels.map(figure));
  report(
    `${model}: machine time`,
    typical(({ ms }) => ms),
    'ms',
  );
  report(
    `${model}: floor`,
    typical(({ floor }) => floor),
    'ms',
  );
  report(
    `${model}: over the floor`,
    typical(({ ms, floor }) => ms / floor),
    '×',
    1.03,
  );
  report(`${model}: over the floor, worst panel`, Math.max(...panels.map(({ ms, floor }) => ms / floor)), '×');
  report(
    `${model}: over a floor with no USB time`,
    typical(({ ms, bare }) => ms / bare),
    '×',
  );
  report(
    `${model}: plain script`,
    typical(({ plain }) => plain),
    'ms',
  );
  report(
    `${model}: over the plain script`,
    typical(({ ms, plain }) => ms / plain),
    '×',
  );
});

it('overshoot of the minimum intervals in those runs', () => {
  const name = `Overshoot of ${overshootsMs.length} intervals`;
  report(`${name}, least`, Math.min(...overshootsMs), 'ms', 0, true);
  report(`${name}, median`, median(overshootsMs), 'ms');
  report(`${name}, 99 %`, percentile(overshootsMs, 0.99), 'ms', 5);
  report(`${name}, most`, Math.max(...overshootsMs), 'ms');
});

it('time to spare under the maxima in those runs', () => {
  report(`Spare under ${sparesMs.length} maxima, least`, Math.min(...sparesMs), 'ms', 10, true);
});
