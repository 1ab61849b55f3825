// The screens get only what has changed. Sixteen slots' whole state, many times a second, would keep a core busy.

/** A new value, or the changes inside one: by key, where null removes it, and an array's length. */
export type Change = { is: unknown } | { in: Record<string, Change | null>; length?: number };

type Tree = Record<string, unknown>;

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null;

const copyOf = (value: unknown): unknown => (isTree(value) ? JSON.parse(JSON.stringify(value)) : value);

/** Brings `seen` up to date, and allocates nothing where nothing differs. */
function changeIn(seen: Tree, now: Tree): Change | undefined {
  let changes: Record<string, Change | null> | undefined;
  const lengthDiffers = Array.isArray(now) && seen.length !== now.length;
  if (lengthDiffers) seen.length = now.length;
  const compare = (key: string | number) => {
    const [was, is] = [seen[key], now[key]];
    if (Object.is(was, is) || is === undefined) return;
    const isAlike = isTree(was) && isTree(is) && Array.isArray(was) === Array.isArray(is);
    const change = isAlike ? changeIn(was, is) : { is: copyOf(is) };
    if (change) (changes ??= {})[key] = change;
    if (!isAlike) seen[key] = copyOf(is);
  };
  if (Array.isArray(now)) for (let index = 0; index < now.length; index++) compare(index);
  else {
    for (const key in now) compare(key);
    for (const key in seen)
      if (now[key] === undefined && Reflect.deleteProperty(seen, key)) (changes ??= {})[key] = null;
  }
  if (!changes && !lengthDiffers) return undefined;
  return { in: changes ?? {}, ...(Array.isArray(now) && { length: now.length }) };
}

/** For one receiver. The result gives the whole value first, and then its changes, if there are any. */
export function tracking(): (now: object) => Change | undefined {
  let seen: Tree | undefined;
  return (now) => {
    if (seen) return changeIn(seen, now as Tree);
    seen = copyOf(now) as Tree;
    return { is: copyOf(now) };
  };
}

/** What has not changed stays the same object, so that a screen need not draw it again. */
export function changed(value: unknown, change: Change): unknown {
  if ('is' in change) return change.is;
  const next = (Array.isArray(value) ? value.slice(0, change.length) : { ...(value as Tree) }) as Tree;
  for (const [key, inner] of Object.entries(change.in)) {
    if (inner) next[key] = changed(next[key], inner);
    else Reflect.deleteProperty(next, key);
  }
  return next;
}
