import { z } from 'zod';
import { entryOf, identifier } from '../files/schema-parts.ts';
import { judge } from '../limits/measurement.ts';
import { numberIn, querySchema, type Query } from '../own-checks/scpi-query.ts';
import { describe, StationFault } from '../text/errors.ts';
import { limitOf } from './context.ts';
import { PERSON_MS, repeatedIn, stepType } from './step-type.ts';

const QUOTED_CHARACTERS = 80;

const namesOf = (queries: Query[]) => queries.map(({ measurement }) => measurement);

export function valueOf(name: string, query: Omit<Query, 'measurement'>, reply: string): number {
  try {
    return numberIn(reply, query);
  } catch (error) {
    const params = { name, query: query.query, reply: reply.slice(0, QUOTED_CHARACTERS), detail: describe(error) };
    throw new StationFault('fault.instrument-reply', params);
  }
}

export const scpi = stepType({
  type: 'scpi',
  options: {
    instrument: identifier.describe('Its name under instruments, in station.yaml'),
    queries: z.array(querySchema).min(1).max(40),
    pattern: identifier.optional().describe('Shown while it measures'),
    settleMs: z.int().min(0).max(60_000).default(0).describe('Before the first query'),
  },
  timeoutMs: PERSON_MS,
  needs: ({ instrument, queries, pattern }) => ({
    instrument: { name: instrument, queries },
    limits: namesOf(queries),
    patterns: pattern ? [pattern] : [],
    problems: [repeatedIn(namesOf(queries))],
  }),
  asks: ({ instrument, pattern, queries }) =>
    namesOf(queries).map((name) => JSON.stringify([name, instrument, pattern])),
  async run(context, { instrument: name, queries, pattern, settleMs }) {
    const instrument = entryOf(context.tools.instruments ?? {}, name);
    if (!instrument) throw new StationFault('station.no-instrument', { name });
    if (pattern) await context.show(pattern);
    await context.panel.backlightSettled();
    await context.wait(settleMs);
    for (const query of queries) {
      const { reply, identity } = await instrument.query(query.query);
      context.attach({ instruments: { [name]: identity } });
      const measurement = judge(query.measurement, valueOf(name, query, reply), limitOf(context, query.measurement));
      context.record({ ...measurement, note: 'instrument' });
    }
  },
});
