import { z } from 'zod';
import { REFERENCE_FIXTURE } from '../config/fixture-config.ts';
import { configShape } from '../config/station-config.ts';
import { call, whoIs } from './call.ts';

export const settingsCalls = {
  'settings.read': call('engineer', {}, ({ editor, settings, settingsWarnings }) => ({
    written: editor.written(),
    /** The forms are drawn from this, so that no setting can lack one. */
    schema: z.toJSONSchema(configShape, { io: 'input' }) as object,
    referenceFixture: { ...REFERENCE_FIXTURE, outputs: undefined, inputs: undefined } as object,
    limits: Object.fromEntries(settings().baseProfiles.map(({ model, limits }) => [model, limits])),
    optionPins: [...new Set(settings().profiles.flatMap(({ optionPins }) => Object.keys(optionPins)))],
    vcomChips: Object.keys(settings().vcomChips),
    warnings: settingsWarnings.list(),
  })),
  'settings.change': call(
    'engineer',
    { changes: z.partialRecord(configShape.keyof(), z.json()) },
    (services, { changes }) => services.editor.change(changes, whoIs(services)),
  ),
  'settings.accept-warnings': call('engineer', {}, (services) => services.settingsWarnings.accept(whoIs(services))),
};
