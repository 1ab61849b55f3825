import { cleanLabel } from '../labels/clean.ts';
import { BUILT_IN_DEFECTS, isPair } from './defects.ts';
import type { PlantDefect } from './settings.ts';

/** A defect as the operator names it. `kind` is what tables and the camera know it as. */
export interface DefectCode {
  code: string;
  kind: string;
}

export const barcodeOf = ({ code, barcode }: Pick<PlantDefect, 'code' | 'barcode'>): string =>
  barcode ? cleanLabel(barcode) : `CMD${cleanLabel(code)}`;

/** The plant's codes, then each built-in one that none of them covers, so that anything can be reported. */
export function codesOffered(own: readonly PlantDefect[], graded: boolean): DefectCode[] {
  const plants = own.map(({ code, countsAs }) => ({ code, kind: countsAs ?? code }));
  const others = BUILT_IN_DEFECTS.filter(
    (kind) => (graded || !isPair(kind)) && !plants.some((one) => one.kind === kind),
  );
  return [...plants, ...others.map((kind) => ({ code: kind, kind }))];
}
