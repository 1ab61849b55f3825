import type { Remark } from '../files/yaml-file.ts';
import type { ProfileFile } from './released-keys.ts';

const plain = (name: string) => name.toUpperCase().replace(/[^A-Z0-9]/g, '');

/** Signs that a plant's profile is a copy made for another panel, with the shipped `model` left in it. */
export function replacementSlips(fileName: string, profile: ProfileFile, shipped: ProfileFile | undefined): Remark[] {
  if (!shipped) return [];
  const { model } = profile;
  const differing = (['description', 'datasheet'] as const).filter((key) => profile[key] !== shipped[key]);
  const misnamed = plain(fileName.replace(/\.(ya?ml|txt).*$/i, '')) !== plain(model);
  if (!misnamed && differing.length === 0) return [];
  const sign = misnamed ? 'the file has another name' : `it has another ${differing.join(' and ')}`;
  const otherwise = misnamed ? `If not, name the file ${model}.yaml` : 'If not, accept this warning';
  const message = `This replaces the shipped ${model}, yet ${sign}. If it is for another panel, change "model". ${otherwise}`;
  return [{ path: ['model'], message }];
}
