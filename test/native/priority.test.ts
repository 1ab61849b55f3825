import { expect, it } from 'vitest';
import { HighPriority } from '../../native/time/priority.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { NOW, openBench } from '../support/bench.ts';
import { SLOW_PC } from '../support/fixtures.ts';

const HIGH = -14;

/** As Linux, for a user whose `nice` limit is `best`. */
function schedulerFrom(nice, best = -20) {
  return {
    getPriority: () => nice,
    setPriority(wanted) {
      if (wanted < nice && wanted < best) throw new Error('EACCES');
      nice = wanted;
    },
  };
}

const benchOn = (scheduler) =>
  openBench({
    config: { simulator: SLOW_PC },
    clock: Object.assign(new VirtualClock(NOW), { precedence: new HighPriority(scheduler) }),
  });

it('stays high until the last slot has given it back', () => {
  const scheduler = schedulerFrom(3);
  const priority = new HighPriority(scheduler);
  const seen = ['take', 'take', 'giveBack', 'giveBack'].map((deed) => (priority[deed](), scheduler.getPriority()));
  expect(seen).toEqual([HIGH, HIGH, HIGH, 3]);
});

it('leaves a higher one alone', () => {
  const scheduler = schedulerFrom(-19);
  const priority = new HighPriority(scheduler);
  priority.take();
  expect([scheduler.getPriority(), priority.isAllowed]).toEqual([-19, true]);
});

it('is high while Vcc is on without video, and as usual while the panel is lit and after it', async () => {
  const scheduler = schedulerFrom(0);
  const bench = await benchOn(scheduler);
  const [unfed, lit] = [new Set(), new Set()];
  const { fixture } = bench.sim;
  bench.sim.mishaps.decide = () => {
    if (fixture.live('vcc') && !fixture.live('video')) unfed.add(scheduler.getPriority());
    if (fixture.live('video') && fixture.live('lightBox')) lit.add(scheduler.getPriority());
  };
  const { run } = await bench.test('V420DK1-PS1');
  expect([run.outcome, [...unfed], [...lit], scheduler.getPriority()]).toEqual(['pass', [HIGH], [0], 0]);
});

it.each([
  [-20, true],
  [0, false],
])('tests with a limit of %i, and the doctor says how to raise it', async (best, raisesPriority) => {
  const bench = await benchOn(schedulerFrom(0, best));
  const { ok, measured, detail } = (await bench.slot.examine()).find(({ device }) => device === 'Timing');
  expect([ok, measured.raisesPriority, detail.includes('nice -14')]).toEqual([true, raisesPriority, !raisesPriority]);
  expect((await bench.test('V420DK1-PS1')).run.outcome).toBe('pass');
});
