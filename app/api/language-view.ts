import { nearestLanguage, type Language } from '../text/languages.ts';
import type { Services } from './services.ts';

const revisions = new WeakMap<Language, number>();
let latestRevision = 0;

/** 0 for a language with no texts of the plant's. Each reading of the settings makes new languages, and so new revisions. */
function revisionOf(language: Language): number {
  if (Object.keys(language.own).length === 0) return 0;
  if (!revisions.has(language)) revisions.set(language, ++latestRevision);
  return revisions.get(language) ?? 0;
}

export function languageView({ settings, attendance, screen }: Services) {
  const { languages, config } = settings();
  // A person's language may have lost its file.
  const wanted = [attendance.person?.language, screen.language, config.language];
  const [chosen] = wanted.flatMap((code) => (code && nearestLanguage(languages, code)) || []);
  return {
    language: chosen?.code ?? 'en',
    reportLanguage: nearestLanguage(languages, config.reports.language ?? config.language)?.code ?? 'en',
    languages: languages.map((language) => {
      const { code, name, note, base } = language;
      return { code, name, note, base, revision: revisionOf(language) };
    }),
  };
}
