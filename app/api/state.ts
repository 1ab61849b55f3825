import { externalIn, isFitted } from '../config/station-config.ts';
import type { Tester } from '../line/tester.ts';
import { DEFAULT_RECIPE } from '../profiles/recipe.ts';
import type { Slot } from '../slots/slot.ts';
import { message, type Message } from '../text/message.ts';
import { inspectionView } from './inspection-view.ts';
import { languageView } from './language-view.ts';
import { lineView, type readReadiness } from './line-view.ts';
import { liveRunOf } from './live-run.ts';
import type { Services } from './services.ts';

/** Why testing has stopped although the panel is off. */
function haltOf({ power: { switchFault } }: Slot, { storageFailure }: Tester): Message | null {
  if (storageFailure) return message('station.storage', { detail: storageFailure });
  return switchFault ? message('station.switch-fault', { detail: switchFault }) : null;
}

/** All that a screen shows. It is sent whole on every change, so a screen that reloads misses nothing. */
export function stateOf(services: Services, { warnings, ...readiness }: ReturnType<typeof readReadiness>) {
  const { settings, router, tester, notices, shift, screen, troubles } = services;
  const { stationName, config, profiles } = settings();
  const slot = services.slots.current;
  const { power, prompts, patterns, simulation } = slot;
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
    power: { state: power.stateForHands, lockCause: power.lockCause ?? null },
    halt: haltOf(slot, tester),
    warnings: [...warnings, ...troubles(), ...services.drift.warnings],
    taskPercent: services.reports.percent,
    hasDemo: services.reports.hasDemo,
    receivers: services.plant.receivers,
    elsewhere: services.plant.elsewhere,
    askingPlant: tester.asking.get(slot) ?? null,
    busy: slot.busy,
    models: profiles
      .filter((profile) => isFitted(config.fixture, profile))
      .map(({ model, description, recipes, warnings }) => ({
        model,
        description,
        recipes: Object.keys(recipes),
        warnings: warnings?.show ?? [],
      })),
    defaultRecipe: DEFAULT_RECIPE,
    line: { ...lineView(router), ...readiness },
    run: liveRunOf(slot),
    console: slot.console.view(),
    lightBox: slot.lightBox.reference ?? null,
    prompt: prompts.open ?? null,
    ...inspectionView(services),
    notice: notices.current,
    shift: shift.current,
    patternRequest: patterns.request ?? null,
    bench: simulation?.view() ?? null,
  };
}

export type StationState = ReturnType<typeof stateOf>;
