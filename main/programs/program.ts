import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { Program } from '../../app/own-checks/ports.ts';
import { readProgramOutput } from '../../app/own-checks/program-output.ts';
import type { ProgramSettings } from '../../app/own-checks/settings.ts';
import { describe, StationFault } from '../../app/text/errors.ts';
import { ignore } from '../../app/time/concurrency.ts';
import { runProcess } from './process.ts';

/** Windows reads standard input in its own code page, so the JSON is kept to ASCII. */
const asAscii = (json: string) =>
  json.replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Sizes are checked before anything is read. A link could lead to any file on the PC. */
async function readFiles(folder: string, names: string[], mostBytes: number) {
  const files = [];
  let total = 0;
  for (const name of names) {
    const stats = await fs.lstat(path.join(folder, name)).catch(ignore);
    if (!stats?.isFile()) throw new Error(`It named ${name}, which is no plain file in the folder that it was given`);
    if ((total += stats.size) > mostBytes)
      throw new StationFault('fault.files-too-large', { name, megabytes: mostBytes / 1e6 });
    files.push({ name, content: await fs.readFile(path.join(folder, name)) });
  }
  return files;
}

/** It runs in the data folder, and gets an empty one of its own for its files. */
export function programFor(name: string, settings: ProgramSettings, dataFolder: string, mostBytes: number): Program {
  const command = /[\\/]/.test(settings.command) ? path.resolve(dataFolder, settings.command) : settings.command;
  return async (facts, signal) => {
    const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'panel-station-program-'));
    try {
      const input = `${asAscii(JSON.stringify({ ...facts, folder }))}\n`;
      const output = readProgramOutput(await runProcess({ ...settings, command, cwd: dataFolder, input }, signal));
      return { measurements: output.measurements, files: await readFiles(folder, output.files, mostBytes) };
    } catch (error) {
      throw error instanceof StationFault
        ? error
        : new StationFault('fault.program', { name, detail: describe(error) });
    } finally {
      await fs.rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(ignore);
    }
  };
}
