// A plant's file for one language. No mistake in it may stop the line, so each is a warning, and that text falls back.
import { z } from 'zod';
import { entryOf, type Path } from '../files/schema-parts.ts';
import { locate, parseYaml, type FileProblem, type Remark } from '../files/yaml-file.ts';
import { describe, Refusal } from '../text/errors.ts';
import { compile, fill } from '../text/format.ts';
import {
  ENGLISH,
  LANGUAGES,
  nearestLanguage,
  sameLanguage,
  SHIPPED_LANGUAGES,
  type Language,
} from '../text/languages.ts';

export const NAME_KEY = 'language.name';
export const NOTE_KEY = 'language.note';
/** A plant's profile may bring names of its own in these groups. */
const OPEN_GROUPS = /^(measurement|step|pattern|signal|field|defect)\.[\w.-]+$/;
const MOST_WARNINGS = 20;

/** Keys may be dotted or nested, as translators' tools write either. */
function entriesIn(value: unknown, path: Path = []): [Path, unknown][] {
  if (typeof value !== 'object' || value === null || path.length > 3) return [[path, value]];
  return Object.entries(value).flatMap(([key, inner]) => entriesIn(inner, [...path, key]));
}

function mistakeIn(key: string, text: string, code: string): string | undefined {
  const original = entryOf<string>(LANGUAGES.en.text, key);
  if (original === undefined && !OPEN_GROUPS.test(key) && key !== NAME_KEY && key !== NOTE_KEY)
    return 'The station has no such text. "panel-station language show en" lists them all';
  try {
    const allowed = compile(original ?? '', 'en').placeholders;
    const stray = compile(text, code).placeholders.find((name) => !allowed.includes(name));
    if (stray)
      return `{${stray}} is never filled in. Allowed: ${allowed.map((name) => `{${name}}`).join(', ') || 'none'}`;
    fill(text, {}, code);
    return undefined;
  } catch (error) {
    return `This is no ICU message (${describe(error)}). Check its braces`;
  }
}

function textsIn(file: string, yaml: string, { code, base }: Language) {
  const texts = new Map<string, string>();
  const remarks: Remark[] = [];
  const whole = z.record(z.string(), z.unknown(), 'Write one text a line, such as outcome.pass: Pass');
  for (const [path, value] of entriesIn(parseYaml(file, yaml, whole))) {
    const [key, text] = [path.join('.'), String(value ?? '')];
    const isBraces = value === null && entryOf<string>(LANGUAGES.en.text, path.slice(0, -1).join('.')) !== undefined;
    if (isBraces) remarks.push({ path: path.slice(0, -1), message: 'Put a text that starts with { in double quotes' });
    if (!text.trim()) continue;
    const message = mistakeIn(key, text, code);
    if (message) remarks.push({ path, message });
    else texts.set(key, text);
  }
  const word = (key: 'outcome.pass' | 'outcome.fail') =>
    (texts.get(key) ?? LANGUAGES[base].text[key]).trim().toLowerCase();
  if (word('outcome.pass') === word('outcome.fail')) {
    remarks.unshift({
      path: ['outcome.fail'],
      message: 'A pass and a fail would read the same, so neither text is used',
    });
    for (const key of ['outcome.pass', 'outcome.fail']) texts.delete(key);
  }
  return { texts, warnings: locate(file, yaml, remarks.slice(0, MOST_WARNINGS)) };
}

function withoutTexts(code: string): Language {
  const base = nearestLanguage(SHIPPED_LANGUAGES, code);
  if (base && sameLanguage(base.code, code)) return base;
  const name = new Intl.DisplayNames(code, { type: 'language' }).of(code) ?? code;
  return { ...(base ?? ENGLISH), code, name };
}

/** The language exists even if its file cannot be read, as people and settings may name it. */
export function readLanguageFile(file: string, code: string, read: () => string) {
  const language = withoutTexts(code);
  try {
    const { texts, warnings } = textsIn(file, read(), language);
    const { [NAME_KEY]: name = language.name, [NOTE_KEY]: note = language.note, ...own } = Object.fromEntries(texts);
    return { language: { ...language, name: name.slice(0, 40), note, own }, warnings };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const problems = (error.problems ?? [{ file, line: 1, path: '', message: error.message }]) as FileProblem[];
    const warnings = problems.slice(0, 1).map((one) => ({ ...one, message: `${one.message}. The file is not used` }));
    return { language, warnings };
  }
}
