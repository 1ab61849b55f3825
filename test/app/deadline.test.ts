import { expect, it } from 'vitest';
import { withDeadline } from '../../app/time/clock.ts';

/** Work that never ends, with a deadline of 100 ms. The process runs only at these instants. */
async function givesUpAt(instants) {
  let [now, timers, gaveUpAt] = [0, [], undefined];
  const clock = { now: () => now, at: (due, run) => (timers.push({ due, run }), () => undefined) };
  const ended = withDeadline(clock, 100, new Promise(() => undefined), () => ((gaveUpAt = now), new Error('Late')));
  for (now of instants) {
    const ready = timers.filter(({ due }) => due <= now);
    timers = timers.filter((timer) => !ready.includes(timer));
    ready.forEach(({ run }) => run());
  }
  await expect(ended).rejects.toThrow('Late');
  return gaveUpAt;
}

it.each([
  ['never stalls', [50, 100, 150, 200], 100],
  ['stalls past the deadline', [130, 180, 230, 280], 230],
  ['stalls until just before the deadline', [97, 100, 150, 197], 197],
  ['stalls again and again', [130, 400, 900], 400],
])('gives a device its time, where the process %s', async (_what, instants, at) =>
  expect(await givesUpAt(instants)).toBe(at),
);
