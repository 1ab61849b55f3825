// Puts a plant's tables and defect names where the rest of the station looks for them.
import { entryOf } from '../files/schema-parts.ts';
import { isBuiltIn } from '../inspection/defects.ts';
import type { InspectionSettings } from '../inspection/settings.ts';
import type { Profile } from '../profiles/profile.ts';
import { nearestLanguage, type Language } from '../text/languages.ts';

/** In the profile, so that every run keeps the table that judged it. */
export function withTable(profile: Profile, { tables }: InspectionSettings): Profile {
  const grading = entryOf(tables, profile.model);
  return grading ? { ...profile, grading } : profile;
}

/** A name is plain text, and no ICU message. */
const asMessage = (text: string) => text.replaceAll("'", "''").replace(/[{}][^]*/, "'$&'");

/** A code with no name in this language has its English one, or else its first. */
export function withDefectNames(
  language: Language,
  all: readonly Language[],
  { defects }: InspectionSettings,
): Language {
  const texts = defects.flatMap(({ code, names }) => {
    const key = `defect.${code}`;
    const nameIn = (wanted: string) =>
      Object.entries(names).find(([given]) => nearestLanguage(all, given)?.code === wanted)?.[1];
    const hasOne = isBuiltIn(code) || Object.hasOwn(language.own, key);
    const name = nameIn(language.code) ?? (hasOne ? undefined : (nameIn('en') ?? Object.values(names)[0]));
    return name === undefined ? [] : [[key, asMessage(name)] as const];
  });
  return texts.length > 0 ? { ...language, own: { ...language.own, ...Object.fromEntries(texts) } } : language;
}
