import type { Command } from 'commander';
import { stringify } from 'yaml';
import { decodeLabel } from '../../app/labels/decode.ts';
import { editorSchema } from '../../app/profile-files/profile-file.ts';
import { inReleasedKeys } from '../../app/profile-files/released-keys.ts';
import { assumptionsOf, findProfile } from '../../app/profiles/catalogue.ts';
import { checkDate } from '../../app/shifts/schedule.ts';
import { english } from '../../app/text/message.ts';
import { checkProfile } from '../settings/check-profile.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { act, folderFor, table, type CommonFlags, type Result } from './command.ts';
import { addCoverage } from './coverage-command.ts';
import { contextIn } from './typed-labels.ts';
import { printWarnings, warningLines } from './warnings.ts';

export function addDecode(program: Command): void {
  const command = program
    .command('decode <text>')
    .description('read a serial, carton, panel ID, customer barcode or model name, bare or in a 2D code')
    .option('--model <model>', 'the model that the label is on')
    .option('--on <date>', 'the day of the scan, YYYY-MM-DD (default: today)');
  act<{ model?: string; on?: string }>(command, (flags, text = '') => {
    const folder = folderFor(flags);
    const settings = loadSettings(folder);
    const context = contextIn(
      folder,
      settings,
      Date.now(),
      flags.model === undefined ? undefined : findProfile(settings.profiles, flags.model),
    );
    const label = decodeLabel(text, flags.on === undefined ? context : { ...context, today: checkDate(flags.on) });
    const json = { ...label, warnings: label.warnings.map(english) };
    return { json, text: stringify(json).trimEnd() };
  });
}

function profilesWithWarnings(flags: CommonFlags) {
  const settings = loadSettings(folderFor(flags));
  printWarnings(settings);
  return settings.profiles;
}

function checkFile(flags: CommonFlags, file: string): Result {
  const { model, warnings } = checkProfile(file, flags.data === undefined ? undefined : folderFor(flags));
  return {
    json: { ok: true, model, problems: [], warnings },
    text: [`${file} is a valid profile of ${model}.`, ...warningLines(warnings)].join('\n'),
  };
}

function checkFolder(flags: CommonFlags): Result {
  const folder = folderFor(flags);
  const { profiles, warnings } = loadSettings(folder);
  return {
    json: { ok: true, models: profiles.map(({ model }) => model), problems: [], warnings },
    text: [`The settings and profiles in ${folder.root} are valid.`, ...warningLines(warnings)].join('\n'),
  };
}

export function addProfile(program: Command): void {
  const profile = program.command('profile').description('list, show and check panel profiles');
  act(profile.command('list').description('every model'), (flags) => {
    const json = profilesWithWarnings(flags).map(({ model, description, recipes }) => ({
      model,
      description,
      recipes: Object.keys(recipes),
    }));
    return {
      json,
      text: table(json.map(({ model, description, recipes }) => [model, description, recipes.join(', ')])),
    };
  });
  act(profile.command('show <model>').description('a profile, with the plant’s overrides'), (flags, model = '') => {
    const found = findProfile(profilesWithWarnings(flags), model);
    return {
      json: inReleasedKeys(found),
      text: stringify(found, { aliasDuplicateObjects: false, lineWidth: 0 }).trimEnd(),
    };
  });
  act(profile.command('assumed <model>').description('every assumed value, with its reason'), (flags, model = '') => {
    const json = assumptionsOf(inReleasedKeys(findProfile(loadSettings(folderFor(flags)).profiles, model)));
    return { json, text: table(json.map(({ path, reason }) => [path, reason])) };
  });
  addCoverage(profile);
  act(
    profile
      .command('check [file]')
      .description('list every mistake and likely slip in a profile, or in the whole data folder'),
    (flags, file?: string) => (file === undefined ? checkFolder(flags) : checkFile(flags, file)),
  );
  act(profile.command('schema').description('the JSON Schema for editors'), () => {
    const json = editorSchema();
    return { json, text: JSON.stringify(json, null, 2) };
  });
}
