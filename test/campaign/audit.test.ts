// Aborts, the emergency stop and lost devices, at moments all through the steps that start the panel afresh.
import { expect, it } from 'vitest';
import { Random } from '../../native/sim/random.ts';
import { auditBench } from '../support/audit.ts';
import { brokenRules } from '../support/datasheets.ts';
import { LONG } from '../support/length.js';

const TYPES = [
  'htpdn',
  'power-on',
  'supply-range',
  'pwm-range',
  'lvds-format',
  'input-modes',
  'mode-change',
  'three-d',
];
const MISHAPS = {
  abort: ({ station }) => station.slots.abort('abort.operator'),
  stop: ({ sim }) => sim.setEmergencyStop(true),
  lift: ({ sim }) => (sim.fixture.seated = false),
  supply: ({ sim }) => sim.mishaps.unplug('vcc-supply'),
  oscilloscope: ({ sim }) => sim.mishaps.unplug('oscilloscope'),
};
const EACH = LONG ? 12 : 1;

it.each(['V400DJ1-KS5', 'V420DK1-PS1'])(
  'leaves %s off, unharmed and in its test mode',
  { timeout: 900_000 },
  async (model) => {
    const whole = (await (await auditBench(model, TYPES)).test(model, { recipe: 'audit' })).run;
    for (const [name, befall] of Object.entries(MISHAPS)) {
      const random = new Random(1, `${model} ${name}`);
      for (let count = 0; count < EACH; count++) {
        const atMs = random.between(3000, whole.durationMs - 3000);
        const bench = await auditBench(model, TYPES);
        const { finished, trace } = await bench.start(model, { recipe: 'audit' });
        bench.clock.at(bench.clock.now() + atMs, () => befall(bench));
        const run = await finished;
        const { panel, referee } = bench.sim.connector;
        const where = `${name} at ${atMs} ms: ${JSON.stringify(run.cause)}`;
        expect(['supply', 'oscilloscope'].includes(name) ? ['pass', 'error'] : ['aborted'], where).toContain(
          run.outcome,
        );
        expect([referee.violations, brokenRules(model, trace, { orderOnly: name === 'stop' })], where).toEqual([
          [],
          [],
        ]);
        expect([[...panel.pins], bench.slot.power.state, panel.video.mode.refreshHz], where).toEqual([
          [],
          'off',
          model === 'V400DJ1-KS5' ? 60 : 30,
        ]);
        await bench.station.close();
      }
    }
  },
);
