import type { Remark } from '../files/yaml-file.ts';
import { placeholdersIn } from '../mes/template.ts';
import { externalIn, type StationConfig } from './station-config.ts';

export function mesSlips(config: StationConfig): Remark[] {
  const unjudged = (['http', 'route'] as const).filter(
    (key) => config.plant[key]?.reasonPath && !config.plant[key].okWhen,
  );
  const message = 'Without okWhen, any 2xx is a yes, whatever reason it gives. Add okWhen';
  return [...unjudged.map((key) => ({ path: ['plant', key, 'reasonPath'], message })), ...bodySlips(config)];
}

/** A body of the plant's own can drop what tells one kind of run from another. */
function bodySlips(config: StationConfig): Remark[] {
  const { http } = config.plant;
  if (http?.body === undefined) return [];
  const named = placeholdersIn(http.body);
  const marks = [
    ['outcome', 'a fail from a pass', true],
    ['simulated', 'a simulated run from a real one', http.acceptSimulated],
    ['externalPower', 'a run on the plant’s tester from a full one', externalIn(config) !== undefined],
    ['purpose', 'a golden panel from one that ships', Object.keys(config.goldenPanels).length > 0],
    ['grade', 'one grade of pass from another', Object.keys(config.inspection.tables).length > 0],
  ] as const;
  return marks
    .filter(([name, , matters]) => matters && !named.includes(name))
    .map(([name, what]) => ({
      path: ['plant', 'http', 'body'],
      message: `Without {{${name}}} in the body, the MES cannot tell ${what}`,
    }));
}
