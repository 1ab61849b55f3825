import type { ResultOf } from '../../app/api/api.ts';
import type { Bag } from './schema.ts';

export interface Hints {
  /** By a setting's name: values to offer, keys to offer at each depth, and what it, or a kind, starts as. */
  values: Record<string, string[]>;
  keys: Record<string, string[][]>;
  starters: Record<string, unknown>;
  /** What a new entry starts as, by its key. */
  entries: Record<string, Bag>;
}

export function hintsFor(settings: ResultOf<'settings.read'> | undefined, draft: Bag = {}): Hints {
  const { limits = {}, vcomChips = [], optionPins = [], rails = [], referenceFixture } = settings ?? {};
  const { steps = [], instruments = [], programs = [] } = settings ?? {};
  const models = Object.keys(limits);
  const { patterns = [], languages = [], defectKinds = [], exampleTables = {} } = settings ?? {};
  const { defects = [] } = (draft.inspection ?? {}) as { defects?: { code?: string }[] };
  const counted = [[...new Set([...defectKinds, ...defects.flatMap(({ code }) => code ?? [])])]];
  const timeZone = Intl.supportedValuesOf('timeZone');
  return {
    values: {
      ...{ timeZone, vcomChips, vcomChip: vcomChips, models, typed: steps, leaveOut: steps, onPatterns: patterns },
      ...{ rail: rails, instrument: Object.keys(draft.instruments ?? {}) },
    },
    keys: {
      ...{ vcomChips: [models], goldenPanels: [models], optionLevels: [models, optionPins] },
      ...{ rails: [rails], byModel: [models], programs: [programs] },
      // No recipe names the thermometer.
      instruments: [[...new Set([...instruments, 'room'])]],
      ...{ viewMsByPattern: [patterns], names: [languages], tables: [models], most: counted, mostInCentre: counted },
    },
    starters: { fixture: referenceFixture, own: referenceFixture },
    entries: { tables: exampleTables },
  };
}
