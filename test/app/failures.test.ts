import { expect, it } from 'vitest';
import { failuresOf } from '../../app/reports/failures.ts';
import { openBench } from '../support/bench.ts';

// The sheet gives 0.74 A on black, at most 0.85 A, and no minimum.
it.each([
  [0.9, false],
  [0.2, true],
])('marks a failure at %d A as assumed only if the bound that it broke is', async (amps, assumed) => {
  const bench = await openBench();
  const { finished } = await bench.start('V420DK1-PS1');
  bench.sim.connector.panel.ampsFrom = () => amps;
  expect(failuresOf(await finished)).toContainEqual({ name: 'icc-black', kind: 'measurement', assumed });
});
