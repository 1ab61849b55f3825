import { valueAt } from '../files/as-typed.ts';

const QUOTED_CHARACTERS = 300;

export interface AnswerRules {
  okWhen?: { path?: string; equals: string | number | boolean };
  reasonPath?: string;
}

const NOT_JSON = Symbol('not JSON');

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return NOT_JSON;
  }
}

const at = (body: unknown, path = '') => valueAt(body, path.match(/[^.[\]]+/g) ?? []);

export const quote = (text: string): string =>
  [
    ...text
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      .slice(0, 2 * QUOTED_CHARACTERS),
  ]
    .slice(0, QUOTED_CHARACTERS)
    .join('');

/** The MES's own words, where `reasonPath` finds any. */
export function reasonIn(text: string, { reasonPath }: AnswerRules): string | undefined {
  const reason = reasonPath === undefined ? undefined : at(parse(text), reasonPath);
  return quote(typeof reason === 'string' ? reason : (JSON.stringify(reason ?? undefined) ?? '')) || undefined;
}

const isScalar = (value: unknown) => ['string', 'number', 'boolean'].includes(typeof value);

/** Undefined where the answer lacks the field. With no path, plain text is the field. */
function codeIn(text: string, path: string | undefined): unknown {
  const body = parse(text);
  return body !== NOT_JSON ? at(body, path) : path === undefined ? text.trim() : undefined;
}

/**
 * What the body of a 2xx says. A web page or nothing at all is `unreadable`: a proxy or a sign-in has answered for the MES.
 * Anything else that is no yes is a no, as a refusal's words are the likeliest to break its JSON.
 * A code is the same in quotes or without, but nothing else is: false, null, "" and [0] are not 0.
 */
export function judgeBody(text: string, { okWhen }: AnswerRules): 'accepted' | 'refused' | 'unreadable' {
  if (!okWhen) return 'accepted';
  if (/^\s*($|<(!doctype html|html|head|body))/i.test(text)) return 'unreadable';
  const code = codeIn(text, okWhen.path);
  return isScalar(code) && String(code) === String(okWhen.equals) ? 'accepted' : 'refused';
}

/** Whether the MES itself has written this answer, whatever its status. */
export const hasCode = (text: string, { okWhen }: AnswerRules): boolean =>
  okWhen?.path !== undefined && codeIn(text, okWhen.path) !== undefined;

/** For an answer that may be no refusal at all, but a mistake in the settings. */
export const lackOfCode = (text: string, rules: AnswerRules): string =>
  rules.okWhen?.path === undefined || hasCode(text, rules)
    ? ''
    : ` (It ${parse(text) === NOT_JSON ? 'is not JSON' : `has no ${rules.okWhen.path}`}. Check okWhen.)`;

/** With each escape undone that need not be there, so that it can be read, and a token in it found. */
export function plainly(text: string): string {
  const body = parse(text);
  return body === NOT_JSON ? text.replaceAll('\\/', '/') : JSON.stringify(body);
}
