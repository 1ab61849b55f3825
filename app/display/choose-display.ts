import { StationFault } from '../text/errors.ts';

/** One of the desktop's displays, in its own pixels. */
export interface DesktopDisplay {
  id: number;
  /** The name in its EDID, if it has one. */
  label: string;
  bounds: { x: number; y: number; width: number; height: number };
}

export interface Desktop<One extends DesktopDisplay> {
  displays: One[];
  primaryId: number;
  /** Where the operator's window is. */
  operatorsId: number | undefined;
}

const fullName = ({ id, label }: DesktopDisplay) => `${label} #${id}`.trim();

/** Its label, unless that could be another's. */
export const nameOf = (display: DesktopDisplay, all: DesktopDisplay[]): string =>
  display.label && all.filter(({ label }) => label === display.label).length === 1 ? display.label : fullName(display);

export const listDisplays = (all: DesktopDisplay[]): string =>
  all.map((one) => `“${nameOf(one, all)}” (${one.bounds.width}×${one.bounds.height})`).join(', ');

/** The panel's display. If the operator's window is on it, that window is the one that has strayed, and must move. */
export function chooseDisplay<One extends DesktopDisplay>(
  { displays, primaryId, operatorsId }: Desktop<One>,
  { display: number, displayName: name }: { display?: number; displayName?: string },
): One {
  const fromLeft = displays.toSorted((a, b) => a.bounds.x - b.bounds.x || a.bounds.y - b.bounds.y);
  const chosen = name
    ? displays.find((one) => [nameOf(one, displays), fullName(one)].includes(name))
    : number
      ? fromLeft[number - 1]
      : fromLeft.find(({ id }) => id !== primaryId);
  if (!chosen && name) throw new StationFault('fault.display-name', { name, present: listDisplays(displays) });
  if (!chosen) throw new StationFault('fault.no-display');
  // Numbers shift when a cable is moved, so a number never takes the main display from the operator.
  const isOperators = !name && chosen.id === primaryId && chosen.id === operatorsId;
  const isMirrored = displays.some((other) => other !== chosen && overlap(other.bounds, chosen.bounds));
  if (displays.length < 2 || isOperators || isMirrored) throw new StationFault('fault.operators-display');
  return chosen;
}

export type Bounds = DesktopDisplay['bounds'];

export const overlap = (a: Bounds, b: Bounds): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
