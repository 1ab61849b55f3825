// What any power-up needs of the bench, whether for a run or for the engineer's console.
import { REFERENCE_FIXTURE } from '../config/fixture-config.ts';
import { requireFit } from '../config/fixture-rules.ts';
import { optionLevelsFor, type Settings } from '../config/settings.ts';
import type { Display } from '../display/display.ts';
import { Painter } from '../display/painter.ts';
import type { PowerController } from '../power/controller.ts';
import type { OutputChanges } from '../power/fixture.ts';
import { findProfile } from '../profiles/catalogue.ts';
import type { Profile } from '../profiles/profile.ts';
import type { Clock } from '../time/clock.ts';
import type { SeatWatch } from './seat-watch.ts';
import type { Simulation } from './simulation.ts';

export interface BenchParts {
  power: PowerController;
  seat: SeatWatch;
  display: Display;
  clock: Clock;
  simulation: Simulation | undefined;
  settings(): Settings;
  onChange(): void;
}

/** Refuses a model that this bench cannot power now. Gives its option pins' levels. */
export function prepareBench(
  { power, simulation, settings }: BenchParts,
  profile: Profile,
  serial: string,
): OutputChanges {
  const { config, baseProfiles } = settings();
  power.requireOff();
  requireFit(config.fixture ?? REFERENCE_FIXTURE, profile);
  const optionLevels = optionLevelsFor(profile, config, simulation !== undefined);
  simulation?.seat(findProfile(baseProfiles, profile.model), serial);
  return optionLevels;
}

export function openSession(
  { power, display, clock, onChange }: BenchParts,
  profile: Profile,
  optionLevels: OutputChanges,
) {
  return { session: power.open(profile, optionLevels), painter: new Painter(display, profile, clock, onChange) };
}
