import v8 from 'node:v8';

const WORKER_SEMI_SPACE_MB = 8;

/**
 * V8 doubles its young generation whenever enough has outlived it, so over a shift it grows by 100 MB and more, in
 * steps that look like a leak. A small one is also collected in less time, which suits the timed intervals.
 */
export function keepMemorySteady(): void {
  v8.setFlagsFromString('--semi-space-growth-factor=1');
  // Or the old generation swells to four times what is alive before it is collected.
  v8.setFlagsFromString('--heap-growing-percent=50');
  // The workers' cannot grow either, so they start with room.
  v8.setFlagsFromString(`--min-semi-space-size=${WORKER_SEMI_SPACE_MB}`);
}
