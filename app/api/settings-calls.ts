import { z } from 'zod';
import { BUILT_IN_DEFECTS } from '../inspection/defects.ts';
import { ALL_DOTS, NEVER_ALLOWED } from '../profiles/grading-table.ts';
import { patternsOf } from '../profiles/profile.ts';
import { stepName } from '../profiles/recipe.ts';
import { ownChecksIn } from '../steps/list.ts';
import { call, text, whoIs } from './call.ts';

export const settingsCalls = {
  'settings.read': call('engineer', {}, ({ editor, settings, settingsWarnings }) => ({
    written: editor.written(),
    ...editor.forms(),
    limits: Object.fromEntries(settings().baseProfiles.map(({ model, limits }) => [model, limits])),
    optionPins: [...new Set(settings().profiles.flatMap(({ optionPins }) => Object.keys(optionPins)))],
    rails: [...new Set(settings().profiles.flatMap(({ rails }) => Object.keys(rails)))],
    steps: [...new Set(settings().profiles.flatMap(({ recipes }) => Object.values(recipes).flat().map(stepName)))],
    ...ownChecksIn(settings().profiles),
    patterns: [...new Set(settings().profiles.flatMap((profile) => Object.keys(patternsOf(profile))))],
    defectKinds: [ALL_DOTS, ...BUILT_IN_DEFECTS].filter((kind) => !NEVER_ALLOWED.includes(kind)),
    languages: settings().languages.map(({ code }) => code),
    vcomChips: Object.keys(settings().vcomChips),
    warnings: settingsWarnings.list(),
  })),
  'settings.change': call('engineer', { changes: z.record(z.string(), z.json()) }, (services, { changes }) =>
    services.editor.change(changes, whoIs(services)),
  ),
  'settings.export': call('engineer', {}, ({ editor }) => editor.export()),
  'settings.import': call('engineer', { name: text, base64: z.string().max(15_000_000) }, async (services, file) => {
    const imported = await services.editor.import(file, whoIs(services));
    services.setup.move({ draft: imported.held });
    return imported;
  }),
  'settings.accept-warnings': call('engineer', {}, (services) => {
    services.settingsWarnings.accept(whoIs(services));
    services.editor.accept();
  }),
};
