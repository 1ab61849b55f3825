import fs from 'node:fs';
import type { ImportedSettings, SettingsEditor } from '../../app/api/services.ts';
import type { SettingsFiles } from '../settings/settings-files.ts';
import type { LoadedSettings } from '../settings/station-file.ts';
import { EXPORT_NAME, exportSettings } from '../transfer/export-settings.ts';
import { importSettings } from '../transfer/import-settings.ts';
import type { ReportService } from './report-service.ts';
import type { StationData } from './station-data.ts';

export function settingsEditor(
  data: StationData,
  files: SettingsFiles,
  reports: Pick<ReportService, 'offer'>,
  reconfigure: (load: () => Promise<LoadedSettings>) => Promise<void>,
): SettingsEditor {
  return {
    written: () => files.written(),
    accept: () => files.noteInUse(data.settings.configText, { isChecked: true }),
    forms: () => files.forms(),
    change: (changes, who) => reconfigure(() => files.change(changes, who)),
    export: () =>
      reports.offer(EXPORT_NAME, async (file) =>
        fs.promises.writeFile(file, exportSettings(data.folder, files.written())),
      ),
    async import({ name, base64 }, who) {
      let imported: ImportedSettings = { files: [], held: {}, toDo: [] };
      await reconfigure(async () => {
        const { settings, ...rest } = await importSettings(data.folder, files, {
          name,
          bytes: Buffer.from(base64, 'base64'),
          who,
        });
        imported = rest;
        return settings;
      });
      return imported;
    },
  };
}
