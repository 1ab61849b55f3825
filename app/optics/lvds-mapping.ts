// The bits of one colour, in the order of their places on an LVDS link: six on the first three pairs, then two on each further pair.
const PLACES = {
  8: { vesa: [0, 1, 2, 3, 4, 5, 6, 7], jeida: [2, 3, 4, 5, 6, 7, 0, 1] },
  10: { vesa: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], jeida: [4, 5, 6, 7, 8, 9, 2, 3, 0, 1] },
};

/** The 8-bit level that a panel shows for one that is sent in this format and read in the other. */
export function misreadLevel(level: number, bits: 8 | 10, sent: 'vesa' | 'jeida'): number {
  const padding = bits - 8;
  const read = PLACES[bits][sent === 'vesa' ? 'jeida' : 'vesa'];
  const shown = PLACES[bits][sent].reduce(
    (sum, bit, place) => sum | ((((level << padding) >> bit) & 1) << (read[place] ?? 0)),
    0,
  );
  return Math.round(shown / 2 ** padding);
}
