import fs from 'node:fs';
import path from 'node:path';
import { decodeUnicode } from '../../app/files/unicode.ts';
import { Refusal } from '../../app/text/errors.ts';
import { readUserFile } from '../data/files.ts';
import type { DataFolder } from '../data/folder.ts';

export const SECRETS = ['postgres-password', 'http-token', 'route-token'] as const;
const MAX_BYTES = 1e6;

/** Notepad adds ".txt" to the name that it is given, and Explorer hides that. */
const asSaved = (file: string) => [file, `${file}.txt`].find((name) => fs.existsSync(name));

/** Notepad and PowerShell may write UTF-16, or a byte-order mark. */
function readText(file: string): string {
  const text = decodeUnicode(readUserFile(file, MAX_BYTES));
  if (text === undefined || text.includes('\0')) throw new Refusal('plant.not-text', { file });
  return text.trim();
}

/** From the environment, or else from the secrets folder. Never from station.yaml, which is audited and shared. */
export function readSecret(folder: DataFolder, name: (typeof SECRETS)[number]): string | undefined {
  const given = process.env[`PANEL_STATION_${name.toUpperCase().replace('-', '_')}`];
  const file = asSaved(folder.file('secrets', name));
  if (given || !file) return given || undefined;
  const secret = readText(file);
  if (/[\r\n]/.test(secret)) throw new Refusal('plant.several-lines', { file });
  return secret;
}

export function readAuthority(folder: DataFolder, caFile: string | undefined): string | undefined {
  if (caFile === undefined) return undefined;
  const file = path.resolve(folder.root, caFile);
  // With its line end, as an empty string would mean Node's own authorities.
  return `${readText(asSaved(file) ?? file)}\n`;
}
