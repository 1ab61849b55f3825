import { expect, it } from 'vitest';
import { openBench } from '../support/bench.ts';
import { MODELS } from '../support/datasheets.ts';
import { FIXED_FIXTURE } from '../support/fixtures.ts';
import { openRig } from '../support/rig.ts';

const [MODEL, OTHER] = ['V400HJ6-PE1', 'S500DJ2-KS5'];
const pin = (pin) => ({ address: 0x21, pin, active: 'low' });
const withId = (codes, pins = [5, 6, 7].map(pin)) =>
  openBench({ config: { fixture: { ...FIXED_FIXTURE, models: [MODEL, OTHER], harnessId: { pins, codes } } } });

it.each(MODELS)('gives %s no power through the wrong harness', async (model) => {
  const { run, trace } = await (await openBench()).test(model, { fault: 'wrong-harness' });
  expect([run.outcome, run.cause.reason.key, trace]).toEqual(['error', 'fault.wrong-harness', []]);
});

it('cannot save the panel on a fixture with no ID pins', async () => {
  const { violations } = await (
    await openBench({ config: { fixture: FIXED_FIXTURE } })
  ).test(MODEL, { fault: 'wrong-harness' });
  expect(violations).toEqual([expect.stringContaining('another model’s harness')]);
});

it('reads the pins as 1, 2 and 4, on any expander, and shows the code in doctor', async () => {
  const bench = await withId({ 5: [MODEL], 6: [OTHER] }, [pin(5), pin(6), { address: 0x22, pin: 9, active: 'high' }]);
  expect((await bench.test(MODEL)).run.outcome).toBe('pass');
  const [first, second] = [0x21, 0x22].map((at) => bench.sim.fixture.io.chips.find(({ address }) => address === at));
  expect([first.level(5), first.level(6), second.level(9)]).toEqual([false, true, true]);
  expect(await bench.slot.examine()).toContainEqual({ device: 'Harness', ok: true, detail: `Code 5, for ${MODEL}` });
});

it('reads it again after the harness has been reseated', async () => {
  const rig = await openRig();
  Object.assign(rig.fixture, { harnesses: { 3: [rig.profile.model] }, harnessCode: 3 });
  rig.fixture.amps.vcc = 0;
  rig.answer = () => ((rig.fixture.harnessCode = 0), { kind: 'pass' });
  const run = await rig.run([]);
  expect([run.outcome, run.cause.reason.key, rig.fixture.timesOf('vcc+').length]).toEqual([
    'error',
    'fault.unknown-harness',
    1,
  ]);
});

it.each([
  [{ 1: [MODEL], 3: [OTHER] }, /broken wire would turn code 3 into 1/],
  [{ 1: [MODEL], 6: [OTHER] }, /wrong "active" level would turn code 1 into 6/],
  [{ 3: [MODEL], 6: [OTHER] }, /in reverse would turn code 3 into 6/],
  [{ 3: [MODEL, OTHER] }, /cannot serve V-by-One, 8 lanes and LVDS, 2 channels/],
  [{ 3: [MODEL], 12: [OTHER] }, /Code 12 needs more pins/],
  [{ 0: [MODEL], 5: [OTHER] }, /no harness reads as 0/],
  [{ 3: [MODEL] }, /S500DJ2-KS5 needs the code of its harness/],
  [{ 3: [MODEL], 5: [OTHER, 'V999'] }, /V999/],
])('refuses the codes %j', (codes, why) => expect(withId(codes)).rejects.toThrow(why));

it('refuses an ID pin that has another job', () =>
  expect(withId({ 1: [MODEL], 2: [OTHER] }, [pin(0), pin(6)])).rejects.toThrow(/already used by inputs.seated/));
