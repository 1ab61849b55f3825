import { isFitted } from '../config/fixture-rules.ts';
import { lineView, type readReadiness } from './line-view.ts';
import { DEFAULT_RECIPE } from '../profiles/recipe.ts';
import { message, type Message } from '../text/message.ts';
import { liveRunOf } from './live-run.ts';
import type { Rig, Services } from './services.ts';

/** Why testing has stopped although the panel is off. */
function haltOf({ power: { switchFault }, tester: { storageFailure } }: Rig): Message | null {
  if (storageFailure) return message('station.storage', { detail: storageFailure });
  return switchFault ? message('station.switch-fault', { detail: switchFault }) : null;
}

/** All that a screen shows. It is sent whole on every change, so a screen that reloads misses nothing. */
export function stateOf(services: Services, { warnings, ...readiness }: ReturnType<typeof readReadiness>) {
  const { settings, router, prompts, patterns, notices, shift, attendance, screen, troubles } = services;
  const { stationName, config, profiles } = settings();
  const rig = services.rig();
  const { power, tester, simulation } = rig;
  return {
    name: stationName,
    timeZone: config.timeZone,
    language: attendance.person?.language ?? screen.language ?? config.language,
    scanner: { physicalKeys: config.scanner.physicalKeys, serial: config.scanner.serialPort !== undefined },
    sounds: config.sounds,
    kiosk: config.kiosk && !screen.kioskLeft,
    simulated: simulation !== undefined,
    hasFixture: simulation !== undefined || config.fixture !== undefined,
    power: { state: power.stateForHands, lockCause: power.lockCause ?? null },
    halt: haltOf(rig),
    warnings: [...warnings, ...troubles(), ...services.drift.warnings],
    taskPercent: services.reports.percent,
    hasDemo: services.reports.hasDemo,
    receivers: services.plant.receivers,
    elsewhere: services.plant.elsewhere,
    busy: tester.busy,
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
    run: liveRunOf(tester),
    console: rig.console.view(),
    lightBox: rig.lightBox.reference ?? null,
    prompt: prompts.open ?? null,
    notice: notices.current,
    shift: shift.current,
    patternRequest: patterns.request ?? null,
    bench: simulation?.view() ?? null,
  };
}

export type StationState = ReturnType<typeof stateOf>;
