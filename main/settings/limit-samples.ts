import fs from 'node:fs';
import path from 'node:path';
import type { Remark } from '../../app/files/yaml-file.ts';
import type { InspectionSettings } from '../../app/inspection/settings.ts';
import type { DataFolder } from '../data/folder.ts';

/** It crosses to the screen while a panel is lit. */
const MAX_SAMPLE_BYTES = 2e6;

function problemWith(file: string): string | undefined {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return `There is no such picture. Put it in ${path.dirname(file)}`;
  return stats.size > MAX_SAMPLE_BYTES
    ? `It is over ${MAX_SAMPLE_BYTES / 1e6} MB, so it is not shown. Make it smaller`
    : undefined;
}

/** A missing picture must not stop the line, so it is only a warning. */
export const sampleSlips = ({ samples }: DataFolder, { defects }: InspectionSettings): Remark[] =>
  defects.flatMap(({ sample }, index) => {
    const message = sample && problemWith(path.join(samples, sample));
    return message ? { path: ['inspection', 'defects', index, 'sample'], message } : [];
  });

export async function readSample({ samples }: DataFolder, name: string): Promise<Buffer | undefined> {
  const file = path.join(samples, name);
  return problemWith(file) ? undefined : fs.promises.readFile(file).catch(() => undefined);
}
