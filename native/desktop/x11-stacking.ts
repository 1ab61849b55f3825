// Whether a window can be seen, from the X server itself: a page that is minimised or covered may go on painting.
import { overlap, type Bounds } from '../../app/display/choose-display.ts';
import { outputOf } from './ask.ts';

/** Its indent, its ID, its size and its place on the screen. Its name, in between, may hold anything. */
const WINDOW_LINE = /^( +)(0x[\da-f]+) .* (\d+)x(\d+)\+-?\d+\+-?\d+ +\+(-?\d+)\+(-?\d+)$/gm;

/** The top-level windows above this one that reach into the area, shown or not. `xwininfo -root -tree` lists the topmost first. */
function windowsOver(tree: string, id: number, area: Bounds): string[] {
  const windows = [...tree.matchAll(WINDOW_LINE)].map(([, indent = '', name = '', ...figures]) => {
    const [width = 0, height = 0, x = 0, y = 0] = figures.map(Number);
    return { depth: indent.length, name, bounds: { width, height, x, y } };
  });
  const topLevels = windows
    .slice(0, windows.findIndex(({ name }) => Number(name) === id) + 1)
    .filter(({ depth }) => depth === windows[0]?.depth);
  // The last is the window's own frame.
  return topLevels.slice(0, -1).flatMap(({ name, bounds }) => (overlap(bounds, area) ? [name] : []));
}

async function isShown(id: string): Promise<boolean> {
  const facts = (await outputOf('xwininfo', '-id', id)) ?? '';
  return /^ +Map State: IsViewable$/m.test(facts) && /^ +Class: InputOutput$/m.test(facts);
}

/** Undefined where the server cannot be asked. */
export async function isInFullView(id: number, area: Bounds): Promise<boolean | undefined> {
  const [tree, shown] = await Promise.all([outputOf('xwininfo', '-root', '-tree'), isShown(String(id))]);
  if (tree === undefined) return undefined;
  return shown && !(await Promise.all(windowsOver(tree, id, area).map(isShown))).includes(true);
}
