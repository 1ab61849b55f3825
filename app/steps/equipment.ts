/** What a station has, of the parts that a step can do without. */
export interface Equipment {
  ownFixture: boolean;
  /** The station makes the picture. */
  paints: boolean;
  setsModes: boolean;
  /** Rails. */
  programmable: string[];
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
  'mode-setting': 'a display whose mode the station can set',
  supply: 'a programmable supply',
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
