import { unknownName, type Complain } from '../files/schema-parts.ts';
import { isBuiltIn, READING_NOTES } from '../inspection/defects.ts';
import type { InspectionSettings } from '../inspection/settings.ts';
import { ALL_DOTS } from '../profiles/grading-table.ts';
import { patternsOf, plainColoursOf } from '../profiles/profile.ts';
import { nearestLanguage } from '../text/languages.ts';
import type { Settings } from './settings.ts';
import type { StationConfig } from './station-config.ts';
import { checkTable } from './table-rules.ts';

type Known = Pick<Settings, 'profiles' | 'languages'>;

const RESERVED_CODES = [ALL_DOTS, ...READING_NOTES, 'pass', 'fail', 'undo'];

function checkDefects({ defects }: InspectionSettings, { languages }: Known, complain: Complain): void {
  defects.forEach(({ code, countsAs, names }, index) => {
    const check = (key: string, problem: string | false | undefined, ...below: string[]) =>
      problem && complain(['inspection', 'defects', index, key, ...below], problem);
    const before = defects.slice(0, index);
    const plain = code.toLowerCase();
    const isTwice = before.some((other) => other.code.toLowerCase() === plain);
    check('code', isTwice && `"${code}" is listed twice`);
    check('code', RESERVED_CODES.includes(plain) && `"${code}" has another meaning here. Choose another code`);
    check('code', plain !== code && isBuiltIn(plain) && `Write the built-in code as "${plain}"`);
    check('countsAs', isBuiltIn(code) && countsAs && countsAs !== code && 'A built-in code counts only as itself');
    const allowed = languages.map((language) => language.code).join(', ');
    for (const language of Object.keys(names))
      check(
        'names',
        !nearestLanguage(languages, language) && `There is no such language. Allowed: ${allowed}`,
        language,
      );
  });
}

function checkTables({ tables, defects }: InspectionSettings, { profiles }: Known, complain: Complain): void {
  for (const [model, table] of Object.entries(tables)) {
    const at = ['inspection', 'tables', model];
    const profile = profiles.find((one) => one.model === model);
    if (profile) checkTable(table, profile.video.native, defects, (path, text) => complain([...at, ...path], text));
    else complain(at, unknownName('model', model, Object.fromEntries(profiles.map((one) => [one.model, one]))) ?? '');
  }
}

export function checkInspection({ inspection, camera }: StationConfig, known: Known, complain: Complain): void {
  checkDefects(inspection, known, complain);
  checkTables(inspection, known, complain);
  const patterns = known.profiles.flatMap((profile) => Object.entries(patternsOf(profile)));
  for (const name of Object.keys(inspection.viewMsByPattern)) {
    const problem = unknownName('pattern', name, Object.fromEntries(patterns));
    if (problem) complain(['inspection', 'viewMsByPattern', name], problem);
  }
  const plain = Object.fromEntries(known.profiles.flatMap((profile) => Object.entries(plainColoursOf(profile))));
  camera?.onPatterns?.forEach((name, index) => {
    const problem = unknownName('pattern of one plain colour', name, plain);
    if (problem) complain(['camera', 'onPatterns', index], problem);
  });
}
