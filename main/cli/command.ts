import { InvalidArgumentError, type Command } from 'commander';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ignore } from '../../app/time/concurrency.ts';
import { DataFolder, defaultDataPath } from '../data/folder.ts';
import { Records } from '../storage/records.ts';

export const EXIT = { done: 0, fail: 1, refused: 2, error: 3 } as const;

export interface CommonFlags {
  data?: string;
  sim?: boolean;
  json?: boolean;
}

export interface Result {
  json: unknown;
  text: string;
  exit?: number;
}

export function print({ json, text, exit }: Result, flags: CommonFlags): void {
  process.stdout.write(`${flags.json ? JSON.stringify(json) : text}\n`);
  process.exitCode = exit ?? EXIT.done;
}

/** For output that is too large to hold: `write` makes a file of it, and may give text to put around that. */
export async function toStdout(
  name: string,
  write: (file: string) => Promise<{ before?: string; after?: string }>,
): Promise<undefined> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'panel-station-'));
  try {
    const { before = '', after = '' } = await write(path.join(folder, name));
    process.stdout.write(before);
    await pipeline(fs.createReadStream(path.join(folder, name)), process.stdout, { end: false }).catch(ignore);
    process.stdout.write(after);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Gives a command its action. One that has written its own output resolves with nothing. */
export function act<Flags>(
  command: Command,
  action: (flags: Flags & CommonFlags, ...args: string[]) => Result | undefined | Promise<Result | undefined>,
): void {
  command.action(async () => {
    const flags = command.optsWithGlobals() as Flags & CommonFlags;
    const result = await action(flags, ...command.args);
    if (result) print(result, flags);
  });
}

/** With no folder named, a PC that has only ever simulated reads its simulated records. */
export function folderFor({ data, sim }: CommonFlags): DataFolder {
  const used = (simulated: boolean) => fs.existsSync(path.join(defaultDataPath(simulated), 'station.db'));
  return new DataFolder(data ?? defaultDataPath(sim ?? (!used(false) && used(true))));
}

export async function withRecords<T>(
  flags: CommonFlags,
  work: (records: Records, folder: DataFolder) => T | Promise<T>,
): Promise<T> {
  const folder = folderFor(flags);
  const records = new Records(folder);
  try {
    return await work(records, folder);
  } finally {
    records.close();
  }
}

export const wholeNumber = (max: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${max}.`);
};

export function table(rows: readonly (readonly unknown[])[]): string {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? '')));
  const width = (column: number) => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  const widths = Array.from({ length: Math.max(0, ...cells.map((row) => row.length)) }, (_, column) => width(column));
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
