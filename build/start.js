import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { relaunch } from '../bin/runtime.js';
import { standIn } from '../bin/stand-in.js';
import { electronBinary, hasDisplay, rootFlags } from './electron-binary.js';
import { ensureBuilt, root } from './ensure.js';

ensureBuilt();
process.chdir(process.env.INIT_CWD ?? '.');
const given = process.argv.slice(2);
const args = given.includes('--real') ? given.filter((arg) => arg !== '--real') : ['--sim', ...given];

/**
 * A binary can be there and still not start: a missing library, a dead display, a forbidden sandbox.
 * @param {string} binary
 */
const starts = (binary) => spawnSync(binary, [...rootFlags, root, '--self-test'], { timeout: 30_000 }).status === 0;

const binary = hasDisplay ? electronBinary() : undefined;
if (binary && starts(binary)) {
  // On Wayland the app would start itself again with this, out of this launcher's reach.
  const keepX11 = process.platform === 'linux' ? ['--ozone-platform=x11'] : [];
  standIn(binary, [...rootFlags, ...keepX11, root, ...args]);
} else {
  const cause = !hasDisplay
    ? 'There is no display'
    : binary
      ? 'Electron does not start here'
      : 'Electron is missing and could not be downloaded';
  console.error(`${cause}, so the same app is served for a browser.`);
  relaunch([path.join(root, 'dist', 'main', 'cli.cjs'), 'serve', ...args]);
}
