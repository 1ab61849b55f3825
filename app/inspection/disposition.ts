/** What becomes of a failed panel. */
export const DISPOSITIONS = ['repair', 'return', 'scrap'] as const;
export type Disposition = (typeof DISPOSITIONS)[number];

export interface DispositionRecord {
  runId: string;
  serial: string;
  disposition: Disposition;
  who: string;
  reason: string;
  /** ISO 8601, in UTC. */
  at: string;
}
