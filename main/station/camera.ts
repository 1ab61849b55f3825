import fs from 'node:fs';
import path from 'node:path';
import type { Pictures } from '../../app/api/services.ts';
import type { Slots } from '../../app/slots/slots.ts';
import type { SimBench } from '../../native/sim/bench.ts';
import { FolderSource } from '../camera/folder-source.ts';
import type { Source } from '../camera/orders.ts';
import type { ScreenFrames } from '../camera/screen-frames.ts';
import { readSample } from '../settings/limit-samples.ts';
import type { StationData } from './station-data.ts';

/** Where the settings say that pictures come from now. */
export function cameraSource({ settings, folder }: StationData, frames: ScreenFrames, bench?: SimBench): Source {
  const { camera, simulator } = settings.config;
  if (bench && !simulator.realCamera)
    return { take: async () => ({ raw: Promise.resolve({ kind: 'scene', scene: await bench.camera.shoot() }) }) };
  return camera?.kind === 'folder' ? new FolderSource(path.resolve(folder.root, camera.folder), camera.waitMs) : frames;
}

/** For `doctor`. It takes no picture, as there is no lit panel to take one of. */
export function examineCamera({
  settings,
  folder,
  simulated,
}: Pick<StationData, 'settings' | 'folder' | 'simulated'>): string {
  const { camera, simulator } = settings.config;
  if (simulated && !simulator.realCamera) return 'Simulated';
  if (camera?.kind !== 'folder')
    return 'Not checked here: the operator’s screen opens a USB camera, and warns if it cannot';
  const place = path.resolve(folder.root, camera.folder);
  return `${place} can be read, and holds ${fs.readdirSync(place).length} files`;
}

const asBase64 = (bytes: Uint8Array | undefined) => (bytes ? Buffer.from(bytes).toString('base64') : null);

export const picturesOf = (data: StationData, slots: Slots): Pictures => ({
  async sample(code) {
    const name = data.settings.config.inspection.defects.find((defect) => defect.code === code)?.sample;
    return asBase64(name === undefined ? undefined : await readSample(data.folder, name));
  },
  cameraView: async () => asBase64(await slots.current.parts.camera()?.view()),
  kept: (file) => asBase64(data.records.archive.fileContent(file)),
});
