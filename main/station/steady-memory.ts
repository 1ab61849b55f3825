import v8 from 'node:v8';
import vm from 'node:vm';

const FLAGS = [
  // The young generation would double whenever enough has outlived it. A small one is also collected in less time.
  '--semi-space-growth-factor=1',
  // The workers' cannot grow either, so they start with room.
  '--min-semi-space-size=8',
  // The old generation would swell to four times what is alive.
  '--heap-growing-percent=50',
  // It compiles each panel's code anew after some 500 panels, and keeps 8 MB. Hot loops still get the best compiler.
  '--no-maglev',
  '--expose-gc',
];

/** Left alone, V8 takes 100 MB more over a shift, in steps that look like a leak. */
export function keepMemorySteady(): void {
  for (const flag of FLAGS) v8.setFlagsFromString(flag);
  // Until its first full collection, the old generation grows by a far looser limit.
  (vm.runInNewContext('gc') as () => void)();
}
