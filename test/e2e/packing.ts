import { _electron } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { rootFlags } from '../../build/electron-binary.js';
import { makeFolder, ROOT } from '../support/folders.ts';
import { test as base, expect } from './support.ts';

const executablePath = process.env.ELECTRON_BINARY;
export const cannotPack =
  (!executablePath && 'Electron’s binary or a display is missing') ||
  (process.platform !== 'linux' && 'It builds the Linux package');

/** As `npm run dist`. */
export function buildPackage(output, args, env = {}) {
  const command = [path.join(ROOT, 'build', 'dist.js'), `-c.directories.output=${output}`, '--linux', ...args];
  const { status, stderr } = spawnSync(process.execPath, command, {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  expect(status, stderr).toBe(0);
}

/** An Electron too old for the shipped SQLite addon has been given another, which its copy needs too. */
async function substituteSqlite(unpacked, data) {
  const asar = path.join(unpacked, 'resources', 'app.asar');
  const app = await _electron.launch({ executablePath, args: [...rootFlags, asar, '--sim', '--data', data] });
  await app.firstWindow();
  const loaded = await app.evaluate(() => process.report.getReport().sharedObjects);
  await app.close();
  const substitute = loaded.find((file) => file.includes('better_sqlite3') && !file.startsWith(unpacked));
  const shipped = `${asar}.unpacked/node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`;
  if (substitute) fs.copyFileSync(substitute, shipped);
}

export const test = base.extend({
  /** The folder of the unpacked app, built once for all the tests. */
  unpacked: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      let removeOutput;
      // Outside the checkout, whose node_modules would hide anything that the package lacks.
      const output = makeFolder({}, (cleanUp) => (removeOutput = cleanUp));
      try {
        buildPackage(output, ['dir']);
        const unpacked = path.join(
          output,
          fs.readdirSync(output).find((name) => name.endsWith('-unpacked')),
        );
        await substituteSqlite(unpacked, path.join(output, 'data'));
        await use(unpacked);
      } finally {
        removeOutput();
      }
    },
    { scope: 'worker', timeout: 600_000 },
  ],
});
