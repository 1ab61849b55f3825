import type { Finding } from './findings.ts';
import { withRim, type Flat } from './flatten.ts';
import { clamp, contrastPercent, median, quantile, scatter } from './numbers.ts';
import { emptyPlane, type Plane } from './plane.ts';

const LEAST_SIGMAS = 6.5;
const LEAST_SHARE_OF_LEVEL = 0.008;
const LEAST_SHARE_AT_EDGE = 0.06;
const LEAST_SLENDERNESS = 8;
const LEAST_PERCENT = 2.5;
const SHORTEST_BANDS = 4;
/** Pixels either side of a line's middle, and from there to its surround: for thin lines, and for thick ones. */
const THICKNESSES = [
  { half: 0, gap: 3 },
  { half: 2, gap: 9 },
];

/** A stretch of bands in which one column stands out. */
interface Sighting {
  x: number;
  from: number;
  to: number;
  sign: number;
  codes: number;
  gap: number;
  ridges: Plane;
}

/** The mean from `reach` before each place to `reach` after it, in which those two count half. Less is taken at the ends. */
function smoothAcross(values: Float32Array, reach: number, means: Float32Array): void {
  const width = values.length;
  const meanAt = (x: number) => {
    const room = Math.min(reach, x, width - 1 - x);
    let sum = ((values[x - room] as number) + (values[x + room] as number)) / 2;
    for (let step = 1 - room; step < room; step++) sum += values[x + step] as number;
    return room ? sum / (2 * room) : sum;
  };
  for (let x = 0; x < reach && x < width; x++) [means[x], means[width - 1 - x]] = [meanAt(x), meanAt(width - 1 - x)];
  let inner = 0;
  for (let x = 0; x < 2 * reach; x++) inner += values[x] ?? 0;
  for (let x = reach, share = 1 / (2 * reach); x < width - reach; x++) {
    const change = (values[x + reach] as number) - (values[x - reach] as number);
    means[x] = (inner + change / 2) * share;
    inner += change;
  }
}

function riseOverSides(level: Float32Array, gap: number, rises: Float32Array): void {
  for (let x = 2, width = level.length; x < width - 2; x++) {
    const reach = x >= gap && x < width - gap ? gap : Math.min(x, width - 1 - x);
    rises[x] = (level[x] as number) - ((level[x - reach] as number) + (level[x + reach] as number)) / 2;
  }
}

/** How far each column stands from the mean of its two sides. */
function ridgesOf({ width, height, data }: Plane, half: number, gap: number) {
  const [smooth, ridges] = [emptyPlane(width, height), emptyPlane(width, height)];
  for (let row = 0; row < data.length; row += width) {
    const level = smooth.data.subarray(row, row + width);
    smoothAcross(data.subarray(row, row + width), half + 1, level);
    riseOverSides(level, gap, ridges.data.subarray(row, row + width));
  }
  return { smooth, ridges };
}

function meanOfBands({ width, data }: Plane, from: number, to: number): Float32Array {
  const mean = new Float32Array(width);
  const share = 1 / (to - from);
  for (let x = 0, end = to * width; x < width; x++) {
    let sum = 0;
    for (let at = from * width + x; at < end; at += width) sum += data[at] as number;
    mean[x] = share * sum;
  }
  return mean;
}

/** Some bands' mean, in which thin or thick lines are sought. */
interface Stretch extends Pick<Sighting, 'from' | 'to' | 'gap' | 'ridges'> {
  ridge: Float32Array;
  level: Float32Array;
}

function sightingAt(x: number, { from, to, gap, ridges, ridge, level }: Stretch): Sighting | undefined {
  const { width, height } = ridges;
  const length = to - from;
  const [codes, sign] = [Math.abs(ridge[x] as number), Math.sign(ridge[x] as number)];
  if (codes < LEAST_SHARE_OF_LEVEL * Math.cbrt(height / length) * (level[x] as number)) return undefined;
  if (codes < sign * (ridge[x - 1] as number) || codes < sign * (ridge[x + 1] as number)) return undefined;
  // A step, or the flank of a line, stands out on one side only.
  const above = (side: number) => sign * ((level[x] as number) - (level[clamp(side, 0, width - 1)] as number));
  const sides = [x - gap, x + gap, x - 2 * gap, x + 2 * gap].map(above);
  if (Math.min(...sides.slice(0, 2)) < 0.5 * codes || Math.max(...sides.slice(2)) < 0.5 * codes) return undefined;
  // The crest of a soft patch goes on falling beyond its sides.
  if (Math.min(...sides.slice(2)) > 1.6 * Math.max(...sides.slice(0, 2))) return undefined;
  // A camera's sharpening leaves faint lines beside an edge.
  const isAtEdge = Math.min(x, width - x) < Math.max(12, width / 120);
  if (isAtEdge && codes < LEAST_SHARE_AT_EDGE * (level[x] as number)) return undefined;
  // A dot is in one band or two. Moiré that is patchy has like ridges beside it.
  const along = Array.from({ length }, (_, band) => sign * (ridges.data[(from + band) * width + x] as number));
  if (quantile(along, 0.3) < (length > SHORTEST_BANDS ? 0.4 : 0.6) * codes) return undefined;
  if (codes < 4 * scatter(ridge.subarray(Math.max(0, x - 16 * gap), x + 16 * gap))) return undefined;
  return { x, from, to, sign, codes, gap, ridges };
}

function columnsBeyond(ridge: Float32Array, leastCodes: number): number[] {
  const columns: number[] = [];
  for (let x = 2; x < ridge.length - 2; x++) if (Math.abs(ridge[x] as number) >= leastCodes) columns.push(x);
  return columns;
}

function* sightingsIn(bands: Plane, leastCodes: number): Generator<Sighting> {
  const { height } = bands;
  for (const { half, gap } of THICKNESSES) {
    const { smooth, ridges } = ridgesOf(bands, half, gap);
    for (const length of [SHORTEST_BANDS, height >> 2, height].filter((count) => count >= SHORTEST_BANDS)) {
      for (let start = 0; start + length / 2 < height; start += length >> 1) {
        const from = Math.min(start, height - length);
        const to = from + length;
        const ridge = meanOfBands(ridges, from, to);
        // Most stretches have nothing even as strong as the floor, and need no measure of their noise.
        if (columnsBeyond(ridge, leastCodes).length === 0) continue;
        const columns = columnsBeyond(ridge, Math.max(leastCodes, LEAST_SIGMAS * scatter(ridge)));
        if (columns.length === 0) continue;
        const stretch = { from, to, gap, ridges, ridge, level: meanOfBands(smooth, from, to) };
        yield* columns.flatMap((x) => sightingAt(x, stretch) ?? []);
      }
    }
  }
}

/** The sightings of one line, the strongest first. A line may wander a little, where the lens is not quite corrected. */
function grouped(sightings: Sighting[], widthPx: number): Sighting[][] {
  const groups: Sighting[][] = [];
  for (const one of sightings.sort((a, b) => b.codes - a.codes).slice(0, 4000)) {
    const joins = (other: Sighting) => {
      const overlaps = one.from < other.to && other.from < one.to;
      const apart = Math.abs(one.x - other.x);
      if (one.sign !== other.sign)
        return overlaps && apart <= 2 * Math.max(one.gap, other.gap) && one.codes < 0.7 * other.codes;
      return apart <= Math.max(one.gap, other.gap, overlaps ? 0 : widthPx / 400);
    };
    const [first, ...others] = groups.filter((group) => group.some(joins));
    if (!first) groups.push([one]);
    else if (first[0]?.sign === one.sign) {
      const same = others.filter((group) => group[0]?.sign === one.sign);
      first.push(one, ...same.flatMap((group) => group.splice(0)));
    }
  }
  return groups.filter((group) => group.length);
}

/** A line's place and ends, as fractions of the flat view. */
function measure(bands: Plane, group: Sighting[]) {
  const { width, height, data } = bands;
  const { x: peak, from, to, sign, gap, ridges } = group[0] as Sighting;
  const track = Array.from({ length: height }, (_, band) => {
    const away = (one: Sighting) => Math.max(0, one.from - band, band + 1 - one.to);
    return group.reduce((best, one) => (away(one) < away(best) ? one : best)).x;
  });
  const strengths = track.map((x, band) => sign * (ridges.data[band * width + x] as number));
  const seen = strengths.filter((_, band) => group.some((one) => band >= one.from && band < one.to));
  const usual = median(seen);
  let best = { first: from, end: to, score: 0 };
  for (let band = 0, first = 0, score = 0; band < height; band++) {
    if (score <= 0) [first, score] = [band, 0];
    score += Math.min(usual, strengths[band] as number) - 0.35 * usual;
    if (score > best.score) best = { first, end: band + 1, score };
  }
  const level = meanOfBands({ width, height, data }, from, to);
  const surround = median(level.subarray(Math.max(0, peak - 4 * gap), peak + 4 * gap + 1));
  const within = (x: number) =>
    sign * ((level[x] ?? surround) - surround) > (sign * ((level[peak] as number) - surround)) / 2;
  let [left, right] = [peak, peak + 1];
  while (left > peak - 2 * gap && within(left - 1)) left--;
  while (right < peak + 2 * gap && within(right)) right++;
  return {
    place: ((track[(best.first + best.end) >> 1] ?? peak) - peak + (left + right) / 2) / width,
    thickness: (right - left) / width,
    start: best.first <= 1 ? 0 : best.first / height,
    end: best.end >= height - 1 ? 1 : best.end / height,
    contrast: contrastPercent(level[peak] as number, surround),
  };
}

/** `leastCodes` is the faintest that counts, however quiet the picture. */
export function findLines({ columns, rows, rimX, rimY }: Flat, leastCodes: number): Finding[] {
  return [true, false].flatMap((vertical) => {
    const [bands, rimAcross, rimAlong] = vertical ? [columns, rimX, rimY] : [rows, rimY, rimX];
    const lengthPx = vertical ? rows.width : columns.width;
    const lines = grouped([...sightingsIn(bands, leastCodes)], bands.width)
      .map((group) => measure(bands, group))
      .filter(({ contrast }) => Math.abs(contrast) >= LEAST_PERCENT)
      .filter(({ start, end, thickness }) => (end - start) * lengthPx >= LEAST_SLENDERNESS * thickness * bands.width);
    return lines.map((line): Finding => {
      const [start, end] = [
        line.start && withRim(line.start, rimAlong),
        line.end < 1 ? withRim(line.end, rimAlong) : 1,
      ];
      const [across, along] = [withRim(line.place, rimAcross), (start + end) / 2];
      const box = vertical
        ? { x: across, y: along, width: line.thickness, height: end - start }
        : { x: along, y: across, width: end - start, height: line.thickness };
      return { kind: 'line', ...box, contrastPercent: line.contrast };
    });
  });
}
