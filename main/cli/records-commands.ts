import { InvalidArgumentError, type Command } from 'commander';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { LastBackup, Verification } from '../../app/backups/backups.ts';
import { orRefusal, Refusal } from '../../app/text/errors.ts';
import { english, message, type Message } from '../../app/text/message.ts';
import type { DataFolder } from '../data/folder.ts';
import { loadSettings } from '../settings/load-settings.ts';
import type { Records } from '../storage/records.ts';
import { SettingsFiles } from '../settings/settings-files.ts';
import { backUp, routineBackup } from '../backups/backup.ts';
import { restore } from '../backups/restore.ts';
import { supportFileName, writeSupportBundle } from '../support/support-bundle.ts';
import { verifyDatabase } from '../backups/verify.ts';
import { lockFolder } from '../storage/folder-lock.ts';
import { act, EXIT, folderFor, withRecords, type Result } from './command.ts';
import { printWarnings } from './warnings.ts';

const problemJson = (problem: Message | null) =>
  problem && { code: problem.key, message: english(problem), ...problem.params };

function hash(text: string): string {
  if (/^[\da-f]{64}$/i.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError('Give the 64 hexadecimal digits that verify printed.');
}

function presentVerification({ problem, breaks, ...found }: Verification): Result {
  const { runs, auditEntries: entries, breakCount: count, head } = found;
  const accepted = breaks.map((one) =>
    english(message('records.break', { when: one.acceptedAt, detail: english(one.problem) })),
  );
  const sound = english(message(count > 0 ? 'records.sound-but' : 'records.sound', { runs, entries, count }));
  return {
    json: {
      ...found,
      problem: problemJson(problem),
      breaks: breaks.map((one) => ({ ...problemJson(one.problem), acceptedAt: one.acceptedAt })),
    },
    text: (problem ? [english(problem), ...accepted] : [sound, ...accepted, `Latest hash: ${head}`]).join('\n'),
    exit: problem ? EXIT.fail : EXIT.done,
  };
}

function presentBackup({ file, problem }: LastBackup): Result {
  return {
    json: { file, ok: !problem, problem: problemJson(problem) },
    text: problem ? `Wrote ${file}, but it fails its check. ${english(problem)}` : `Wrote and verified ${file}`,
    exit: problem ? EXIT.fail : EXIT.done,
  };
}

/** A backup holds the settings files as last seen. A running station sees edits itself, and must be the one to. */
function noteSettingsFiles(folder: DataFolder, records: Records): void {
  let unlock;
  try {
    unlock = lockFolder(folder);
    new SettingsFiles(folder, records).noticeEdits();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  } finally {
    unlock?.();
  }
}

/** A mistake in the settings must not stand in the way of a backup. */
function nameOf(folder: DataFolder): string {
  try {
    return loadSettings(folder).stationName;
  } catch {
    return os.hostname();
  }
}

export function addKeeping(program: Command): void {
  const verify = program
    .command('verify [backup]')
    .description('check the database, or a backup, and its chain of records')
    .option('--head <hash>', 'a hash noted earlier, which must still be in the chain', hash);
  act<{ head?: string }>(verify, (flags, backup) => {
    const file = backup ?? folderFor(flags).database;
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile())
      throw new Refusal('file.unreadable', { file, detail: 'there is no such file' });
    return presentVerification(verifyDatabase(file, { anchor: flags.head }));
  });

  const backup = program
    .command('backup')
    .description('copy the database and verify the copy; testing may go on')
    .option('--out <path>', 'a new file, or a folder (default: the backup folder, with rotation)');
  act<{ out?: string }>(backup, (flags) =>
    withRecords(flags, (records, folder) => {
      noteSettingsFiles(folder, records);
      const order =
        flags.out === undefined
          ? routineBackup(folder, loadSettings(folder), Date.now())
          : { stationName: nameOf(folder), nowMs: Date.now(), target: flags.out };
      return presentBackup(backUp(records, order));
    }),
  );

  const restoring = program
    .command('restore <backup>')
    .description('verify a backup and put it in place; the replaced database is kept')
    .option('--force', 'even if its chain is broken');
  act<{ force?: boolean }>(restoring, (flags, file = '') => {
    const folder = folderFor(flags);
    const json = restore(folder, path.resolve(file), flags.force);
    const settings = orRefusal(() => loadSettings(folder));
    if (!(settings instanceof Refusal)) printWarnings(settings);
    const lines = [
      `Restored. Runs: ${json.runs}.`,
      json.chainBreak &&
        `Its chain has a break, which is on record, and which verify will always name. ${json.chainBreak}`,
      json.kept && `The replaced database is kept as ${json.kept}`,
      json.laterRuns && `It holds ${json.laterRuns} later runs. Any that the plant has not had are only there.`,
      json.holdsKept && `Holds made since the backup are kept: ${json.holdsKept}.`,
      json.holdsKept === null &&
        'Its holds could not be read. Import again any hold list that is newer than the backup, before testing.',
      json.failuresKept && `Panels that failed since the backup, and whose failures are kept: ${json.failuresKept}.`,
      json.failuresKept === null &&
        'Its runs could not be read. A panel that failed since the backup may stand as passed: check the rejects.',
      json.settingsFiles.length > 0 && `Also restored: ${json.settingsFiles.join(', ')}`,
    ];
    return { json, text: lines.filter(Boolean).join('\n') };
  });

  const support = program
    .command('support')
    .description('write logs, settings and the latest runs to a zip file, without secrets')
    .option('--out <file>', 'default: a dated name');
  act<{ out?: string }>(support, async (flags) => {
    const file = path.resolve(flags.out ?? supportFileName());
    await writeSupportBundle(folderFor(flags), file);
    return { json: { file }, text: `Wrote ${file}` };
  });
}
