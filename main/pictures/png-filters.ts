/** Each undoes one of PNG's filters on a row, in place. `step` is the bytes of a pixel. */
type Unfilter = (row: Uint8Array, above: Uint8Array, step: number) => void;

const sub: Unfilter = (row, _, step) => {
  for (let first = 0; first < step; first++) {
    for (let at = first, left = 0; at < row.length; at += step) row[at] = left = (left + (row[at] as number)) & 255;
  }
};

const up: Unfilter = (row, above) => {
  for (let at = 0; at < row.length; at++) (row[at] as number) += above[at] as number;
};

const average: Unfilter = (row, above, step) => {
  for (let first = 0; first < step; first++) {
    for (let at = first, left = 0; at < row.length; at += step)
      row[at] = left = ((row[at] as number) + ((left + (above[at] as number)) >> 1)) & 255;
  }
};

/** Of left, top and corner, the nearest to left + top − corner. It chooses by masks, as noise defeats a branch's prediction. */
const paeth: Unfilter = (row, above, step) => {
  for (let first = 0; first < step; first++) {
    for (let at = first, left = 0, corner = 0; at < row.length; at += step) {
      const top = above[at] as number;
      const fromLeft = Math.abs(top - corner);
      const fromTop = Math.abs(left - corner);
      const fromCorner = Math.abs(left + top - corner - corner);
      const notLeft = ((fromTop - fromLeft) | (fromCorner - fromLeft)) >> 31;
      const other = top ^ ((top ^ corner) & ((fromCorner - fromTop) >> 31));
      row[at] = left = ((row[at] as number) + (left ^ ((left ^ other) & notLeft))) & 255;
      corner = top;
    }
  }
};

const FILTERS: Unfilter[] = [() => undefined, sub, up, average, paeth];

/** From rows that each start with their filter's number to bare pixels, in the same memory. */
export function unfiltered(rows: Uint8Array, height: number, step: number): Uint8Array {
  const length = rows.length / height - 1;
  let above: Uint8Array = new Uint8Array(length);
  for (let y = 0, from = 0; y < height; y++, from += length + 1) {
    const unfilter = FILTERS[rows[from] as number];
    if (!unfilter) throw new Error('one of its rows has an unknown filter');
    const row = rows.copyWithin(y * length, from + 1, from + 1 + length).subarray(y * length, (y + 1) * length);
    unfilter(row, above, step);
    above = row;
  }
  return rows.subarray(0, height * length);
}
