import { expect, it } from 'vitest';
import { sleep } from '../../app/time/clock.ts';
import { openBench } from '../support/bench.ts';
import { MODELS, serialNumbered } from '../support/datasheets.ts';
import { LONG } from '../support/length.js';
import { endOf } from '../support/rig.ts';
import { ADAPTER, external, testWith } from '../support/tester.ts';

const EVERYTHING = external({
  ...ADAPTER,
  typed: ['supply-current', 'backlight', 'link-lock', 'dimming', 'local-dimming'],
});
const MOMENTS = LONG ? 150 : 12;

it.each(MODELS)(
  '%s on the plant’s tester, aborted at any moment, never passes, breaks no rule, and ends off',
  async (model) => {
    const bench = await openBench({ config: EVERYTHING });
    const { run: whole } = await bench.test(model, { serial: serialNumbered(0), seed: 1 });
    for (let moment = 0; moment < MOMENTS; moment++) {
      let abortedAt = Infinity;
      const cancel = bench.clock.at(bench.clock.now() + (0.8 * whole.durationMs * moment) / MOMENTS, () => {
        abortedAt = bench.clock.now();
        bench.station.slots.abort('abort.operator');
      });
      const late = [];
      const { panel } = bench.slot.hardware.buses;
      // One transfer may be on the wire already.
      panel.onTransfer = ({ t }) => t > abortedAt && late.push(t);
      const { run, violations } = await testWith(bench, model, undefined, {
        serial: serialNumbered(moment + 1),
        seed: moment + 2,
      });
      cancel();
      await bench.slot.power.reminded();
      await sleep(bench.clock, 1000);
      const isOff = [bench.slot.power.state, bench.sim.connector.panel.pins.size];
      expect([endOf(run), violations, isOff, late.length < 2], `moment ${moment}`).toEqual([
        'aborted abort.operator',
        [],
        ['off', 0],
        true,
      ]);
    }
  },
);
