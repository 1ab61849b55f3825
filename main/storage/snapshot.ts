import { writeAtomicallySync } from '../data/files.ts';
import type { Db } from './sql.ts';

/** For file names, in UTC. These sort by time. */
export const stampOf = (ms: number): string => new Date(ms).toISOString().replace(/[-:.]/g, '');

/** A whole copy of one instant, in one file. Other connections go on writing meanwhile. */
export function snapshot(db: Db, file: string): void {
  writeAtomicallySync(file, (temporary) => db.prepare('VACUUM INTO ?').run(temporary));
}
