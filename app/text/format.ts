import { IntlMessageFormat } from 'intl-messageformat';

export type Params = Record<string, string | number>;

type Parts = ReturnType<IntlMessageFormat['getAst']>;

const LITERAL = 0;

const namesIn = (parts: Parts): string[] =>
  parts.flatMap((part) => [
    ...('value' in part && part.type !== LITERAL ? [part.value] : []),
    ...('options' in part ? Object.values(part.options).flatMap(({ value }) => namesIn(value)) : []),
  ]);

const compiled = new Map<string, { format: IntlMessageFormat; placeholders: string[] }>();

/** Throws for a text that is no ICU message. */
export function compile(template: string, locale: string) {
  const key = `${locale} ${template}`;
  let found = compiled.get(key);
  if (!found) {
    // Texts hold no markup, so "<" is only a sign.
    const format = new IntlMessageFormat(template, locale, undefined, { ignoreTag: true });
    compiled.set(key, (found = { format, placeholders: [...new Set(namesIn(format.getAst()))] }));
  }
  return found;
}

/** A stored message may be older than one of its text's placeholders, which then shows by name. */
export function fill(template: string, params: Params = {}, locale = 'en'): string {
  const { format, placeholders } = compile(template, locale);
  return String(format.format(Object.fromEntries(placeholders.map((name) => [name, params[name] ?? `{${name}}`]))));
}
