import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openDatabase } from '../../main/storage/database.ts';
import { makeFolder } from '../support/folders.ts';

/** SQLite's number for it. Under a write-ahead log, anything less can lose the last commits to a power cut. */
const FULL = 2;

describe('the database', () => {
  it('syncs its log at every commit, both when new and when opened again', () => {
    const file = path.join(makeFolder({}, onTestFinished), 'station.db');
    const settings = ['new', 'again'].map(() => {
      const db = openDatabase(file);
      const found = ['journal_mode', 'synchronous'].map((name) => db.pragma(name, { simple: true }));
      db.close();
      return found;
    });
    expect(settings).toEqual([
      ['wal', FULL],
      ['wal', FULL],
    ]);
  });
});
