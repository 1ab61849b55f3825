import type { ResultOf } from '../../app/api/api.ts';

export interface Hints {
  /** By a setting's name: values to offer, keys to offer at each depth, and what it, or a kind, starts as. */
  values: Record<string, string[]>;
  keys: Record<string, string[][]>;
  starters: Record<string, unknown>;
}

export function hintsFor(settings: ResultOf<'settings.read'> | undefined): Hints {
  const { limits = {}, vcomChips = [], optionPins = [], rails = [], referenceFixture } = settings ?? {};
  const { steps = [], instruments = [], programs = [] } = settings ?? {};
  const models = Object.keys(limits);
  const timeZone = Intl.supportedValuesOf('timeZone');
  return {
    values: { timeZone, vcomChips, vcomChip: vcomChips, models, typed: steps, leaveOut: steps },
    keys: {
      ...{ vcomChips: [models], goldenPanels: [models], optionLevels: [models, optionPins] },
      ...{ rails: [rails], byModel: [models], instruments: [instruments], programs: [programs] },
    },
    starters: { fixture: referenceFixture, own: referenceFixture },
  };
}
