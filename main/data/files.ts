import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, Refusal } from '../../app/text/errors.ts';
import { discard, temporaryBeside } from './leftovers.ts';

/** Refuses a file that is too large before reading any of it. */
export function withUserFile<T>(file: string, maxBytes: number, read: (descriptor: number) => T): T {
  let descriptor: number | undefined;
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile()) throw new Error('it is not a file');
    if (stats.size <= maxBytes) return read((descriptor = fs.openSync(file, 'r')));
  } catch (error) {
    throw new Refusal('file.unreadable', { file, detail: describe(error) });
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
  throw new Refusal('file.too-large', { file, megabytes: maxBytes / 1e6 });
}

export const readUserFile = (file: string, maxBytes: number): Buffer =>
  withUserFile(file, maxBytes, (descriptor) => fs.readFileSync(descriptor));

/** For a path that someone has typed as a place for output. */
export function refuseStationFile(file: string): void {
  if (/\.db(-wal|-shm)?$|^station\.yaml$/i.test(path.basename(file))) throw new Refusal('file.station-own', { file });
}

/** Windows renames no file that is open, and a virus scanner opens each new one for a moment. */
const RENAME_PAUSES_MS = [10, 50, 200, 500, 1000];

/** How Windows says that another program has a file open. */
export const isHeld = (error: unknown): boolean =>
  ['EBUSY', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '');

async function renamePatiently(from: string, to: string): Promise<void> {
  for (const pauseMs of RENAME_PAUSES_MS) {
    try {
      return await fs.promises.rename(from, to);
    } catch (error) {
      if (!isHeld(error)) throw error;
      await delay(pauseMs);
    }
  }
  return fs.promises.rename(from, to);
}

export function renamePatientlySync(from: string, to: string): void {
  for (const pauseMs of RENAME_PAUSES_MS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!isHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
  fs.renameSync(from, to);
}

/** A reader sees the old file or the whole new one, even after a power cut. */
export async function writeAtomically(file: string, write: (temporary: string) => Promise<unknown>): Promise<void> {
  const temporary = temporaryBeside(file);
  try {
    await write(temporary);
    const handle = await fs.promises.open(temporary, 'r+');
    await handle.sync().finally(() => handle.close());
    await renamePatiently(temporary, file);
  } finally {
    await fs.promises.rm(temporary, { force: true }).catch(() => undefined);
  }
}

export function writeAtomicallySync(file: string, write: (temporary: string) => unknown): void {
  const temporary = temporaryBeside(file);
  try {
    write(temporary);
    const descriptor = fs.openSync(temporary, 'r+');
    try {
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    renamePatientlySync(temporary, file);
  } finally {
    discard(temporary);
  }
}

/** Users' text as a file name that Windows and Linux both take, and that cannot leave its folder. */
export function safeFileName(text: string): string {
  const cleaned = text.replace(/[^\p{L}\p{N}_.-]+/gu, '_').replace(/^\.+|\.+$/g, '');
  const name = [...cleaned].slice(0, 60).join('') || '_';
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name;
}
