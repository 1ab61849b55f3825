// station.yaml has no key for a secret. But one may stand in an address, a body template or a program's arguments.

export const REMOVED = 'REMOVED';

const SECRET_WORD =
  /^(pass|pwd?|pin|auth|authorization|sig|sign|signature|credentials?|(api|app|access)?key)$|(passw(or)?d|passphrase|token|secret)$/;
const NAMED_VALUE = /([\w-]+)("?\s*[=:]\s*"?)([^;&#"]+)/g;
const FLAG_AND_VALUE = /((?:^|\s)(?:--?|\/)([\w-]+)\s+)(\S+)/g;
const IN_LOGIN = /(:\/\/[^/:@]*:)[^/]*(?=@)/g;
/** Letters and digits that no person would have chosen, as a part of a path or the value of a query. */
const RANDOM = /(?<=[^/:]\/|[?&=])(?=[\w.%+-]*\d)[\w%+-][\w.%+-]{15,}(?=$|[/?&#])/g;

/** By its last word, so that `--api-key` is one, and `--key-file` and `--bypass` are not. */
const namesSecret = (name: string) =>
  SECRET_WORD.test(
    name
      .split(/[-_/]|(?<=[a-z])(?=[A-Z])/)
      .at(-1)
      ?.toLowerCase() ?? '',
  );

const isFilledIn = (value: string) => value.includes('{{');

function withoutNamed(text: string): string {
  return text
    .replace(IN_LOGIN, `$1${REMOVED}`)
    .replace(FLAG_AND_VALUE, (whole, flag: string, name: string) => (namesSecret(name) ? flag + REMOVED : whole))
    .replace(NAMED_VALUE, (_whole, name: string, between: string, value: string) => {
      return name + between + (namesSecret(name) && !isFilledIn(value) ? REMOVED : withoutNamed(value));
    });
}

const inAddress = (text: string) => withoutNamed(text).replace(RANDOM, REMOVED);

function inArgument(arg: string, before = ''): string {
  if (/^(--?|\/)[\w-]+$/.test(before) && namesSecret(before) && !arg.startsWith('--')) return REMOVED;
  if (/^(-u|--user)$/.test(before)) return arg.replace(/:.+/, `:${REMOVED}`);
  return arg.includes('://') ? inAddress(arg) : withoutNamed(arg);
}

export const withoutKnown = (text: string, known: string[]): string =>
  known.reduce((left, secret) => left.replaceAll(secret, REMOVED), text);

/** `known` are the texts in secrets/. Any other is told by its name or its looks, so one may be missed. */
export function withoutSecrets(node: unknown, known: string[], path: string[] = []): unknown {
  const key = path.at(-1) ?? '';
  if (Array.isArray(node))
    return key === 'args'
      ? node.map(String).map((arg, index, args) => inArgument(withoutKnown(arg, known), args[index - 1]))
      : node.map((item) => withoutSecrets(item, known, path));
  if (typeof node === 'object' && node !== null)
    return Object.fromEntries(
      Object.entries(node).map(([name, value]) => [name, withoutSecrets(value, known, [...path, name])]),
    );
  const inBody = path.includes('body');
  if (typeof node === 'number' && inBody && namesSecret(key) && key !== 'pass') return REMOVED;
  if (typeof node !== 'string') return node;
  const text = withoutKnown(node, known);
  if (key === 'url') return inAddress(text);
  if (!inBody) return text;
  return namesSecret(key) && !isFilledIn(text) ? REMOVED : withoutNamed(text);
}

/** Where secrets were taken out, such as `programs.aoi.args`. */
export function placesOfRemoved(node: unknown, path: string[] = []): string[] {
  if (typeof node === 'object' && node !== null && !Array.isArray(node))
    return Object.entries(node).flatMap(([name, value]) => placesOfRemoved(value, [...path, name]));
  return JSON.stringify(node ?? null).includes(REMOVED) ? [path.join('.')] : [];
}
