// Apart from scope.ts, so that the reports' thread starts without loading zod.
import { z } from 'zod';

/** Which runs a report covers. Every part that is given must match. Dates are those of the runs' shifts. */
export const scopeSchema = z.strictObject({
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
  shift: z.string().max(100).optional(),
  job: z.string().max(100).optional(),
  carton: z.string().max(300).optional(),
});
