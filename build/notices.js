import fs from 'node:fs';
import path from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { root } from './ensure.js';

/** These reach the bundle through style sheets, so no module list names them. */
const FONTS = Object.keys(manifest.devDependencies).filter((name) => /^@(expo-google-fonts|fontsource)/.test(name));

/** @param {string} folder */
function noticeOf(folder) {
  const read = (/** @type {string} */ name) => fs.readFileSync(path.join(folder, name), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const texts = fs.readdirSync(folder).filter((file) => /^(mit-)?(licen[cs]e|notice|copying)/i.test(file));
  return [`${name} ${version} (${license})`, ...texts.map(read)].join('\n\n');
}

/**
 * The licences of the fonts and libraries that are copied into the bundle, as their terms demand.
 * @param {string[]} bundledFiles
 */
export function thirdPartyNotices(bundledFiles) {
  const packages = bundledFiles.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path.relative(root, file).replaceAll('\\', '/'))?.[0] ?? [],
  );
  const folders = new Set([...FONTS.map((name) => `node_modules/${name}`), ...packages.sort()]);
  const notices = [...folders].map((folder) => noticeOf(path.join(root, folder)));
  return `${['Panel Station includes the following fonts and libraries.', ...notices].join(`\n\n${'='.repeat(80)}\n`)}\n`;
}
