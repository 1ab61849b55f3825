import fs from 'node:fs';
import { check, type Check } from '../../app/bring-up/check.ts';
import { optionLevelsFor, vcomChipFor } from '../../app/config/settings.ts';
import { isFitted } from '../../app/config/station-config.ts';
import { Refusal } from '../../app/text/errors.ts';
import { examineHardware, examineTiming } from '../../native/fixture/doctor.ts';
import { requireQuickEdges } from '../../native/fixture/fit.ts';
import type { Hardware } from '../../native/fixture/hardware.ts';
import type { DataFolder } from '../data/folder.ts';
import type { LoadedSettings } from '../settings/station-file.ts';

const LOW_DISK_BYTES = 500e6;

function examineDisk(folder: DataFolder): string {
  const { bavail, bsize } = fs.statfsSync(folder.root);
  const free = `${((bavail * bsize) / 1e9).toFixed(1)} GB free in ${folder.root}`;
  if (bavail * bsize < LOW_DISK_BYTES) throw new Error(`Only ${free}. Testing stops when it is full: free some space`);
  return free;
}

const fittedIn = ({ config, profiles }: LoadedSettings) =>
  profiles.filter((profile) => isFitted(config.fixture, profile));

function examineSettings(settings: LoadedSettings, hardware: Hardware, simulated: boolean): string {
  const { config } = settings;
  const fitted = fittedIn(settings);
  for (const profile of fitted) {
    requireQuickEdges(hardware.config, profile);
    optionLevelsFor(profile, config, simulated);
    if (profile.vcom && !vcomChipFor(settings, profile, simulated))
      throw new Refusal('station.vcom-chip', { model: profile.model });
  }
  return `Valid for ${fitted.map(({ model }) => model).join(', ')}`;
}

/** What `doctor` checks, on screen and in the CLI. */
export async function examineStation(
  folder: DataFolder,
  settings: LoadedSettings,
  hardware: Hardware,
  simulated: boolean,
): Promise<Check[]> {
  return [
    await check('station.yaml', () => examineSettings(settings, hardware, simulated)),
    await check('Disk', () => examineDisk(folder)),
    ...(await examineHardware(hardware)),
    await examineTiming(hardware, fittedIn(settings)),
  ];
}
