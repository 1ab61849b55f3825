// A process that is killed leaves its temporary file, which may be as large as the database.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Stations share folders, so another PC's file is given this long without a write. */
const ABANDONED_AFTER_MS = 3_600_000;
/** With SQLite's companions. Files from before the owner was in the name have none. */
const TEMPORARY = /^\.(?:([\da-f]{8})-(\d+)_)?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\.tmp(?:-journal|-wal|-shm)?$/;

const THIS_PC = createHash('sha256').update(os.hostname()).digest('hex').slice(0, 8);
const swept = new Set<string>();

/** Removes a file that is of no more use, if it can. */
export function discard(file: string): void {
  try {
    fs.rmSync(file, { force: true });
  } catch {
    // Another program may have it open, or a share forbid deleting. That must not hide how the work itself went.
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

export function sweep(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder)) {
      const [isTemporary, pc, pid] = TEMPORARY.exec(name) ?? [];
      const file = path.join(folder, name);
      const writtenMs = isTemporary && fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
      if (!writtenMs) continue;
      if ((pc === THIS_PC && !isRunning(Number(pid))) || Date.now() - writtenMs > ABANDONED_AFTER_MS) discard(file);
    }
  } catch {
    // The write that follows will say what is wrong with the folder.
  }
}

/** The first for a folder, on each thread, also clears that folder of what others have left. */
export function temporaryBeside(file: string): string {
  const folder = path.dirname(file);
  if (!swept.has(folder)) sweep(folder);
  swept.add(folder);
  return path.join(folder, `.${THIS_PC}-${process.pid}_${randomUUID()}.tmp`);
}
