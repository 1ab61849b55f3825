import { isBuiltIn, isDot } from '../inspection/defects.ts';
import { gapBetween, placeAt } from '../inspection/places.ts';
import type { Sighting } from '../inspection/record.ts';
import { plainColoursOf, type Profile } from '../profiles/profile.ts';
import type { PlantedDot } from '../prompts/visual-prompts.ts';
import type { InspectionTools } from './context.ts';

/** As fractions of the panel. */
const MARGIN = 0.05;
const NEAR = 0.1;

/** For most panels, none. It goes on a plain colour, at full contrast. */
export function chooseDot(
  { plantedDots, random }: InspectionTools,
  profile: Profile,
  patterns: readonly string[],
): { pattern: string; dot: PlantedDot } | undefined {
  if (!plantedDots || random() >= 1 / plantedDots.everyPanels) return undefined;
  const colours = plainColoursOf(profile);
  const plain = patterns.flatMap((name) => (colours[name] ? { name, ground: colours[name] } : []));
  const chosen = plain[Math.floor(random() * plain.length)];
  if (!chosen) return undefined;
  const anywhere = () => MARGIN + (1 - 2 * MARGIN) * random();
  const level = Math.max(...chosen.ground) < 128 ? 255 : 0;
  const place = placeAt({ x: anywhere(), y: anywhere() });
  return { pattern: chosen.name, dot: { ...place, colour: [level, level, level], sizePx: plantedDots.sizePx } };
}

/** A report that may be of the planted dot does not count against the panel. The operator then looks again, without it. */
export function mayBePlanted({ kind, at }: Sighting, dot: PlantedDot): boolean {
  if (!at) return isDot(kind);
  // A plant's own code may be for a dot without saying so.
  return (isDot(kind) || !isBuiltIn(kind)) && gapBetween(at, dot, { width: 1, height: 1 }) <= NEAR;
}
