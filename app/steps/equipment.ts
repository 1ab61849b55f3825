import { entryOf } from '../files/schema-parts.ts';
import { spanOfVolts, type RailDemand } from '../power/rails.ts';

/** What a station has, of the parts that a step can do without. */
export interface Equipment {
  ownFixture: boolean;
  /** The station makes the picture. */
  paints: boolean;
  setsModes: boolean;
  /** With other slots, whose panels would have its changes of mode too. */
  sharesDisplay?: boolean;
  /** By rail. */
  programmable: Record<string, { mostV: number; toleranceShare: number }>;
  /** The fixture's inputs and outputs. */
  wired: string[];
  /** What the oscilloscope's channels are on. */
  signals: string[];
  thermometer: boolean;
  hygrometer: boolean;
}

/** For `profile coverage`. */
export const PARTS = {
  fixture: 'the station’s own fixture',
  display: 'a picture from the station',
  'own-display': 'a display that no other slot shares',
  'mode-setting': 'a display whose mode the station can set',
  supply: 'a programmable supply whose maxV and tolerancePercent reach both ends',
  wire: 'its pin in fixture.inputs and fixture.outputs',
  'voltage-probe': 'an oscilloscope on the logic’s rail',
  'current-probe': 'an oscilloscope’s current probe on that rail',
  photodiode: 'a photodiode on the oscilloscope',
};
export type Part = keyof typeof PARTS;

/** One thing that a step shows. */
export interface Check {
  name: string;
  lacks: Part | undefined;
}

/** It lacks the first of these that is not there. */
export const needing = (name: string, parts: Partial<Record<Part, boolean>>): Check => ({
  name,
  lacks: (Object.keys(parts) as Part[]).find((part) => !parts[part]),
});

/** Of the way from typical to an end. With the wiring's drop, more would leave the rail short of half way. */
const MOST_TOLERANCE = 0.401;

export function reachesEnds({ programmable }: Equipment, { rail, volts }: RailDemand): boolean {
  const [supply, { least, most }, typical] = [entryOf(programmable, rail), spanOfVolts(volts), Math.abs(volts.typ)];
  if (!supply) return false;
  const toleranceV = supply.toleranceShare * typical;
  return most - toleranceV <= supply.mostV && toleranceV <= MOST_TOLERANCE * Math.min(most - typical, typical - least);
}
