/** Two adapters for each of sixteen slots, and some over for files and PINs. */
const THREADS = 40;

/**
 * An adapter holds one of Node's threads while it waits for its answer. With the usual four, one slot's
 * transfers would queue behind another's. It must be called before anything uses those threads.
 */
export function giveEachAdapterAThread(): void {
  process.env.UV_THREADPOOL_SIZE ??= String(THREADS);
}
