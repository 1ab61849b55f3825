import { barcodeOf, codesOffered } from '../inspection/codes.ts';
import type { Services } from './services.ts';

export function inspectionView({ settings }: Services) {
  const { config, profiles } = settings();
  const { camera, inspection } = config;
  const hasTables = profiles.some(({ grading }) => grading);
  return {
    hasTables,
    hasCamera: camera !== undefined,
    codes: codesOffered(inspection.defects, hasTables).map(({ code }) => {
      const own = inspection.defects.find((defect) => defect.code === code);
      return { code, barcode: barcodeOf(own ?? { code }), sample: own?.sample ?? null };
    }),
  };
}
