import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changed, tracking } from '../../app/api/changes.ts';
import { runs } from '../support/fuzz.ts';

const overTheWire = (value) => JSON.parse(JSON.stringify(value));

const { tree } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, '', 'a', true, null),
    tie('tree'),
    fc.array(tie('value'), { maxLength: 3 }),
  ),
  tree: fc.dictionary(fc.constantFrom('a', 'b', 'length', 'is', 'in'), fc.option(tie('value'), { nil: undefined })),
}));

it('brings a receiver to each value in turn', () => {
  const follows = (values) => {
    const changeTo = tracking();
    let received;
    for (const value of values) {
      const change = changeTo(value);
      if (change) received = changed(received, overTheWire(change));
      expect(received).toEqual(overTheWire(value));
    }
  };
  fc.assert(fc.property(fc.array(tree), follows), runs(500));
});

it('sees a value that is changed in place, sends only that, and leaves the rest the same objects', () => {
  const state = { steps: [{ name: 'first' }], rails: { vcc: 12 } };
  const changeTo = tracking();
  const before = changed(undefined, changeTo(state));
  expect(changeTo(state)).toBeUndefined();
  state.steps.push({ name: 'second' });
  const change = changeTo(state);
  const after = changed(before, change);
  expect(JSON.stringify(change)).not.toMatch(/first|vcc/);
  expect([after, before.steps.length]).toEqual([state, 1]);
  expect([after.rails === before.rails, after.steps[0] === before.steps[0]]).toEqual([true, true]);
});
