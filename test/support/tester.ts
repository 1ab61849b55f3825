import { sleep } from '../../app/time/clock.ts';
import { openBench } from './bench.ts';

export const UNHURRIED_MS = 2000;
export const ADAPTER = { buses: { panel: { adapter: 'mcp2221' } } };
export const external = (fixture = {}, rest = {}) => ({ fixture: { kind: 'external', ...fixture }, ...rest });

/**
 * A run whose prompts pass through `person` first. What it gives is the answer, and the tester is then not touched.
 * With nothing, the careful simulated operator does as asked.
 */
export async function testWith(bench, model, person = () => undefined, request = {}) {
  const { operator } = bench.station.slots.current.simulation;
  const careful = Object.getPrototypeOf(operator).ask.bind(operator);
  const prompts = [];
  operator.ask = async (prompt, signal) => {
    prompts.push({ ...prompt, at: bench.clock.now() });
    const answer = await person(prompt, () => careful(prompt, signal));
    signal.throwIfAborted();
    return answer ?? careful(prompt, signal);
  };
  const tested = await bench.test(model, request);
  return { ...tested, prompts, kinds: prompts.map(({ kind }) => kind) };
}

/** A station with a person at its screen, who has started a run. */
export async function atTheScreen(config, model, options = {}) {
  const bench = await openBench({ config, simulatedOperator: false, ...options });
  const slot = () => bench.station.slots.current;
  async function promptFor(kind) {
    for (let waits = 0; waits < 2000; waits++) {
      const { open } = slot().prompts;
      if (open) await sleep(bench.clock, UNHURRIED_MS);
      if (open?.kind === kind) return open;
      if (open) slot().prompts.answer(open.id, { kind: 'pass' });
      await sleep(bench.clock, 20);
    }
    throw new Error(`Nobody was asked to ${kind}`);
  }
  return { ...bench, promptFor, ...(await bench.start(model)) };
}
