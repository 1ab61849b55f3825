import { expect, it } from 'vitest';
import { sleep } from '../../../app/time/clock.ts';
import { audit, auditBench } from '../../support/audit.ts';
import { measurementsOf, plantProfile } from '../../support/bench.ts';
import { FIXED_FIXTURE } from '../../support/fixtures.ts';
import { atTheScreen, testWith } from '../../support/tester.ts';

const MODULE = 'V400H1-LH9';
const STEPS = ['supply-current', 'warm-up', 'ambient', 'optics', 'typed'];
const assumedIn = (run) =>
  ['luminance', 'viewing-angle-up', 'lamp-current'].map((name) => measurementsOf(run)[name].assumed);

it.each([
  [null, 24.6, [false, false, false]],
  ['warm-room', 31.4, [true, true, false]],
])('reads the room from an instrument, and marks only optical limits: %s', async (fault, value, assumed) => {
  const { run } = await audit(MODULE, STEPS, { fault });
  expect([run.outcome, measurementsOf(run)['ambient-temperature'], assumedIn(run)]).toMatchObject([
    'pass',
    { value, note: 'instrument' },
    assumed,
  ]);
});

it.each([
  ['22,9', true],
  ['23', false],
  ['27', false],
  ['27.1', true],
])('takes a typed %s °C, where the sheet has 25 ± 2', async (text, assumed) => {
  const bench = await auditBench(MODULE, STEPS, { config: { fixture: FIXED_FIXTURE } });
  const person = ({ name }) => (name === 'ambient-temperature' ? { kind: 'number', text } : undefined);
  expect(assumedIn((await testWith(bench, MODULE, person, { recipe: 'audit' })).run)).toEqual([
    assumed,
    assumed,
    false,
  ]);
});

it('refuses a temperature in °F while the question stands', async () => {
  const files = plantProfile(MODULE, ({ recipes }) => recipes.line.unshift({ type: 'ambient' }));
  const { promptFor, station } = await atTheScreen({ fixture: FIXED_FIXTURE }, MODULE, { files });
  const { id } = await promptFor('number');
  const { prompts } = station.slots.current;
  expect(() => prompts.answer(id, { kind: 'number', text: '77' })).toThrow('Type 0 to 55');
  prompts.answer(id, { kind: 'number', text: '25' });
  expect(prompts.open?.id).not.toBe(id);
});

it('counts a panel as cold again after minutes in the dark', async () => {
  const change = ({ recipes }) => (recipes.audit = [{ type: 'warm-up' }, { type: 'input-modes' }, { type: 'optics' }]);
  const bench = await auditBench(MODULE, [], { change, config: { simulator: { setsModes: false } } });
  const dawdler = ({ kind }) => (kind === 'set-mode-back' ? sleep(bench.clock, 130_000) : undefined);
  const { run } = await testWith(bench, MODULE, dawdler, { recipe: 'audit' });
  expect([run.outcome, measurementsOf(run).luminance.assumed]).toEqual(['pass', true]);
});

it('records how far the room is outside the range', async () => {
  const excess = async (fault) =>
    measurementsOf((await audit(MODULE, ['ambient', 'visual'], { fault })).run)['ambient-temperature-excess']?.value;
  expect([await excess(null), await excess('warm-room')]).toEqual([undefined, 4.4]);
});
