import fs from 'node:fs';
import { check, type Check } from '../../app/bring-up/check.ts';
import { recipeHere } from '../../app/config/recipe-here.ts';
import { optionLevelsFor, vcomChipFor } from '../../app/config/settings.ts';
import { isFitted } from '../../app/config/station-config.ts';
import { findRecipe } from '../../app/profiles/catalogue.ts';
import { DEFAULT_RECIPE, stepName } from '../../app/profiles/recipe.ts';
import { Refusal } from '../../app/text/errors.ts';
import { examineHardware, examineTiming } from '../../native/fixture/doctor.ts';
import { requireQuickEdges } from '../../native/fixture/fit.ts';
import { Hardware } from '../../native/fixture/hardware.ts';
import type { TesterHardware } from '../../native/fixture/tester-hardware.ts';
import type { DataFolder } from '../data/folder.ts';
import type { LoadedSettings } from '../settings/station-file.ts';
import { examineCamera } from './camera.ts';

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

/** So that the engineer sees, before any panel, what a tester's runs will lack. */
function examineTester(settings: LoadedSettings, simulated: boolean): string {
  const lacks = fittedIn(settings).map((profile) => {
    const { steps } = recipeHere(settings, profile, DEFAULT_RECIPE, simulated);
    const leftOut = findRecipe(profile, DEFAULT_RECIPE).filter((spec) => !steps.includes(spec));
    return `${profile.model} leaves out ${leftOut.map(stepName).join(', ') || 'no step'}`;
  });
  return `Valid. The plant’s tester powers the panel. ${lacks.join('; ')}`;
}

/** What `doctor` checks, on screen and in the CLI. */
export async function examineStation(
  folder: DataFolder,
  settings: LoadedSettings,
  hardware: Hardware | TesterHardware,
  simulated: boolean,
): Promise<Check[]> {
  const own = hardware instanceof Hardware && hardware;
  return [
    await check('station.yaml', () =>
      own ? examineSettings(settings, own, simulated) : examineTester(settings, simulated),
    ),
    await check('Disk', () => examineDisk(folder)),
    ...(await examineHardware(hardware)),
    ...(settings.config.camera ? [await check('Camera', () => examineCamera({ settings, folder, simulated }))] : []),
    ...(own ? [await examineTiming(own, fittedIn(settings))] : []),
  ];
}
