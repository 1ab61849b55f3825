import fs from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT } from './folders.ts';

/** Lays the product out in a folder, as npm would, but with no Node of its own. */
export function copyProduct(folder) {
  for (const entry of [...manifest.files, 'package.json'])
    fs.cpSync(path.join(ROOT, entry), path.join(folder, entry), { recursive: true });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  for (const name of Object.keys(manifest.dependencies))
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), path.join(folder, 'node_modules', name));
}

/** Gives it a bundled Node that claims another version, so that the launcher switches to it. */
export function bundleNode(folder, name, executable) {
  const bundled = path.join(folder, 'node_modules', name);
  fs.mkdirSync(path.join(bundled, 'bin'), { recursive: true });
  fs.writeFileSync(path.join(bundled, 'package.json'), JSON.stringify({ name, version: '99.0.0' }));
  fs.symlinkSync(executable, path.join(bundled, 'bin', path.basename(executable)));
}
