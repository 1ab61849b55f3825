import type { Reading } from '../../app/power/fixture.ts';

/** What a supply gives into a load. */
export interface SimSource {
  deliver(demandA: number): Reading;
  /** Of one that can be set. */
  unloadedV?(): number;
}

const WIRING_OHMS = 0.01;

/** A source whose voltage collapses at its current limit. */
export function limited(volts: number, limitA: number, demandA: number): Reading {
  if (volts === 0) return { volts: 0, amps: 0 };
  return demandA > limitA
    ? { volts: (volts * limitA) / demandA, amps: limitA }
    : { volts: volts - demandA * WIRING_OHMS, amps: demandA };
}

/** What the bench does to a supply from outside. */
export interface SupplyKnobs {
  /** Where someone has set a fixed supply, for the panel that is on the bench. */
  volts(): number;
  /** A regulator that has failed high. */
  gain(): number;
}
