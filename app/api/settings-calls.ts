import { z } from 'zod';
import { stepName } from '../profiles/recipe.ts';
import { allNeedsOf } from '../steps/list.ts';
import { call, whoIs } from './call.ts';

export const settingsCalls = {
  'settings.read': call('engineer', {}, ({ editor, settings, settingsWarnings }) => ({
    written: editor.written(),
    ...editor.forms(),
    limits: Object.fromEntries(settings().baseProfiles.map(({ model, limits }) => [model, limits])),
    optionPins: [...new Set(settings().profiles.flatMap(({ optionPins }) => Object.keys(optionPins)))],
    rails: [...new Set(settings().profiles.flatMap(({ rails }) => Object.keys(rails)))],
    steps: [...new Set(settings().profiles.flatMap(({ recipes }) => Object.values(recipes).flat().map(stepName)))],
    instruments: [
      ...new Set(
        settings()
          .profiles.flatMap(allNeedsOf)
          .flatMap(({ instrument }) => instrument?.name ?? []),
      ),
    ],
    programs: [
      ...new Set(
        settings()
          .profiles.flatMap(allNeedsOf)
          .flatMap(({ program }) => program ?? []),
      ),
    ],
    vcomChips: Object.keys(settings().vcomChips),
    warnings: settingsWarnings.list(),
  })),
  'settings.change': call('engineer', { changes: z.record(z.string(), z.json()) }, (services, { changes }) =>
    services.editor.change(changes, whoIs(services)),
  ),
  'settings.accept-warnings': call('engineer', {}, (services) => {
    services.settingsWarnings.accept(whoIs(services));
    services.editor.accept();
  }),
};
