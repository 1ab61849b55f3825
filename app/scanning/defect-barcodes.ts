// The barcodes of a plant's own defect codes, and of the squares that give a defect's place.
import type { Complain } from '../files/schema-parts.ts';
import { barcodeOf } from '../inspection/codes.ts';
import { isBuiltIn } from '../inspection/defects.ts';
import { squareBarcode, SQUARES } from '../inspection/places.ts';
import type { PlantDefect } from '../inspection/settings.ts';
import { commandIn, isReserved } from './barcodes.ts';

// These take cleaned text.
export const squareIn = (id: string): string | undefined => SQUARES.find((square) => squareBarcode(square) === id);
export const plantDefectIn = (defects: readonly PlantDefect[], id: string): string | undefined =>
  defects.find((defect) => barcodeOf(defect) === id)?.code;

function problemWith(defect: PlantDefect, before: readonly PlantDefect[]): string | undefined {
  const id = barcodeOf(defect);
  if (!/^[A-Z0-9]{2,35}$/.test(id)) return 'Use 2 to 35 letters and digits';
  const twin = plantDefectIn(before, id);
  if (twin !== undefined && twin !== defect.code) return `${twin} has the same barcode`;
  const command = commandIn(id);
  const isOwn = command === defect.code && isBuiltIn(command);
  const isTaken = id.startsWith('CMD') ? squareIn(id) || (command && !isOwn) : isReserved(id);
  return isTaken ? `${id} is one of the station’s own barcodes. Give this defect another "barcode"` : undefined;
}

export function checkDefectBarcodes(defects: readonly PlantDefect[], complain: Complain): void {
  defects.forEach((defect, index) => {
    const problem = problemWith(defect, defects.slice(0, index));
    if (problem) complain(['inspection', 'defects', index, 'barcode'], problem);
  });
}
