import { valueAt } from '../files/as-typed.ts';

const keysAt = (data: unknown, path: string[]) => {
  const value = valueAt(data, path);
  return typeof value === 'object' && value !== null ? Object.keys(value) : [];
};

/** What stood between a bad panel and a pass in one station.yaml, and does so less in the next. Takes them unchecked. */
export function loosenedIn(before: unknown, now: unknown): string[] {
  const lost = (path: string[]) => (valueAt(now, path) === undefined ? [`lost ${path.join('.')}`] : []);
  const bounds = keysAt(before, ['overrides']).flatMap((model) =>
    keysAt(before, ['overrides', model]).flatMap((limit) =>
      ['min', 'max'].map((bound) => ['overrides', model, limit, bound]),
    ),
  );
  return [
    ...bounds.flatMap((path) => {
      const [was, is] = [valueAt(before, path), valueAt(now, path)];
      if (typeof was !== 'number') return [];
      const isWider = typeof is === 'number' && (path.at(-1) === 'min' ? is < was : is > was);
      return isWider ? `widened ${path.join('.')} from ${was} to ${is}` : lost(path);
    }),
    ...keysAt(before, ['goldenPanels']).flatMap((model) => lost(['goldenPanels', model])),
    ...(keysAt(before, ['calibrations']).length > 0 ? lost(['calibrations']) : []),
  ];
}
