import type { LabelShapes } from './shapes.ts';

/**
 * Finds labels in a code whose separators were lost on the way: each after `identifier`, and before something that
 * `mayFollow`. A serial less its last character looks like a carton ID, so the longer reading of a place wins.
 */
export function labelsAfter(
  identifier: RegExp,
  text: string,
  shapes: LabelShapes,
  mayFollow: (rest: string) => boolean,
): string[] {
  const starts = [...text.matchAll(identifier)].map(({ index, 0: found }) => index + found.length);
  const found = starts.flatMap((start) =>
    shapes.lengths
      .toSorted((a, b) => b - a)
      .map((length) => text.slice(start, start + length))
      .filter((id) => shapes.kindOf(id) && mayFollow(text.slice(start + id.length)))
      .slice(0, 1),
  );
  return [...new Set(found)];
}
