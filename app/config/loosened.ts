import { valueAt } from '../files/as-typed.ts';
import { USUAL_VIEW_MS } from '../inspection/settings.ts';

const keysAt = (data: unknown, path: string[]) => {
  const value = valueAt(data, path);
  return typeof value === 'object' && value !== null ? Object.keys(value) : [];
};

const namesAt = (data: unknown, path: string[]) => [valueAt(data, path) ?? []].flat().map(String);

/** A tester leaves out whatever it has no part for, and is not told to type in. */
function checksLost(before: unknown, now: unknown, lost: (path: string[]) => string[]): string[] {
  const [was, is] = [before, now].map((data) => valueAt(data, ['fixture', 'kind']) === 'external');
  if (!is) return [];
  if (!was) return valueAt(before, ['fixture']) ? ['gone from its own fixture to fixture.kind: external'] : [];
  const only = (data: unknown, other: unknown, key: string) =>
    namesAt(data, ['fixture', key]).filter((name) => !namesAt(other, ['fixture', key]).includes(name));
  return [
    ...[...only(before, now, 'typed'), ...only(now, before, 'leaveOut')].map((step) => `left out ${step}`),
    ...[['probe'], ['fixture', 'buses', 'panel']].flatMap((path) => (valueAt(before, path) ? lost(path) : [])),
  ];
}

/** A table lets defects pass, so any new or changed one is for an engineer to look at. */
function inspectionEased(before: unknown, now: unknown): string[] {
  const tables = keysAt(now, ['inspection', 'tables']).flatMap((model) => {
    const [was, is] = [before, now].map((data) => JSON.stringify(valueAt(data, ['inspection', 'tables', model])));
    return was === is ? [] : `${was ? 'changed' : 'gained'} inspection.tables.${model}`;
  });
  const byPattern = ['inspection', 'viewMsByPattern'];
  const viewMs = (data: unknown, pattern: string) =>
    Number(valueAt(data, [...byPattern, pattern]) ?? valueAt(data, ['inspection', 'leastViewMs']) ?? USUAL_VIEW_MS);
  // No pattern has the empty name, so that stands for all the others.
  const patterns = ['', ...keysAt(before, byPattern), ...keysAt(now, byPattern)];
  const isShorter = patterns.some((pattern) => viewMs(now, pattern) < viewMs(before, pattern));
  return isShorter ? [...tables, 'shortened a viewing time under inspection'] : tables;
}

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
    ...(valueAt(before, ['plant', 'route']) ? lost(['plant', 'route']) : []),
    ...['camera', 'oscilloscope', 'chamber'].flatMap((part) => (valueAt(before, [part]) ? lost([part]) : [])),
    ...inspectionEased(before, now),
    ...checksLost(before, now, lost),
  ];
}
