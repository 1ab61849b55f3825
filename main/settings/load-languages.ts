import fs from 'node:fs';
import path from 'node:path';
import { readLanguageFile } from '../../app/config/language-file.ts';
import type { FileProblem } from '../../app/files/yaml-file.ts';
import { localeOf, sameLanguage, SHIPPED_LANGUAGES, type Language } from '../../app/text/languages.ts';
import type { DataFolder } from '../data/folder.ts';
import { NOT_MEANT } from './ignored-files.ts';
import { readYaml } from './yaml-files.ts';

/** JSON is YAML too. */
const ENDING = /\.(ya?ml|json)$/i;

const filesIn = ({ languages }: DataFolder) =>
  (fs.statSync(languages, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(languages).sort() : [])
    .filter((name) => !name.startsWith('.') && (ENDING.test(name) || !NOT_MEANT.test(name)))
    .map((name) => path.join(languages, name));

const codeOf = (file: string) =>
  ENDING.test(file) ? localeOf(path.basename(file).replace(ENDING, ''))?.baseName : undefined;

export const languageFilesIn = (folder: DataFolder): string[] => filesIn(folder).filter(codeOf);

/** The shipped languages with the plant's corrections, and then the plant's own. */
export function loadLanguages(folder: DataFolder): { languages: Language[]; warnings: FileProblem[] } {
  const languages = new Map(SHIPPED_LANGUAGES.map((language) => [language.code, language]));
  const warnings: FileProblem[] = [];
  const taken: string[] = [];
  for (const file of filesIn(folder)) {
    const ignore = (why: string) =>
      warnings.push({ file, line: 1, path: '', message: `The station ignores this file. ${why}` });
    const code = codeOf(file);
    if (!code) ignore('Name it by its language’s code, such as vi.yaml or zh-TW.yaml');
    else if (taken.some((other) => sameLanguage(other, code))) ignore(`Another file here is for ${code}. Keep one`);
    else {
      const read = readLanguageFile(file, code, () => readYaml(file));
      taken.push(code);
      languages.set(read.language.code, read.language);
      warnings.push(...read.warnings);
    }
  }
  return { languages: [...languages.values()], warnings };
}
