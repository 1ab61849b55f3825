const LATE_MS = 25;
const GRACE_MS = 150;
/** A hidden page's timers are always late. */
const MOST_GRACES = 5;

/**
 * Calls back after a silence, and gives a way to cancel. A timer that fires late shows that the page
 * was stalled, and keys may be queued behind it, so it waits a little more.
 */
export function afterSilence(silenceMs: number, then: () => void): () => void {
  let timer: ReturnType<typeof setTimeout>;
  function wait(waitMs: number, gracesLeft: number): void {
    const dueAt = performance.now() + waitMs;
    timer = setTimeout(() => {
      if (gracesLeft > 0 && performance.now() - dueAt > LATE_MS) wait(GRACE_MS, gracesLeft - 1);
      else then();
    }, waitMs);
  }
  wait(silenceMs, MOST_GRACES);
  return () => clearTimeout(timer);
}
