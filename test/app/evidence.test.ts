// A reading that happens to pass is no pass: a loose harness, a recipe that judges nothing, an instrument that has stopped.
import { describe, expect, it } from 'vitest';
import { edgesOf, openBench, plantProfile, stepsOf } from '../support/bench.ts';
import { brokenRules, MODELS, serialNumbered } from '../support/datasheets.ts';

const MODULE = 'S500DJ2-KS5';
const CELL = 'V400HJ6-PE1';
const withLine = (model, line) => openBench({ files: plantProfile(model, ({ recipes }) => (recipes.line = line)) });
const endOf = ({ outcome, cause }) => `${outcome} ${cause?.measurement ?? cause?.reason.key}`;

function countPrompts({ sim: { operator } }, kind) {
  const asked = [];
  const ask = operator.ask.bind(operator);
  operator.ask = (prompt, signal) => (prompt.kind === kind && asked.push(prompt), ask(prompt, signal));
  return asked;
}

describe.each(MODELS)('%s', (model) => {
  it('asks once to reseat a loose harness, with the power off', async () => {
    const bench = await openBench();
    const reseats = countPrompts(bench, 'reseat');
    const loose = await bench.test(model, { fault: 'loose-harness' });
    expect([stepsOf(loose.run).slice(0, 2), loose.run.outcome, reseats.length]).toEqual([
      ['power-up error', 'power-up pass'],
      'pass',
      1,
    ]);
    expect([loose.violations, brokenRules(model, loose.trace)]).toEqual([[], []]);

    const { run, trace } = await bench.test(model, { fault: 'unplugged' });
    expect([endOf(run), reseats.length]).toEqual(['fail no-contact', 2]);
    expect(edgesOf(trace)).not.toContain('backlight+');
  });

  it('judges the current even with a recipe that judges nothing', async () => {
    const bench = await withLine(model, [{ type: 'warm-up', minutes: 0.01 }]);
    const ends = [];
    for (const fault of ['unplugged', 'overcurrent']) ends.push(endOf((await bench.test(model, { fault })).run));
    expect(ends).toEqual(['fail no-contact', 'fail start-current']);
    expect((await bench.test(model)).run.outcome).toBe('pass');
  });
});

it('keeps a panel with no contact out of capability figures and control limits', async () => {
  const bench = await openBench();
  const figures = async () => {
    const { measurements, pareto } = await bench.station.reports.figures({});
    return { measurements, pareto, charts: await bench.call('report.charts', { model: MODULE }) };
  };
  await bench.call('bench.act-as', { role: 'operator' });
  for (let seed = 0; seed < 30; seed++) await bench.test(MODULE, { seed, serial: serialNumbered(seed) });
  const before = await figures();
  expect(before.measurements.find(({ name }) => name === 'icc-black').ppk).toBeGreaterThan(1.33);

  await bench.test(MODULE, { fault: 'unplugged' });
  // And one that comes off in the middle of the current step.
  const { finished } = await bench.start(MODULE, { serial: serialNumbered(99) });
  const { panel } = bench.sim.connector;
  const amps = panel.ampsFrom.bind(panel);
  let readings = 0;
  panel.ampsFrom = (rail) => (readings > 0 && rail === 'vcc' ? 0 : amps(rail));
  const show = bench.sim.show.bind(bench.sim);
  bench.sim.show = (pattern) =>
    show(pattern).finally(() => (readings += Number(panel.lit && pattern.kind !== 'solid')));
  expect(endOf(await finished)).toBe('fail no-contact');

  expect(await figures()).toEqual({ ...before, pareto: [expect.objectContaining({ name: 'no-contact', count: 2 })] });
});

it.each(['BUF08821', 'ISL45041'])('writes no Vcom to a %s once the probe has lost the pattern', async (vcomChip) => {
  const bench = await openBench({ config: { simulator: { vcomChip } } });
  const struckAt = new Set();
  for (let seed = 0; seed < 20; seed++) {
    const { run, truth } = await bench.test(CELL, { fault: 'pattern-lost', seed, serial: serialNumbered(seed) });
    expect([run.outcome, run.cause.step, truth.vcomCommits], `seed ${seed}`).toEqual(['error', 'vcom', 0]);
    struckAt.add(bench.sim.connector.flicker.lostFrom);
  }
  expect([...struckAt].sort()).toEqual([1, 2, 3, 4, 5]);
});

describe('a probe that has stopped seeing the panel', () => {
  it.each(MODELS)('is a station error on %s when it repeats its last reading', async (model) => {
    const { run, truth } = await (await openBench()).test(model, { fault: 'probe-frozen' });
    expect([endOf(run), truth.vcomCommits ?? 0]).toEqual(['error fault.probe-frozen', 0]);
  });

  it.each(['uniformity', 'crosstalk'])('cannot pass %s on a steady lamp', async (type) => {
    const bench = await withLine(MODULE, [{ type }]);
    let readings = 0;
    bench.sim.lightAtProbe = () => ({ lv: 450 + 0.01 * readings++, x: 0.28, y: 0.29 });
    expect(endOf((await bench.test(MODULE)).run)).toBe('error fault.probe-off-picture');
  });

  it('cannot pass contrast by falling into the dark after white', async () => {
    const bench = await withLine(MODULE, [{ type: 'optics' }]);
    const light = bench.sim.lightAtProbe.bind(bench.sim);
    let dark = 0;
    bench.sim.lightAtProbe = () => (dark > 0 || light().lv < 1 ? { ...light(), lv: 0.02 + 0.001 * dark++ } : light());
    expect((await bench.test(MODULE)).run.outcome).not.toBe('pass');
  });
});
