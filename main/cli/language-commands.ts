import type { Command } from 'commander';
import { NAME_KEY, NOTE_KEY } from '../../app/config/language-file.ts';
import { findLanguage } from '../../app/config/settings.ts';
import { LANGUAGES } from '../../app/text/languages.ts';
import { loadLanguages } from '../settings/load-languages.ts';
import { act, folderFor, table, type CommonFlags } from './command.ts';
import { printWarnings } from './warnings.ts';

function languagesFor(flags: CommonFlags) {
  const loaded = loadLanguages(folderFor(flags));
  printWarnings(loaded);
  return loaded;
}

export function addLanguage(program: Command): void {
  const command = program.command('language').description('list languages, and print one as a file to translate');
  act(command.command('list').description('every language, shipped or the plant’s'), (flags) => {
    const json = languagesFor(flags).languages.map(({ code, name, note, base, own }) => ({
      ...{ code, name, note, fallsBackTo: base },
      plantTexts: Object.keys(own).length,
    }));
    const plants = (count: number) => (count > 0 ? `the plant’s texts: ${count}` : '');
    return {
      json,
      text: table(json.map(({ code, name, note, plantTexts }) => [code, name, plants(plantTexts), note])),
    };
  });
  act(command.command('show <code>').description('all its texts, as a file for languages/'), (flags, code = '') => {
    const { name, note, base, own } = findLanguage(languagesFor(flags), code);
    const json = { [NAME_KEY]: name, [NOTE_KEY]: note, ...LANGUAGES[base].text, ...own };
    // Quoted throughout, as a translation may hold a colon or start with a brace where the original does not.
    const lines = Object.entries(json).map(([key, text]) => `${key}: ${JSON.stringify(text)}`);
    return { json, text: lines.join('\n') };
  });
}
