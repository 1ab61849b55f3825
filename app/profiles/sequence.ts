import { z } from 'zod';
import { keyed, type Path } from '../files/schema-parts.ts';
import { namedSpanSchema, type Span } from '../limits/sourced.ts';
import { MAX_RAILS, SIGNALS } from './rails.ts';

const signal = z
  .string()
  .max(40)
  .describe(`A rail, or one of ${SIGNALS.join(', ')}`);
const after = z
  .record(z.string().max(40), namedSpanSchema)
  .optional()
  .describe('Intervals in ms, by the edge that each starts from: an earlier one in this list, or NAME-on or NAME-off');

export const sequenceSchema = keyed({
  up: z
    .array(keyed({ on: signal, after }))
    .min(1)
    .max(MAX_RAILS + SIGNALS.length),
  down: z
    .array(keyed({ off: signal, after }))
    .min(1)
    .max(MAX_RAILS + SIGNALS.length),
});
export type Sequence = z.infer<typeof sequenceSchema>;

export interface EdgeName {
  signal: string;
  on: boolean;
}

export interface Interval {
  name: string;
  from: EdgeName;
  to: EdgeName;
  span: Span;
  /** Where it stands in the profile. */
  path: Path;
}

export const sameEdge = (a: EdgeName, b: EdgeName): boolean => a.signal === b.signal && a.on === b.on;

export const orderOf = ({ up, down }: Sequence, on: boolean): string[] =>
  on ? up.map((edge) => edge.on) : down.map((edge) => edge.off);

const spelt = ({ signal, on }: EdgeName) => (on ? signal : `${signal}-off`);

/** Every interval, in the order of the edges that end them. */
export function intervalsOf(sequence: Sequence): Interval[] {
  return (['up', 'down'] as const).flatMap((list) =>
    sequence[list].flatMap((edge, index) =>
      Object.entries(edge.after ?? {}).map(([key, { name, ...span }]) => {
        const to = 'on' in edge ? { signal: edge.on, on: true } : { signal: edge.off, on: false };
        const [, signal = key, direction] = /^(.+)-(on|off)$/.exec(key) ?? [];
        const from = { signal, on: direction ? direction === 'on' : to.on };
        return {
          name: name ?? `${spelt(from)}-to-${spelt(to)}`,
          from,
          to,
          span,
          path: ['sequence', list, index, 'after', key],
        };
      }),
    ),
  );
}

export const intervalBetween = (sequence: Sequence, from: EdgeName, to: EdgeName): Interval | undefined =>
  intervalsOf(sequence).find((interval) => sameEdge(interval.from, from) && sameEdge(interval.to, to));

export const rising = (signal: string): EdgeName => ({ signal, on: true });
export const falling = (signal: string): EdgeName => ({ signal, on: false });

/** What a timing diagram is drawn from: the traces from the top, and the intervals to write on them. */
export const figureOf = (sequence: Sequence) => ({
  signals: orderOf(sequence, true),
  intervals: intervalsOf(sequence).map(({ name, from, to }) => ({ name, from, to })),
});
export type Figure = ReturnType<typeof figureOf>;
