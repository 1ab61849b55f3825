// Windows neither renames nor deletes a file that is open. These tests put that rule on Linux; test/install has Wine's.
import Database from 'better-sqlite3';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { backUp } from '../../main/backups/backup.ts';
import { restore } from '../../main/backups/restore.ts';
import { writeAtomically } from '../../main/data/files.ts';
import { DataFolder } from '../../main/data/folder.ts';
import { Log } from '../../main/log/log.ts';
import { Records } from '../../main/storage/records.ts';
import { tempFolder } from '../support/bench.ts';

afterEach(() => vi.restoreAllMocks());

const busy = () => Object.assign(new Error('EBUSY: resource busy or locked'), { code: 'EBUSY' });
const note = (records, subject) => records.audit.record({ who: 'test', action: 'restored', subject });
const order = (target, nowMs = 0) => ({ stationName: 'one', nowMs, target, keep: 1 });

/** Makes each rename and removal fail for which `isOpen` names one of its files. Gives the files that it refused. */
function refuseWhile(isOpen) {
  const refused = [];
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  for (const call of ['renameSync', 'rmSync']) {
    const real = fs[call];
    vi.spyOn(fs, call).mockImplementation((...args) => {
      const open = args.find((file) => typeof file === 'string' && isOpen(file));
      if (!open) return real(...args);
      refused.push(open);
      throw busy();
    });
  }
  return refused;
}

/** A folder as a crash leaves it: what came after the backup is only in the log. */
function crashedAfterBackup() {
  const [live, folder] = [new DataFolder(tempFolder()), new DataFolder(tempFolder())];
  const records = new Records(live);
  note(records, 'before');
  const backup = backUp(records, order(tempFolder())).file;
  note(records, 'after');
  for (const ending of ['', '-wal']) fs.copyFileSync(live.database + ending, folder.database + ending);
  records.close();
  return { folder, backup };
}

function notesIn(file) {
  const db = new Database(file, { readonly: true });
  const notes = db.prepare("SELECT subject FROM audit WHERE subject IN ('before', 'after')").pluck().all();
  db.close();
  return notes;
}

const leftOver = (folder) => fs.readdirSync(folder.root, { recursive: true }).filter((name) => name.endsWith('.tmp'));
const held = expect.objectContaining({ reason: expect.objectContaining({ key: 'restore.held' }) });

it('closes each file before a restore or a backup renames or removes it', ({ skip }) => {
  skip(process.platform !== 'linux', 'it reads /proc');
  const { folder, backup } = crashedAfterBackup();
  const descriptors = () => fs.readdirSync('/proc/self/fd').map((name) => `/proc/self/fd/${name}`);
  const refused = refuseWhile((file) =>
    descriptors().some((link) => fs.existsSync(link) && fs.readlinkSync(link) === file),
  );
  const { kept } = restore(folder, backup);
  expect([notesIn(folder.database), notesIn(kept)]).toEqual([['before'], ['before', 'after']]);

  const [records, target] = [new Records(folder), tempFolder()];
  for (const nowMs of [1, 2]) backUp(records, order(target, nowMs));
  records.sql.db.exec("UPDATE sqlite_sequence SET seq = seq + 1 WHERE name = 'chain'");
  backUp(records, order(target, 3));
  records.close();
  expect([refused, fs.readdirSync(target).map((name) => name.split('T000000').at(-1))]).toEqual([
    [],
    ['002Z.db', '003Z_FAILED.db'],
  ]);
});

it('restores nothing while a report has the database open', () => {
  const { folder, backup } = crashedAfterBackup();
  const report = new Records(folder);
  expect(() => restore(folder, backup)).toThrow(held);
  report.close();
  expect([notesIn(folder.database), leftOver(folder)]).toEqual([['before', 'after'], []]);
  const { kept } = restore(folder, backup);
  expect(fs.readdirSync(folder.file('replaced')).filter((name) => name.endsWith('.db'))).toEqual([path.basename(kept)]);
});

it('loses no commit when a scanner keeps the database from being replaced', () => {
  const { folder, backup } = crashedAfterBackup();
  refuseWhile((file) => file === folder.database);
  expect(() => restore(folder, backup)).toThrow(held);
  expect([notesIn(folder.database), leftOver(folder)]).toEqual([['before', 'after'], []]);
});

it('keeps the log of a database that is gone, until the backup is in place', () => {
  const { folder, backup } = crashedAfterBackup();
  const log = fs.readFileSync(`${folder.database}-wal`);
  fs.rmSync(folder.database);
  refuseWhile((file) => file === folder.database);
  expect(() => restore(folder, backup)).toThrow(held);
  expect(fs.readFileSync(`${folder.database}-wal`).equals(log)).toBe(true);
  vi.restoreAllMocks();
  restore(folder, backup);
  expect([notesIn(folder.database), leftOver(folder)]).toEqual([['before'], []]);
});

it('waits for a scanner that lets go', async () => {
  const { folder, backup } = crashedAfterBackup();
  let looks = 0;
  refuseWhile((file) => file === folder.database && looks++ < 2);
  restore(folder, backup);
  vi.spyOn(fs.promises, 'rename').mockRejectedValueOnce(busy());
  await writeAtomically(folder.config, (file) => fs.promises.writeFile(file, 'name: new'));
  expect([notesIn(folder.database), fs.readFileSync(folder.config, 'utf8')]).toEqual([['before'], 'name: new']);
});

it('goes on logging when the log cannot be rotated', async () => {
  // No file can be renamed onto a folder.
  const folder = new DataFolder(
    tempFolder({ 'logs/station.log': ' '.repeat(3e6), 'logs/station.log.8': '', 'logs/station.log.9/held': '' }),
  );
  const log = new Log(folder, Date.now);
  onTestFinished(() => log.close());
  const lastLine = () => (
    log.write('still-here'),
    fs.readFileSync(path.join(folder.root, 'logs/station.log'), 'utf8').trim()
  );
  await expect.poll(lastLine, { timeout: 20_000 }).toContain('still-here');
});
