import { describe, expect, it } from 'vitest';
import { idle, sleep } from '../../app/time/clock.ts';
import { clockOnSimulatedPc } from '../../native/sim/pc.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { edgesOf, measurementsOf, NOW, openBench } from '../support/bench.ts';
import { brokenRules, MODELS, serialNumbered, SHEETS } from '../support/datasheets.ts';
import { SLOW_PC } from '../support/fixtures.ts';

const TIGHT = ['V400H1-LH9', 'V420DK1-PS1'];
const PHASES_MS = [0, 4, 8, 12];
const onPc = (simulator, phaseMs = 0) => openBench({ config: { simulator }, clock: new VirtualClock(NOW + phaseMs) });
const timingOf = async (simulator) =>
  (await (await onPc(simulator)).slot.examine()).find(({ device }) => device === 'Timing');

describe('under Windows’ timer', () => {
  it.each([0.5, 4, 15, 17, 100])('an exact wait of %d ms is on time, and a loose one ends on a tick', async (ms) => {
    for (const phaseMs of PHASES_MS) {
      const clock = clockOnSimulatedPc(new VirtualClock(phaseMs), 15.6);
      await sleep(clock, ms);
      expect(clock.now()).toBeCloseTo(ms);
    }
    const clock = clockOnSimulatedPc(new VirtualClock(0), 15.6);
    await idle(clock, ms + 2);
    expect(clock.now() + 1).toBeGreaterThan(15.6 * Math.ceil((ms + 1) / 15.6));
  });

  it.each(MODELS)('%s passes on slow USB, with 10 ms to spare under every maximum', async (model) => {
    for (const phaseMs of TIGHT.includes(model) ? PHASES_MS : [0]) {
      const { run, trace, violations } = await (await onPc(SLOW_PC, phaseMs)).test(model);
      expect([run.outcome, violations, brokenRules(model, trace)]).toEqual(['pass', [], []]);
      const { T2, T3, T7 = T2, T8 = T3 } = measurementsOf(run);
      const { timing } = SHEETS[model];
      expect(Math.max(T2.value, T7.value)).toBeLessThanOrEqual(timing.T2[1] - 10);
      expect(Math.max(T3.value, T8.value)).toBeLessThanOrEqual(timing.T3[1] - 10);
    }
  });

  it.each(TIGHT)('a shorted %s gets no signal, and one without contact stays inside T2', async (model) => {
    const bench = await onPc(SLOW_PC);
    const shorted = await bench.test(model, { fault: 'short' });
    expect([shorted.run.cause.measurement, edgesOf(shorted.trace)]).toEqual(['short', ['vcc+', 'vcc-']]);
    const loose = await bench.test(model, { fault: 'loose-harness', serial: serialNumbered(1) });
    expect([loose.run.outcome, loose.violations]).toEqual(['pass', []]);
  });
});

describe('an adapter that is too slow', () => {
  it('is found before the panel has power, and still tests the models that allow it', async () => {
    const bench = await onPc({ usbRoundTripMs: 6 });
    const { run, trace } = await bench.test('V420DK1-PS1');
    expect([run.outcome, run.cause.reason.key, trace]).toEqual(['error', 'fault.too-slow', []]);
    expect((await bench.test('V400HJ6-PE1', { serial: serialNumbered(1) })).run.outcome).toBe('pass');
  });

  it.each([0.5, 4.5, 5, 5.5, 12, 25])('breaks no rule at %d ms, whether or not it runs', async (usbRoundTripMs) => {
    const bench = await onPc({ usbRoundTripMs, timerTickMs: 15.6 });
    for (const [index, model] of ['V420DK1-PS1', 'V400HJ6-PE1'].entries()) {
      const { run, trace, violations } = await bench.test(model, { serial: serialNumbered(index) });
      expect([run.outcome === 'fail', violations, brokenRules(model, trace)]).toEqual([false, [], []]);
    }
  });
});

describe('doctor', () => {
  it.each([
    ['V400HJ6-PE1', 19, true],
    ['V400DJ1-KS5', 20, true],
    ['V400DJ1-KS5', 24, false],
  ])('agrees with a run of %s at %d ms', async (model, usbRoundTripMs, inTime) => {
    const { measured } = await timingOf({ ...SLOW_PC, usbRoundTripMs });
    const { run, trace } = await (await onPc({ ...SLOW_PC, usbRoundTripMs })).test(model);
    expect(measured.models).toContainEqual(expect.objectContaining({ model, inTime }));
    expect([run.outcome, trace.length > 0, brokenRules(model, trace)]).toEqual([inTime ? 'pass' : 'error', inTime, []]);
  });

  it('measures the round trip and the tick', async () => {
    const { ok, measured, detail } = await timingOf(SLOW_PC);
    expect([ok, measured.roundTripMs, measured.timerTickMs]).toEqual([true, 4, 15.6]);
    // Nine round trips of 4 ms, out of 50.
    expect(detail).toContain('V420DK1-PS1 (14 ms to spare)');
  });

  it('names the models that the PC is too slow for', async () => {
    const { ok, measured, detail } = await timingOf({ usbRoundTripMs: 6 });
    expect([ok, measured.models.filter(({ inTime }) => !inTime).map(({ model }) => model)]).toEqual([false, TIGHT]);
    expect(detail).toContain(`Too slow for ${TIGHT.join(', ')}:`);
  });
});

it.each([0, 3, 6])('does not wait out lost USB report %i while Vcc is on without video', async (report) => {
  const bench = await onPc(SLOW_PC);
  let lost = 0;
  bench.sim.mishaps.decide = () => (bench.sim.fixture.live('vcc') && lost++ === report ? 'timeout' : undefined);
  const { run, trace } = await bench.test('V420DK1-PS1');
  expect([run.outcome, edgesOf(trace)]).toEqual(['error', ['vcc+', 'vcc-']]);
  // T2 and T3 together.
  expect(trace[1].t).toBeLessThan(50 + 50);
});

it.each([
  [{ simulator: { timerTickMs: 1e-320 } }, /at least 0.1/],
  [{ display: 2, displayName: 'Bridge' }, /either "display" or "displayName"/],
])('refuses %j', (config, why) => expect(openBench({ config })).rejects.toThrow(why));
