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

/**
 * What the body of a 2xx says. A page that is no JSON at all is `unreadable`: a proxy or a sign-in has answered for the MES.
 * A code is the same in quotes or without, but nothing else is: false, null, "" and [0] are not 0.
 */
export function judgeBody(text: string, { okWhen }: AnswerRules): 'accepted' | 'refused' | 'unreadable' {
  if (!okWhen) return 'accepted';
  const body = parse(text);
  if (body === NOT_JSON && (okWhen.path !== undefined || /^\s*(<|$)/.test(text))) return 'unreadable';
  const found = body === NOT_JSON ? text.trim() : at(body, okWhen.path);
  const isScalar = ['string', 'number', 'boolean'].includes(typeof found);
  return isScalar && String(found) === String(okWhen.equals) ? 'accepted' : 'refused';
}
