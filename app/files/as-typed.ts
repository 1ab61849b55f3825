// Values as people type them. One that can mean only one thing is taken; any other is refused with its cause.
import type { z } from 'zod';
import { datesMeant } from './dates.ts';
import type { Path } from './schema-parts.ts';

type Issue = z.core.$ZodIssue;

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$|^0x[\da-f]+$/i;
const SWITCHES: Record<string, boolean> = { true: true, yes: true, on: true, false: false, no: false, off: false };

export const valueAt = (data: unknown, path: Path): unknown =>
  path.reduce(
    (node, key) =>
      typeof node === 'object' && node !== null && Object.hasOwn(node, key)
        ? (node as Record<PropertyKey, unknown>)[key]
        : undefined,
    data,
  );

/** A word processor's minus and full-width digits too. */
const plain = (text: string) =>
  text
    .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC'))
    .trim()
    .replace(/^[−–]/, '-');

function wants(issue: Issue, type: 'number' | 'boolean' | 'string'): boolean {
  if (issue.code === 'invalid_value') return issue.values.some((value) => typeof value === type);
  return issue.code === 'invalid_type' && (issue.expected === type || (type === 'number' && issue.expected === 'int'));
}

const wantsDate = (issue: Issue) => issue.code === 'invalid_format' && issue.format === 'date';

/** What was meant, if that is certain. `source` is the value's own characters, with any zeros before a number. */
function meant(issue: Issue, value: unknown, source: string | undefined): unknown {
  if (typeof value === 'boolean' && issue.code === 'invalid_value')
    return issue.values.find((option) => option === (value ? 'always' : 'never') || SWITCHES[String(option)] === value);
  if (typeof value === 'number') return issue.code === 'invalid_type' && wants(issue, 'string') ? source : undefined;
  if (typeof value !== 'string') return undefined;
  const text = plain(value);
  if (wants(issue, 'number') && NUMBER.test(text)) return Number(text);
  if (wants(issue, 'boolean'))
    return Object.hasOwn(SWITCHES, text.toLowerCase()) ? SWITCHES[text.toLowerCase()] : undefined;
  const dates = wantsDate(issue) ? datesMeant(text) : [];
  return dates.length === 1 ? dates[0] : undefined;
}

/** With those of each alternative of a union. */
function flatten(issues: readonly Issue[], above: Path = []): Issue[] {
  return issues.flatMap((issue) => {
    const path = [...above, ...issue.path];
    return [{ ...issue, path }, ...(issue.code === 'invalid_union' ? flatten(issue.errors.flat(), path) : [])];
  });
}

/** Puts right, in place, the values that the issues are about. False if there was none that it could. */
export function mend(
  data: unknown,
  issues: readonly Issue[],
  sourceAt: (path: Path) => string | undefined,
  mended: Set<string>,
): boolean {
  const before = mended.size;
  for (const issue of flatten(issues)) {
    const { path } = issue;
    const [parent, key, value] = [valueAt(data, path.slice(0, -1)), path.at(-1), valueAt(data, path)];
    const better = meant(issue, value, sourceAt(path));
    // Two alternatives must not turn a value back and forth.
    const change = `${path.join('.')} ${typeof value}`;
    if (better === undefined || key === undefined || mended.has(change)) continue;
    mended.add(change);
    (parent as Record<PropertyKey, unknown>)[key] = better;
  }
  return mended.size > before;
}

/** What stands under these is another system's word, so no schema says whether it is a number. */
const FOREIGN_KEYS = ['okWhen', 'outcomeAs', 'body'];
/** An alias can make a file's data circular. */
const DEEPEST = 12;

/** There, a code such as 0000, or one too long for a number, is the text that was typed. */
export function keepDigits(node: unknown, sourceAt: (path: Path) => string | undefined, above: Path = []): void {
  if (typeof node !== 'object' || node === null || (above.length === 1 && above[0] !== 'plant')) return;
  for (const [key, value] of Object.entries(node)) {
    const path = [...above, key];
    const isForeign = typeof value === 'number' && above.some((name) => FOREIGN_KEYS.includes(String(name)));
    const source = isForeign ? (sourceAt(path) ?? '') : '';
    if (/^(0\d+|\d{16,})$/.test(source)) (node as Record<string, unknown>)[key] = source;
    else if (above.length < DEEPEST) keepDigits(value, sourceAt, path);
  }
}

export function commaAdvice(typed: string): string {
  const [point, joined] = [typed.replace(',', '.'), typed.replaceAll(',', '')];
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(typed))
    return `The comma in ${typed} may be a decimal comma or a thousands separator. Write ${point} or ${joined}`;
  if (/,.*[,.]|\..*,/.test(typed))
    return `${typed} has a thousands separator. Write it without, and with a decimal point`;
  return `${typed} has a decimal comma. Write it with a point: ${point}`;
}

/** Names what is wrong with a value that could not be mended, where its characters tell. */
export function causeOf(issue: Issue, data: unknown): string | undefined {
  const causes = flatten([issue]).flatMap((one) => {
    const value = valueAt(data, one.path);
    if (typeof value !== 'string') return [];
    const text = plain(value);
    if (wantsDate(one)) {
      const [first, second] = datesMeant(text);
      if (second) return `The date ${text} is ambiguous: it may be ${first} or ${second}. Write the one that you mean`;
      return `"${text}" is no date. Write the year first, as YYYY-MM-DD`;
    }
    if (one.code !== 'invalid_type' || !wants(one, 'number')) return [];
    if (/^[-+]?[\d.]*,[\d.,]*\d$/.test(text)) return commaAdvice(text);
    const [, number, unit] = /^([-+]?[\d.]+) ?([\p{L}%°].*)$/u.exec(text) ?? [];
    // A key's own message knows more.
    if (!number && !one.message.startsWith('Invalid input')) return [];
    return number
      ? `Give the number alone, without "${unit}", in the unit that this key has`
      : `"${text.slice(0, 40)}" is no number`;
  });
  return causes[0];
}
