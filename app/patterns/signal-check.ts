// A picture for bring-up, which shows to the eye what no software on the PC can see.

type Rgb = readonly [number, number, number];

const grey = (level: number): Rgb => [level, level, level];
/** Limited range makes one of everything up to 16, and of everything from 235. */
const DARK_STEPS = [0, 4, 8, 12, 16, 20];
const BRIGHT_STEPS = [235, 239, 243, 247, 251, 255];
const FRAME_PX = 8;

/** A white line one pixel wide on every edge. Inside it, from the top: dark steps, bright steps, grey, and fine lines. */
export function signalCheckAt(x: number, y: number, width: number, height: number): Rgb {
  const fromEdge = Math.min(x, y, width - 1 - x, height - 1 - y);
  if (fromEdge < FRAME_PX) return grey(fromEdge === 0 ? 255 : 0);
  const across = (parts: number) => Math.floor((parts * x) / width);
  const band = Math.floor((4 * y) / height);
  if (band < 2) return grey((band === 0 ? DARK_STEPS : BRIGHT_STEPS)[across(DARK_STEPS.length)] ?? 0);
  if (band === 2) return grey(127);
  if (across(3) < 2) return grey((across(3) === 0 ? x : y) % 2 === 0 ? 255 : 0);
  // Subsampled colour smears these into purple.
  return x % 2 === 0 ? [255, 0, 0] : [0, 0, 255];
}
