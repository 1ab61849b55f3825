import { sleep } from '../../app/time/clock.ts';
import { english } from '../../app/text/message.ts';
import { openBench, plantProfile } from './bench.ts';
import { serialNumbered } from './datasheets.ts';
import { FIXED_FIXTURE } from './fixtures.ts';

export const MODULE = 'S500DJ2-KS5';

/** A fixture on adapters that are this slot's alone. */
export const fixtureOf = (slot, fixture = FIXED_FIXTURE) => ({
  ...fixture,
  buses: {
    fixture: { adapter: 'i2c-dev', bus: 100 + 2 * slot },
    panel: { adapter: 'i2c-dev', bus: 101 + 2 * slot },
  },
});

export const withRecipes = (recipes, model = MODULE) =>
  plantProfile(model, (profile) => Object.assign(profile.recipes, recipes));

/** Several slots, with a job and its harness. With `attended`, the test answers the questions. */
export async function openSlots({
  count = 2,
  shares = [],
  model = MODULE,
  recipe = 'line',
  attended = false,
  config = {},
  ...options
} = {}) {
  const simulator = config.slots ? {} : { simulator: { slots: count, shares } };
  const bench = await openBench({ config: { ...simulator, ...config }, simulatedOperator: !attended, ...options });
  const { station, clock, call, state } = bench;
  const { slots } = station;
  await bench.startJob(model, 'operator', { recipe });

  async function until(holds, stepMs = 50, mostMs = 20_000 * stepMs) {
    for (let waited = 0; !holds(); waited += stepMs) {
      if (waited > mostMs) throw new Error(`It never came that ${holds}`);
      await sleep(clock, stepMs);
    }
  }

  /** Gives the notice, and does not wait for a run. */
  async function scan(text, slot = undefined) {
    await sleep(clock, 450);
    await call('scan', { text, slot });
    const { current } = station.services.notices;
    return current && english(current.message);
  }

  const asked = () => state().slots.find(({ prompt }) => prompt);
  const runsOf = (number) => station.records.archive.history(serialNumbered(number));

  /** As an operator who looks for a second and a half. */
  async function passNext() {
    await until(asked);
    await sleep(clock, 1500);
    const { number, prompt } = asked();
    await call('answer', { id: prompt.id, answer: { kind: 'pass' } });
    return { slot: number, ...prompt };
  }

  async function passAll() {
    const prompts = [];
    for (;;) {
      await until(() => asked() || !slots.powered);
      if (!asked()) return (await sleep(clock, 1), prompts);
      prompts.push(await passNext());
    }
  }

  return {
    ...{ ...bench, slots, until, scan, asked, runsOf, passNext, passAll },
    /** Panel N, into slot N unless it says otherwise. */
    load: (number, slot = number) => scan(serialNumbered(number), slot),
    idle: (stepMs = 50) => until(() => !slots.powered, stepMs).then(() => sleep(clock, 1)),
    outcomes: (...numbers) => numbers.map((number) => runsOf(number).at(-1)?.outcome),
    violations: () => slots.all.flatMap(({ simulation }) => simulation.view().violations),
  };
}
