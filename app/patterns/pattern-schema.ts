import { z } from 'zod';
import { byte, keyed } from '../files/schema-parts.ts';

const colour = z.tuple([byte, byte, byte]);
const direction = z.enum(['horizontal', 'vertical']);
const fraction = z.number().min(0).max(1);
const pixels = z.int().min(1).max(16_384);

export const patternSchema = z.discriminatedUnion('kind', [
  keyed({ kind: z.literal('solid'), colour }),
  keyed({ kind: z.literal('ramp'), colour, direction }),
  keyed({ kind: z.literal('stripes'), colours: z.array(colour).min(2).max(64), direction, widthPx: pixels }),
  keyed({ kind: z.literal('checkerboard'), colours: z.tuple([colour, colour]), columns: pixels, rows: pixels }),
  keyed({
    kind: z.literal('window'),
    colour,
    background: colour,
    left: fraction,
    top: fraction,
    right: fraction,
    bottom: fraction,
  }),
  keyed({ kind: z.literal('inversion'), scheme: z.enum(['column', 'dot', 'row']), level: byte }),
]);
