import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { usableNode } from '../bin/runtime.js';
import { ensureBrowser, findOnPath, playwrightCli } from './browser.js';
import { electronBinary, hasDisplay } from './electron-binary.js';
import { ensureBuilt, root } from './ensure.js';

ensureBuilt();
const node = usableNode();
const long = process.argv.includes('--long');
const xvfb = findOnPath(['xvfb-run']);
const electron = long && (hasDisplay || xvfb) ? electronBinary() : undefined;
if (long && !electron)
  console.error('Skipping the Electron suite: it needs Electron’s binary, and a display or xvfb-run.');
const env = {
  ...process.env,
  CHROMIUM_PATH: ensureBrowser(),
  ELECTRON_BINARY: electron ?? '',
  LONG_TESTS: long ? '1' : '',
  // The tests start the command line hundreds of times.
  NODE_COMPILE_CACHE: path.join(root, 'node_modules', '.cache', 'compiled'),
};

/** @param {string[]} command */
function passes([program = '', ...args]) {
  return spawnSync(program, args, { cwd: root, env, stdio: 'inherit' }).status === 0;
}

// `-s 0` turns off the screen saver, which would start after ten minutes and make the station abort its runs.
const serverArgs = '--server-args=-screen 0 1920x1080x24 -s 0';
const virtualScreen = electron && xvfb ? [xvfb, '--auto-servernum', serverArgs] : [];
const results = [
  passes([node, path.join(root, 'node_modules', 'vitest', 'vitest.mjs'), 'run']),
  passes([...virtualScreen, node, playwrightCli, 'test']),
];
process.exit(results.every(Boolean) ? 0 : 1);
