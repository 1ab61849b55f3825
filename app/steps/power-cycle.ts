import { z } from 'zod';
import { HOUR_MS } from '../ageing/progress.ts';
import { idle } from '../time/clock.ts';
import { Ageing, AGEING_TIMEOUT_MS } from './ageing.ts';
import { chamberOptions, climateOf } from './chamber.ts';
import type { StepContext } from './context.ts';
import { stepType } from './step-type.ts';

const LOG_EVERY_MS = 300_000;

const options = {
  cycles: z.int().min(1).max(10_000),
  onSeconds: z.number().min(1).max(600).default(30).describe('Lit, on white. Assumed'),
  offSeconds: z.number().min(1).max(3600).default(30).describe('Assumed'),
  storeHours: z.number().min(0).max(500).default(0).describe('Off, in the chamber, before the first'),
  ...chamberOptions,
};
type Spec = z.infer<z.ZodObject<typeof options>>;

const cycleMsOf = ({ onSeconds, offSeconds }: Spec) => 1000 * (onSeconds + offSeconds);
const totalMsOf = (spec: Spec) => spec.storeHours * HOUR_MS + spec.cycles * cycleMsOf(spec);

/** Nobody knows where the panel was during a gap, so a run that resumes stores it afresh. */
async function store({ clock, signal }: StepContext, ageing: Ageing, spec: Spec): Promise<void> {
  const [cycledMs, wantedMs] = [(ageing.progress.cycles?.done ?? 0) * cycleMsOf(spec), spec.storeHours * HOUR_MS];
  ageing.note({ doneMs: cycledMs });
  await ageing.awaitChamber();
  let countsFrom: number | undefined;
  for (let storedMs = 0; storedMs < wantedMs;) {
    const climate = await ageing.chamber.read();
    const now = clock.now();
    if (climate.isAsAsked) storedMs = Math.min(wantedMs, storedMs + now - (countsFrom ?? now));
    countsFrom = climate.isAsAsked ? now : undefined;
    await ageing.log({ doneMs: cycledMs + storedMs, phase: climate.isAsAsked ? 'storage' : 'chamber' }, climate);
    await idle(clock, Math.min(LOG_EVERY_MS, climate.isAsAsked ? wantedMs - storedMs : Infinity), signal);
  }
  ageing.note({ phase: 'running' });
}

/** True if the chamber was as asked at both ends of the time lit. */
async function keepLit(context: StepContext, ageing: Ageing, spec: Spec): Promise<boolean> {
  await context.show('white');
  const rails = await ageing.readings.take('white');
  context.returnDisplay();
  const climate = await ageing.chamber.read();
  await ageing.log({}, climate, 'white', rails);
  if (!ageing.isPassing) return false;
  ageing.chamber.noteLit(climate);
  await idle(context.clock, 1000 * spec.onSeconds, context.signal);
  const atEnd = await ageing.chamber.read();
  ageing.chamber.noteLit(atEnd);
  return climate.isAsAsked && atEnd.isAsAsked;
}

/** Takes the panel down and up again by its whole sequence, and reads it after each start. */
export const powerCycle = stepType({
  type: 'power-cycle',
  options,
  timeoutMs: AGEING_TIMEOUT_MS,
  electrical: true,
  warmMinutes: (spec) => totalMsOf(spec) / 60_000,
  needs: () => ({ patterns: ['white'], fixture: true }),
  stresses: (spec) => ({
    [`cycles of ${spec.onSeconds} and ${spec.offSeconds} s at ${climateOf(spec)}`]: spec.cycles,
    [`hours off at ${climateOf(spec)}`]: spec.storeHours,
  }),
  run(context, spec) {
    const { clock, signal } = context;
    const [total, totalMs] = [spec.cycles, totalMsOf(spec)];
    const ageing = new Ageing(context, spec, {
      totalMs,
      readings: total + (spec.storeHours * HOUR_MS) / LOG_EVERY_MS,
      cycles: total,
    });
    return ageing.run(async () => {
      for (let [done, isStored] = [ageing.progress.cycles?.done ?? 0, false]; done < total; isStored = true) {
        await ageing.whileOff(async () => {
          if (!isStored) await store(context, ageing, spec);
          await idle(clock, 1000 * spec.offSeconds, signal);
          await ageing.awaitChamber();
        });
        if (await keepLit(context, ageing, spec)) done++;
        if (!ageing.isPassing) return false;
        ageing.note({ cycles: { done, total }, doneMs: totalMs - (total - done) * cycleMsOf(spec) });
        await context.checkpoint('');
      }
      return true;
    });
  },
});
