import { absolute, clamp, median } from './numbers.ts';
import { blurred, emptyPlane, type Plane } from './plane.ts';
import { spectrumOf } from './spectrum.ts';

/** In cycles a cell. */
interface Wave {
  across: number;
  down: number;
  amplitude: number;
}

const SIDE = 256;
const MOST_WAVES = 5;
const LEAST_AMPLITUDE = 0.0008;
/** Fewer fringes than this across the panel cannot be told from mura. */
const LEAST_FRINGES = 4;
/** A backlight's rows of lamps, and a panel's drivers, are no more than this across it. */
const MOST_BANDS = 24;
const LEAST_BAND_AMPLITUDE = 0.015;

/** Fringes make a peak in the spectrum. A patch makes a hill around its origin, and a band makes a ridge. */
function wavesIn(plane: Plane): Wave[] {
  const { data } = spectrumOf(plane, SIDE);
  const amplitudeAt = (across: number, down: number): number =>
    across < 0 ? amplitudeAt(-across, -down) : (data[Math.round(across) * SIDE + (Math.round(down) & (SIDE - 1))] ?? 0);
  const least = Math.max(LEAST_AMPLITUDE, 5 * median(data));
  const strong: number[] = [];
  for (let at = 0; at < data.length; at++) if ((data[at] as number) > least) strong.push(at);
  const waves: Wave[] = [];
  for (const at of strong.sort((a, b) => (data[b] as number) - (data[a] as number)).slice(0, 2000)) {
    const [across, down] = [Math.floor(at / SIDE), ((at + SIDE / 2) % SIDE) - SIDE / 2];
    const cycles = Math.hypot(across, down);
    if (cycles < (LEAST_FRINGES * SIDE) / Math.max(plane.width, plane.height)) continue;
    const apart = (wave: Wave, sign: number) =>
      Math.hypot(wave.across * SIDE - sign * across, wave.down * SIDE - sign * down);
    if (waves.some((wave) => Math.min(apart(wave, 1), apart(wave, -1)) < Math.max(2.5, Math.min(6, cycles / 10))))
      continue;
    const amplitude = data[at] as number;
    const beside = [
      amplitudeAt(across + 1, down),
      amplitudeAt(across - 1, down),
      amplitudeAt(across, down + 1),
      amplitudeAt(across, down - 1),
    ];
    const elsewhere = [0.5, 0.6, 0.7].map((times) => amplitudeAt(times * across, times * down));
    if (
      amplitude < Math.max(...beside) ||
      amplitude < 2.5 * median(elsewhere) ||
      amplitude < 3 * amplitudeAt(down, -across) * Number(cycles < 8)
    )
      continue;
    if (waves.push({ across: across / SIDE, down: down / SIDE, amplitude }) === MOST_WAVES) break;
  }
  return waves;
}

/** Perspective bends fringes, so a wave's strength and phase are measured afresh around each place. */
function subtract(plane: Plane, wave: Wave, mend: (plane: Plane) => void): void {
  const { width, height, data } = plane;
  const turns = (count: number, cycles: number, of: (angle: number) => number) =>
    new Float32Array(count).map((_, at) => of(2 * Math.PI * cycles * at));
  const [cosX, sinX] = [turns(width, wave.across, Math.cos), turns(width, wave.across, Math.sin)];
  const [cosY, sinY] = [turns(height, wave.down, Math.cos), turns(height, wave.down, Math.sin)];
  const [cosines, sines] = [new Float32Array(data.length), new Float32Array(data.length)];
  const [inPhase, inQuadrature] = [emptyPlane(width, height), emptyPlane(width, height)];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      cosines[at] = (cosX[x] as number) * (cosY[y] as number) - (sinX[x] as number) * (sinY[y] as number);
      sines[at] = (sinX[x] as number) * (cosY[y] as number) + (cosX[x] as number) * (sinY[y] as number);
    }
  }
  const sigma = Math.max(5, 1.1 / Math.hypot(wave.across, wave.down));
  // At an edge the first round sees only a part of each fringe; the second takes what it left.
  for (let round = 0; round < 2; round++) {
    for (let at = 0; at < data.length; at++) {
      inPhase.data[at] = (data[at] as number) * (cosines[at] as number);
      inQuadrature.data[at] = (data[at] as number) * (sines[at] as number);
    }
    const [a, b] = [blurred(inPhase, sigma).data, blurred(inQuadrature, sigma).data];
    for (let at = 0; at < data.length; at++) {
      (data[at] as number) -=
        2 * ((a[at] as number) * (cosines[at] as number) + (b[at] as number) * (sines[at] as number));
    }
    mend(plane);
  }
}

/** Moiré is seldom strong, coarse and square to the panel all at once. The panel's own bands are. */
function isPanelsOwn({ across, down, amplitude }: Wave, { width, height }: Plane): boolean {
  const counts = [Math.abs(across) * width, Math.abs(down) * height];
  return amplitude >= LEAST_BAND_AMPLITUDE && Math.min(...counts) < 0.5 && Math.max(...counts) <= MOST_BANDS;
}

/** The fringes in a plane with no shading, of at most 256 cells a side. `mend` fills in the cells that say nothing. */
export function moireIn(plane: Plane, mend: (plane: Plane) => void): { fringes: Plane; bandAmplitude: number } {
  // A strong patch would ring in the fringes' band, so it is cut down to their size.
  const limit = 4.5 * median(absolute(plane.data));
  const cut = plane.data.map((value) => clamp(value, -limit, limit));
  const rest = { ...plane, data: cut.slice() };
  const waves = wavesIn(rest);
  for (const wave of waves) subtract(rest, wave, mend);
  return {
    fringes: { ...plane, data: cut.map((value, at) => value - (rest.data[at] as number)) },
    bandAmplitude: waves.find((wave) => isPanelsOwn(wave, plane))?.amplitude ?? 0,
  };
}
