// Tells a scanner from a person by the gaps between keys. A busy PC stalls, so no single gap decides.

/** Nobody types this quickly. */
const BURST_GAP_MS = 30;
/** Nobody keeps this up for a whole label and its Enter. */
const STEADY_GAP_MS = 60;
/** The least that it takes to turn from the keyboard to the scanner. */
const REACH_MS = 300;
const FEWEST_GAPS = 3;
/** With fewer, the median could be a typist's fingers rolling over neighbouring keys. */
const GAPS_FOR_MEDIAN = 7;

export const isBurst = (gapMs: number): boolean => gapMs < BURST_GAP_MS;

export function isScannerPace(gapsMs: readonly number[], terminated: boolean): boolean {
  if (gapsMs.length < FEWEST_GAPS) return false;
  // Someone typed, and then scanned. Taking it all for a scan would lose what they typed.
  const firstFast = gapsMs.findIndex((gapMs) => gapMs < STEADY_GAP_MS);
  if (firstFast >= FEWEST_GAPS && Math.max(...gapsMs.slice(0, firstFast)) >= REACH_MS) return false;
  const sorted = gapsMs.toSorted((a, b) => a - b);
  if (sorted.length >= GAPS_FOR_MEDIAN)
    return (sorted[Math.floor(sorted.length / 2)] ?? Infinity) < (terminated ? STEADY_GAP_MS : BURST_GAP_MS);
  const unstalled = sorted.length > FEWEST_GAPS ? sorted.slice(0, -1) : sorted;
  return unstalled.reduce((sum, gapMs) => sum + gapMs) / unstalled.length < BURST_GAP_MS;
}
