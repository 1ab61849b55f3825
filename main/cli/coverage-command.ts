import type { Command } from 'commander';
import { coverageOf } from '../../app/coverage/coverage.ts';
import { STATUSES } from '../../app/coverage/makers.ts';
import { findProfile, findRecipe } from '../../app/profiles/catalogue.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { act, folderFor, table } from './command.ts';
import { printWarnings } from './warnings.ts';

const WORDS = {
  measured: 'measured',
  typed: 'typed in',
  declared: 'declared by the fixture',
  'not-tested': 'not tested',
};

export function addCoverage(profileCommand: Command): void {
  const command = profileCommand
    .command('coverage <model>')
    .description(
      'each requirement of its datasheet: measured, typed in, declared by the fixture or not tested, and why',
    )
    .option('--recipe <recipe>', 'by this recipe alone (default: by any)');
  act<{ recipe?: string }>(command, (flags, model = '') => {
    const settings = loadSettings(folderFor(flags));
    printWarnings(settings);
    const profile = findProfile(settings.profiles, model);
    if (flags.recipe !== undefined) findRecipe(profile, flags.recipe);
    const { fixture } = settings.config;
    const recipes = flags.recipe === undefined ? Object.keys(profile.recipes) : [flags.recipe];
    const json = coverageOf(settings, profile, recipes, flags.sim ?? !fixture);
    const rows = STATUSES.flatMap((status) => {
      const some = json.filter((one) => one.status === status);
      const lines = some.map(({ requirement, section, assumed, reason }) => [
        '',
        `${requirement}${assumed ? ' *' : ''}`,
        section ?? '–',
        reason,
      ]);
      return [`${WORDS[status]}: ${some.length}`, table(lines), ''].filter((_, at) => some.length > 0 || at !== 1);
    });
    const where = fixture
      ? 'this station'
      : 'the simulated bench, which has every part, as station.yaml describes no fixture';
    return {
      json,
      text: [
        `${profile.model} (${profile.datasheet}), on ${where}.`,
        '',
        ...rows,
        '* The limit or the method is assumed.',
      ].join('\n'),
    };
  });
}
