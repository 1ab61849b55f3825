import { expect, it, vi } from 'vitest';
import { openBench } from '../support/bench.ts';

it('clears a line that a crash left on at once, though the first transfer is late', async () => {
  const { station, sim } = await openBench();
  const { power } = station.slots.current;
  await power.fixture.io.set({ vcc: true });
  vi.spyOn(power.fixture.io, 'attach').mockRejectedValueOnce(new Error('No answer'));
  await power.forceOff();
  expect([sim.fixture.io.asserted('vcc'), power.state]).toEqual([false, 'off']);
});
