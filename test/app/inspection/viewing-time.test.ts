import { expect, it } from 'vitest';
import { Prompts } from '../../../app/prompts/prompts.ts';
import { orRefusal } from '../../../app/text/errors.ts';
import { sleep } from '../../../app/time/clock.ts';
import { VirtualClock } from '../../../native/time/virtual-clock.ts';

function asking(prompt = { kind: 'visual', pattern: 'white', index: 1, count: 1, viewMs: 1000 }) {
  const [clock, stop] = [new VirtualClock(0), new AbortController()];
  const prompts = new Prompts(() => undefined, clock);
  const got = [];
  prompts.ask(prompt, stop.signal).then(
    (answer) => got.push(`${answer.kind} at ${clock.now()}`),
    () => got.push('aborted'),
  );
  /** Gives the refusal, if there is one. */
  async function press(afterMs, kind = 'pass') {
    await sleep(clock, afterMs);
    return orRefusal(() => prompts.answer(prompts.showing?.id, { kind }))?.reason.key;
  }
  return { prompts, stop, press, outcome: () => sleep(clock, 5000).then(() => got) };
}

it('takes a pass at once after the viewing time', async () => {
  const { press, outcome } = asking();
  await press(1200);
  expect(await outcome()).toEqual(['pass at 1200']);
});

it('keeps the picture up after an early pass, which then counts', async () => {
  const { press, outcome, prompts } = asking();
  expect([await press(100), prompts.open, prompts.held.id]).toEqual([undefined, undefined, 1]);
  expect([await outcome(), prompts.showing]).toEqual([['pass at 1000'], undefined]);
});

it('lets a fail overrule an early pass', async () => {
  const { press, outcome } = asking();
  await press(100);
  await press(500, 'fail');
  expect(await outcome()).toEqual(['fail at 600']);
});

it.each([30, 200, 450])('passes nothing while a key repeats every %i ms, and takes one press after it', async (ms) => {
  const { press, outcome } = asking();
  const refusals = [];
  for (let presses = 0; presses < 60; presses++) refusals.push(await press(ms));
  expect([new Set(refusals.slice(1)), await outcome()]).toEqual([new Set(['prompt.look-first']), []]);
  await press(0);
  expect(await outcome()).toEqual([`pass at ${60 * ms + 5000}`]);
});

it('drops an early pass when the run is aborted', async () => {
  const { press, outcome, stop, prompts } = asking();
  await press(100);
  stop.abort();
  expect([await outcome(), prompts.showing]).toEqual([['aborted'], undefined]);
});

it.each([
  ['finding', 'pass'],
  ['bad-picture', 'pass'],
  ['another-defect', 'fail'],
])('takes no answer to %s that speaks for the panel, and was meant for the question before', async (kind, answer) => {
  const { press, outcome } = asking({ kind, pattern: 'white' });
  expect([await press(300, answer), await outcome()]).toEqual(['prompt.look-first', []]);
});

it('does not take the second half of the tap that made a mark for a pass', async () => {
  const { press, outcome } = asking({ kind: 'visual', pattern: 'white', index: 1, count: 1, undoable: 1 });
  expect([await press(150), await press(600), await outcome()]).toEqual([
    'prompt.look-first',
    undefined,
    ['pass at 750'],
  ]);
});

it('takes no pass for the code of a defect that has been named', async () => {
  const { press, outcome } = asking({ kind: 'defect', pattern: 'white', codes: ['D1', 'D2'], isNamed: true });
  expect([await press(2000), await press(0, 'undo'), await outcome()]).toEqual([
    'prompt.choose-code',
    undefined,
    ['undo at 2000'],
  ]);
});

it('takes a doubled or drummed undo once, and the next after a rest', async () => {
  const { prompts, press, stop } = asking({ kind: 'place', pattern: 'white', code: 'dark-dot', needsPlace: true });
  await press(1000, 'undo');
  const next = prompts.ask({ kind: 'visual', pattern: 'white', index: 1, count: 1, undoable: 1 }, stop.signal);
  const refusals = [await press(120, 'undo'), await press(350, 'undo'), await press(450, 'undo')];
  expect([refusals, await next]).toEqual([['prompt.undone-once', 'prompt.undone-once', undefined], { kind: 'undo' }]);
});
