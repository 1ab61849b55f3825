import { z } from 'zod';
import { HOUR_MS } from '../ageing/progress.ts';
import { StationFault } from '../text/errors.ts';
import { idle } from '../time/clock.ts';
import { Ageing, AGEING_TIMEOUT_MS } from './ageing.ts';
import { chamberOptions, climateOf } from './chamber.ts';
import type { StepContext } from './context.ts';
import { steadyBacklight } from './light.ts';
import { nameList, stepType } from './step-type.ts';

/** Each is a line of the log. */
const MOST_READINGS = 25_000;
const USUAL_DWELL_SECONDS = { least: 2, most: 300 };
/** Assumed: a chamber that stays away for longer has been forgotten. */
const LONGEST_AWAY_MS = 24 * HOUR_MS;
/** Long enough for fifteen other slots to take their readings. */
const WAITS_FOR_DISPLAY_MS = 30_000;

interface Pace {
  hours: number;
  dwellSeconds?: number;
}

const dwellMsOf = ({ hours, dwellSeconds }: Pace) =>
  1000 *
  (dwellSeconds ?? Math.min(USUAL_DWELL_SECONDS.most, Math.max(USUAL_DWELL_SECONDS.least, Math.round(60 * hours))));

/** By the clock, so that slots on one display agree. One that slow readings keep missing is put first. */
class Rota {
  private count = 0;
  private readonly lastRead = new Map<string, number>();

  constructor(
    private readonly patterns: string[],
    private readonly dwellMs: number,
  ) {}

  get unread(): string[] {
    return this.patterns.filter((pattern) => !this.lastRead.has(pattern));
  }

  dueAt(now: number): string | undefined {
    const { patterns, count, lastRead } = this;
    const overdue = patterns.find((pattern) => count - (lastRead.get(pattern) ?? 0) >= 2 * patterns.length);
    return overdue ?? patterns[Math.floor(now / this.dwellMs) % patterns.length];
  }

  noteRead(pattern: string): void {
    this.lastRead.set(pattern, ++this.count);
  }
}

/** With the display in hand, if there is a `pattern`. */
async function readOn(context: StepContext, ageing: Ageing, pattern: string | undefined) {
  if (pattern) await context.show(pattern);
  const rails = await ageing.readings.take(pattern);
  context.returnDisplay();
  return rails;
}

async function keepLit(context: StepContext, ageing: Ageing, patterns: string[], dwellMs: number): Promise<boolean> {
  const { clock, signal } = context;
  /** The last reading, if the chamber was as asked then. Only time between two such counts. */
  let countsFrom: number | undefined;
  let lastCountedAt = clock.now();
  const rota = new Rota(patterns, dwellMs);
  for (;;) {
    const due = rota.dueAt(clock.now());
    const pattern = (await context.tryForDisplay(WAITS_FOR_DISPLAY_MS)) ? due : undefined;
    const rails = await readOn(context, ageing, pattern);
    if (pattern) rota.noteRead(pattern);
    const climate = await ageing.chamber.read();
    const [now, { totalMs }] = [clock.now(), ageing.progress];
    const doneMs = ageing.progress.doneMs + (climate.isAsAsked ? now - (countsFrom ?? now) : 0);
    countsFrom = climate.isAsAsked ? now : undefined;
    lastCountedAt = countsFrom ?? lastCountedAt;
    // However short the step, and however busy its display, it is not done before it has been judged on each.
    for (const missed of doneMs >= totalMs && ageing.isPassing ? rota.unread : []) {
      await context.borrowDisplay();
      await ageing.log({}, climate, missed, await readOn(context, ageing, missed));
    }
    await ageing.log({ doneMs, phase: climate.isAsAsked ? 'running' : 'chamber' }, climate, pattern, rails);
    if (!ageing.isPassing) return false;
    ageing.chamber.noteLit(climate);
    if (doneMs >= totalMs) return true;
    if (now - lastCountedAt > LONGEST_AWAY_MS)
      throw new StationFault('fault.chamber-away', { detail: ageing.chamber.trouble });
    const untilNextMs = dwellMs - (clock.now() % dwellMs);
    await idle(clock, climate.isAsAsked ? Math.min(untilNextMs, totalMs - doneMs) : untilNextMs, signal);
  }
}

/** Keeps the panel lit on changing patterns, and reads it on each. */
export const soak = stepType({
  type: 'soak',
  options: {
    hours: z.number().positive().max(2000),
    patterns: nameList.default(['white', 'red', 'green', 'blue', 'grey', 'black']),
    dwellSeconds: z
      .number()
      .min(1)
      .max(600)
      .optional()
      .describe('On each pattern. Default: a sixtieth of the step, from 2 to 300'),
    ...chamberOptions,
  },
  timeoutMs: AGEING_TIMEOUT_MS,
  electrical: true,
  warmMinutes: ({ hours }) => 60 * hours,
  needs: (spec) => ({
    patterns: spec.patterns,
    fixture: true,
    problems: [
      (spec.hours * HOUR_MS) / dwellMsOf(spec) > MOST_READINGS &&
        `That is over ${MOST_READINGS} readings. Give a dwellSeconds of at least ${Math.ceil((3600 * spec.hours) / MOST_READINGS)}`,
    ],
  }),
  stresses: (spec) => ({ [`hours on ${spec.patterns.toSorted().join()} at ${climateOf(spec)}`]: spec.hours }),
  run(context, spec) {
    const [totalMs, dwellMs] = [spec.hours * HOUR_MS, dwellMsOf(spec)];
    const ageing = new Ageing(context, spec, { totalMs, readings: totalMs / dwellMs });
    return ageing.run(async () => {
      await ((await ageing.isChamberReady()) ? steadyBacklight(context) : ageing.whileOff(() => ageing.awaitChamber()));
      return keepLit(context, ageing, spec.patterns, dwellMs);
    });
  },
});
