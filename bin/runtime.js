import { createRequire } from 'node:module';
import path from 'node:path';
import { standIn } from './stand-in.js';

// better-sqlite3 13 crashes on anything older.
const OLDEST_USABLE_NODE = 22;

const require = createRequire(import.meta.url);
const majorOf = (/** @type {string} */ version) => Number.parseInt(version, 10);

/** @param {string} name */
export function packageFolder(name) {
  try {
    return path.dirname(require.resolve(`${name}/package.json`));
  } catch {
    return undefined;
  }
}

/** The folder of the Node that comes as an optional dependency, where this platform has one. */
export const bundledNodeFolder = () =>
  packageFolder(`node-${process.platform === 'win32' ? 'win' : process.platform}-${process.arch}`);

/**
 * i2c-bus is compiled for the bundled Node, and loads in no other major version.
 * Asked afresh each time: in a new clone, that Node is installed after this module has loaded.
 */
export function nodeIsUsable() {
  const bundled = bundledNodeFolder();
  const running = majorOf(process.versions.node);
  return bundled
    ? running === majorOf(require(path.join(bundled, 'package.json')).version)
    : running >= OLDEST_USABLE_NODE;
}

export function usableNode() {
  if (nodeIsUsable()) return process.execPath;
  const bundled = bundledNodeFolder();
  if (bundled) return path.join(bundled, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  console.error(
    `Panel Station needs Node ${OLDEST_USABLE_NODE} or newer. Install it, or reinstall with optional dependencies.`,
  );
  return process.exit(3);
}

/** @param {string[]} args */
export const relaunch = (args) => standIn(usableNode(), args);
