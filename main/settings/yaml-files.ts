import fs from 'node:fs';
import path from 'node:path';
import { MAX_YAML_BYTES, yamlText } from '../../app/files/yaml-file.ts';
import { readUserFile } from '../data/files.ts';
import { isYamlName } from './ignored-files.ts';

export const readYaml = (file: string): string => yamlText(file, readUserFile(file, MAX_YAML_BYTES));

export function yamlFilesIn(folder: string): string[] {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
  return names.filter(isYamlName).map((name) => path.join(folder, name));
}
