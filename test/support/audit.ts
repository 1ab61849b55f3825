import { sleep } from '../../app/time/clock.ts';
import { openBench, plantProfile } from './bench.ts';
import { FIXED_FIXTURE, SCPI_FIXTURE } from './fixtures.ts';

/** A bench whose `audit` has only these of its shipped steps, or all of them, after a warm-up of seconds. */
export function auditBench(model, types = undefined, { change = () => undefined, ...options } = {}) {
  const files = plantProfile(model, (profile) => {
    const { recipes, warmUpMinutes } = profile;
    warmUpMinutes.value = 0.1;
    recipes.whole = recipes.audit;
    if (types) recipes.audit = recipes.audit.filter(({ type }) => types.includes(type));
    change(profile);
  });
  return openBench({ files, ...options });
}

export async function audit(model, types = undefined, { fault = null, ...options } = {}) {
  return (await auditBench(model, types, options)).test(model, { recipe: 'audit', fault });
}

/** Watches on the bench's clock. The published state is paced in real time, so it can skip a whole step. */
export async function auditAndActWhen(bench, model, isDue, act) {
  const { finished } = await bench.start(model, { recipe: 'audit' });
  while (bench.slot.busy && !isDue()) await sleep(bench.clock, 50);
  act();
  return finished;
}

export const stepNamed = (run, name) => run.steps.findLast((step) => step.name === name);

export const scopeOf = (kind, ...channels) => ({
  ...{ kind, host: 'scope' },
  channels: channels.map((one, at) => ({ channel: at + 1, ...one })),
});
export const VCC_VOLTS = { reads: 'volts', rail: 'vcc', scale: 10 };
export const VCC_AMPS = { reads: 'amps', rail: 'vcc', scale: 10 };
export const PHOTODIODE = { reads: 'light' };

/** With a load switch of another edge. */
export const risingIn = (riseMs, fixture = FIXED_FIXTURE) => ({ ...fixture, vcc: { ...fixture.vcc, riseMs } });
export const ONE_PROGRAMMABLE = { ...FIXED_FIXTURE, vcc: SCPI_FIXTURE.vcc };
