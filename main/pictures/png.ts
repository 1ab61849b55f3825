import zlib from 'node:zlib';
import { viewOf, type Picture } from '../../app/vision/picture.ts';
import { asPlainBytes, hasText, type Decoded } from './header.ts';
import { orientationIn } from './orientation.ts';
import { unfiltered } from './png-filters.ts';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** Writers make them of thousands of bytes, so the largest file has far fewer. */
const MOST_CHUNKS = 200_000;
const HAS_COLOUR = 2;
const SAMPLES_BY_COLOUR_TYPE = [1, 0, 3, 1, 2, 0, 4];
const PLAIN_CHANNELS: Record<number, Picture['channels']> = { 0: 1, 2: 3, 6: 4 };

export const isPng = (bytes: Uint8Array): boolean => hasText(bytes, 0, SIGNATURE);

function* chunksOf(bytes: Uint8Array) {
  const view = viewOf(bytes);
  for (let at = SIGNATURE.length, count = 0; ; count++) {
    if (count === MOST_CHUNKS) throw new Error(`it has over ${MOST_CHUNKS} chunks`);
    const end = at + 12 > bytes.length ? Infinity : at + 12 + view.getUint32(at);
    if (end > bytes.length) throw new Error('it ends too soon');
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    // The decoder would take a later one's size, which no limit has seen.
    if (type === 'IHDR' && at > SIGNATURE.length) throw new Error('it has two headers');
    const checked = bytes.subarray(at + 4, end - 4);
    yield { type, body: checked.subarray(4), checked, sum: view.getUint32(end - 4), whole: bytes.subarray(at, end) };
    if (type === 'IEND') return;
    at = end;
  }
}

export function pngSize(bytes: Uint8Array) {
  if (bytes.length < 26 || !hasText(bytes, 12, 'IHDR')) throw new Error('it has no header');
  return { width: viewOf(bytes).getUint32(16), height: viewOf(bytes).getUint32(20) };
}

/** Adam7's passes: the first column and row of each, and its steps. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

function inflatedLength(bytes: Uint8Array): number {
  const { width, height } = pngSize(bytes);
  const bitsPerPixel = (bytes[24] ?? 0) * (SAMPLES_BY_COLOUR_TYPE[bytes[25] ?? 0] ?? 0);
  return (bytes[28] ? PASSES : [[0, 0, 1, 1] as const]).reduce((sum, [left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    return columns > 0 ? sum + rows * (1 + Math.ceil((columns * bitsPerPixel) / 8)) : sum;
  }, 0);
}

/** A camera's kind of file has a byte a channel, in plain rows. Undefined for any other. */
function plainChannels(bytes: Uint8Array): Picture['channels'] | undefined {
  const [depth, colourType = 0, ...methods] = bytes.subarray(24, 29);
  return depth === 8 && !methods.some(Boolean) ? PLAIN_CHANNELS[colourType] : undefined;
}

export async function decodePng(bytes: Uint8Array): Promise<Decoded> {
  const chunks = [...chunksOf(bytes)];
  const bodiesOf = (wanted: string) => chunks.filter(({ type }) => type === wanted).map(({ body }) => body);
  const [exif] = bodiesOf('eXIf');
  const grey = ((bytes[25] ?? 0) & HAS_COLOUR) === 0;
  const header = { ...pngSize(bytes), grey, orientation: exif ? orientationIn(exif) : 1 };
  // pngjs inflates an interlaced file without limit, and takes missing rows from unwritten memory.
  const wanted = inflatedLength(bytes);
  const limits = { maxOutputLength: wanted, chunkSize: wanted + zlib.constants.Z_MIN_CHUNK };
  const inflated = zlib.inflateSync(Buffer.concat(bodiesOf('IDAT')), limits);
  if (inflated.length < wanted) throw new Error('some of its rows are missing');

  // pngjs takes three times as long over these. An old Node, without crc32, has to wait for it.
  const channels = 'crc32' in zlib && plainChannels(bytes);
  if (channels) {
    if (chunks.some(({ checked, sum }) => zlib.crc32(checked) !== sum)) throw new Error('a checksum is wrong');
    return { ...header, channels, data: unfiltered(asPlainBytes(inflated), header.height, channels) };
  }
  const { PNG } = await import('pngjs');
  // It would blacken each pixel of the colour that is named transparent.
  const opaque = chunks.filter(({ type }) => type !== 'tRNS').map(({ whole }) => whole);
  const { data } = PNG.sync.read(Buffer.concat([bytes.subarray(0, SIGNATURE.length), ...opaque]));
  return { ...header, channels: 4, data: asPlainBytes(data) };
}
