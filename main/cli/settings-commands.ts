import type { Command } from 'commander';
import path from 'node:path';
import { COMMAND_LINE } from '../../app/audit/audit.ts';
import { leaveForGuide } from '../../app/setup/guide.ts';
import { english } from '../../app/text/message.ts';
import { readUserFile } from '../data/files.ts';
import { writeFile } from '../reports/write-report.ts';
import { SettingsFiles } from '../settings/settings-files.ts';
import { lockFolder } from '../storage/folder-lock.ts';
import { EXPORT_NAME, exportSettings } from '../transfer/export-settings.ts';
import { importSettings, MAX_SETTINGS_BYTES } from '../transfer/import-settings.ts';
import { act, withRecords } from './command.ts';

export function addSettings(program: Command): void {
  const group = program.command('settings').description('carry settings to the next station');

  const exporting = group
    .command('export')
    .description('station.yaml with the plant’s profiles and languages, without secrets')
    .option('--out <file>', 'a zip', EXPORT_NAME);
  act<{ out: string }>(exporting, (flags) =>
    withRecords(flags, async (records, folder) => {
      const file = path.resolve(flags.out);
      await writeFile(file, [exportSettings(folder, new SettingsFiles(folder, records).written())]);
      return { json: { file }, text: file };
    }),
  );

  const importing = group
    .command('import <file>')
    .description('replace this station’s settings by an export, or by another station.yaml')
    .option('--with-devices', 'also take its own fixture, printer and instruments, as this PC replaces that one');
  act<{ withDevices?: boolean }>(importing, (flags, name = '') =>
    withRecords(flags, async (records, folder) => {
      const order = {
        name,
        bytes: readUserFile(name, MAX_SETTINGS_BYTES),
        who: COMMAND_LINE,
        withDevices: flags.withDevices,
      };
      const unlock = lockFolder(folder);
      try {
        const { files, held, toDo } = await importSettings(folder, new SettingsFiles(folder, records), order);
        if (held.fixture ?? held.printer) leaveForGuide(records.state, held);
        return {
          json: { files, held: Object.keys(held), toDo: toDo.map(english) },
          text: [`Imported ${files.join(', ')}.`, ...toDo.map(english)].join('\n'),
        };
      } finally {
        unlock();
      }
    }),
  );
}
