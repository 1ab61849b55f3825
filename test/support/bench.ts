import { onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { labelContext } from '../../app/config/settings.ts';
import { decodeLabel } from '../../app/labels/decode.ts';
import { DEMO_PIN } from '../../app/people/demo-people.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { DataFolder } from '../../main/data/folder.ts';
import { scryptHasher } from '../../main/people/pin-hasher.ts';
import { Station } from '../../main/station/station.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { SERIAL } from './datasheets.ts';
import { makeFolder, plantProfile } from './folders.ts';
import { english } from '../../app/text/message.ts';
import { sleep } from '../../app/time/clock.ts';

export { plantProfile } from './folders.ts';
export { measurementsOf, stepsOf } from './run-records.ts';

export const SHORT_AUDIT = plantProfile('S500DJ2-KS5', ({ warmUpMinutes }) => (warmUpMinutes.value = 0.1));

export const NOW = Date.parse('2026-03-10T09:00:00Z');

// Hashing the demo people's PIN afresh would be four fifths of opening a station.
const { hash } = scryptHasher;
let demoHash;
scryptHasher.hash = (pin) => (pin === DEMO_PIN ? (demoHash ??= hash(pin)) : hash(pin));

export const tempFolder = (files = {}) => makeFolder(files, onTestFinished);

/** A whole station on the simulated bench and a virtual clock. */
export async function openBench({ files = {}, config = {}, folder = '', ...options } = {}) {
  const root = folder || tempFolder({ 'station.yaml': stringify({ timeZone: 'UTC', ...config }), ...files });
  const clock = options.clock ?? new VirtualClock(NOW);
  const displayHost = { ready: async () => undefined };
  const station = await Station.open({
    folder: new DataFolder(root),
    simulated: true,
    clock,
    displayHost,
    simulatedOperator: true,
    ...options,
  });
  onTestFinished(() => station.close());

  async function start(
    model,
    { serial = SERIAL, recipe = 'line', fault = null, seed = undefined, slot = station.slots.current, ...rest } = {},
  ) {
    const { simulation } = slot;
    const trace = [];
    if (simulation) {
      simulation.onTrace = (event) => trace.push(event);
      simulation.nextSeed = seed;
      simulation.setFault(fault);
    }
    const profile = findProfile(station.settings.profiles, model);
    const label = decodeLabel(serial, labelContext(station.settings, clock.wallMs(), profile));
    const { finished } = await station.services.tester.start(slot, { label, profile, recipe, ...rest });
    return { finished, trace };
  }

  async function test(model, request = {}) {
    const { finished, trace } = await start(model, request);
    const run = await finished;
    const connector = station.slots.current.simulation?.connector;
    return { run, trace, violations: connector?.referee.violations, truth: connector?.truth() };
  }

  /** Makes an API call, and throws its refusal. */
  async function call(name, args = {}) {
    const reply = await station.call(name, args);
    if ('error' in reply) throw Object.assign(new Error(reply.error.message), reply.error);
    return reply.result;
  }

  /** Scans, waits for any run that it starts, and gives the notice. */
  async function scan(text) {
    await sleep(clock, 500);
    await call('scan', { text });
    while (station.slots.current.busy) await sleep(clock, 50);
    await sleep(clock, 1);
    const { current } = station.services.notices;
    return current && english(current.message);
  }

  async function startJob(model, role = 'operator', job = {}) {
    await call('bench.act-as', { role });
    await call('job.start', { workOrder: 'WO1', model, recipe: 'line', ...job });
    await scan(`HARNESS${model}`);
  }

  function state() {
    let latest;
    station.publisher.subscribe((given) => (latest = given))();
    return latest;
  }

  const slot = station.slots.current;
  return { scan, startJob, state, station, clock, root, start, test, call, slot, sim: slot.simulation };
}

export const edgesOf = (trace) =>
  trace.filter((event) => 'on' in event).map(({ signal, on }) => `${signal}${on ? '+' : '-'}`);
