import fs from 'node:fs';
import { labelContext, type Settings } from '../../app/config/settings.ts';
import { cleanLabel } from '../../app/labels/clean.ts';
import { lookUpId, type LabelContext } from '../../app/labels/decode.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import { orRefusal, Refusal } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { Records } from '../storage/records.ts';

/** Opens the records only for a label that reads two ways, and creates none. */
export function contextIn(folder: DataFolder, settings: Settings, wallMs: number, profile?: Profile): LabelContext {
  function recordedAs(id: string) {
    const records = fs.existsSync(folder.database) ? new Records(folder) : undefined;
    try {
      return records?.line.recordedAs(id);
    } finally {
      records?.close();
    }
  }
  return { ...labelContext(settings, wallMs, profile), recordedAs };
}

/** A mistake in the settings must not stand in the way of reading the records. */
export function idIn(folder: DataFolder, text: string): string {
  const settings = orRefusal(() => loadSettings(folder));
  return settings instanceof Refusal ? cleanLabel(text) : lookUpId(text, contextIn(folder, settings, Date.now()));
}
