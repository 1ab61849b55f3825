import { createRequire } from 'node:module';
import v8 from 'node:v8';

/**
 * Nearly all that loading allocates stays alive, which makes V8 grow its young generation again and again.
 * That memory is never given back, and would add 40 MB to every export and import.
 */
export function loadCli() {
  v8.setFlagsFromString('--semi-space-growth-factor=1');
  createRequire(import.meta.url)('../dist/main/cli.cjs');
  v8.setFlagsFromString('--semi-space-growth-factor=2');
}
