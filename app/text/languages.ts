import { en } from './en/index.ts';
import type { Catalogue } from './message.ts';
import { zhTW } from './zh-TW/index.ts';
import { zh } from './zh/index.ts';

/** The languages that ship. A `note` is shown wherever the language is chosen, and on its reports. */
export const LANGUAGES = {
  en: { name: 'English', note: '', text: en },
  zh: { name: '中文', note: '译文由 AI 模型生成，未经母语者校对。(Model-made translation.)', text: zh },
  'zh-TW': { name: '繁體', note: '譯文由 AI 模型產生，未經母語人士校對。(Model-made translation.)', text: zhTW },
} satisfies Record<string, { name: string; note: string; text: Catalogue }>;

type ShippedCode = keyof typeof LANGUAGES;

export interface Language {
  /** A BCP 47 tag. */
  code: string;
  name: string;
  note: string;
  /** Gives every text that `own` lacks. */
  base: ShippedCode;
  /** From the plant's file. */
  own: Record<string, string>;
}

function shippedLanguage(code: ShippedCode): Language {
  const { name, note } = LANGUAGES[code];
  return { code, name, note, base: code, own: {} };
}

export const ENGLISH = shippedLanguage('en');
export const SHIPPED_LANGUAGES = (Object.keys(LANGUAGES) as ShippedCode[]).map(shippedLanguage);

/** Undefined for a text that is no language's code. */
export function localeOf(code: string): Intl.Locale | undefined {
  try {
    return /^[a-z]{2,3}([-_]|$)/i.test(code) ? new Intl.Locale(code.replaceAll('_', '-')) : undefined;
  } catch {
    return undefined;
  }
}

function likely(code: string): string[] {
  const { language = '', script = '', region = '' } = localeOf(code)?.maximize() ?? {};
  return [language, script, region];
}

/** "zh-Hant" and "zh_tw" are both zh-TW. */
export const sameLanguage = (one: string, other: string): boolean => likely(one).join() === likely(other).join();

/** The same language, or else another region's in the same script: zh-TW for zh-HK. */
export const nearestLanguage = (languages: readonly Language[], code: string): Language | undefined =>
  languages.find((language) => language.code === code) ??
  languages.find((language) => sameLanguage(language.code, code)) ??
  languages.find((language) => likely(language.code).slice(0, 2).join() === likely(code).slice(0, 2).join());
