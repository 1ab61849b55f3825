import { externalIn, isFitted } from '../config/station-config.ts';
import { DEFAULT_RECIPE } from '../profiles/recipe.ts';
import { inspectionView } from './inspection-view.ts';
import { languageView } from './language-view.ts';
import { lineView, slotLineView, type ReadReadiness } from './line-view.ts';
import type { Services } from './services.ts';
import { placeView, slotView } from './slot-view.ts';

/** All that a screen shows. Outside `slots`, whatever is about one slot is about the first. */
export function stateOf(services: Services, readiness: ReadReadiness) {
  const { settings, router, slots, notices, shift, screen, troubles } = services;
  const { stationName, config, profiles } = settings();
  const { simulation } = slots.at(1);
  const first = slotView(services, slots.at(1));
  return {
    name: stationName,
    timeZone: config.timeZone,
    ...languageView(services),
    scanner: { physicalKeys: config.scanner.physicalKeys, serial: config.scanner.serialPort !== undefined },
    sounds: config.sounds,
    kiosk: config.kiosk && !screen.kioskLeft,
    simulated: simulation !== undefined,
    hasFixture: simulation !== undefined || config.fixture !== undefined,
    setup: services.setup.view(),
    externalPower: externalIn(config) !== undefined,
    warnings: [...readiness.warnings, ...troubles(), ...services.drift.warnings],
    taskPercent: services.reports.percent,
    hasDemo: services.reports.hasDemo,
    receivers: services.plant.receivers,
    elsewhere: services.plant.elsewhere,
    models: profiles
      .filter((profile) => isFitted(config.fixture, profile))
      .map(({ model, description, recipes, warnings }) => ({
        model,
        description,
        recipes: Object.keys(recipes),
        warnings: warnings?.show ?? [],
      })),
    defaultRecipe: DEFAULT_RECIPE,
    line: { ...lineView(router, readiness), ...slotLineView(router, slots.at(1), readiness) },
    inspection: inspectionView(services),
    notice: notices.current,
    shift: shift.current,
    ...first,
    slots: slots.all.map((slot, index) => ({
      ...(index === 0 ? first : slotView(services, slot)),
      ...placeView(services, slot, readiness),
    })),
    /** The slot whose questions the operator is answering. */
    attended: slots.attended?.number ?? null,
    /** The slot that the next panel's scan is for. */
    chosen: router.choice.chosen?.number ?? null,
    /** The busy slot that a scanned abort or defect is for. */
    visited: router.visited.slot?.number ?? null,
  };
}

export type StationState = ReturnType<typeof stateOf>;
export type SlotState = StationState['slots'][number];
