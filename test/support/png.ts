import zlib from 'node:zlib';

export function chunk(type, body) {
  const named = Buffer.concat([Buffer.from(type), body]);
  const [length, check] = [Buffer.alloc(4), Buffer.alloc(4)];
  length.writeUInt32BE(body.length);
  check.writeUInt32BE(zlib.crc32(named));
  return Buffer.concat([length, named, check]);
}

export function headerChunk({ width, height, depth = 8, colourType = 0, interlaced = false }) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colourType, 0, 0, Number(interlaced)]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return chunk('IHDR', header);
}

/** A PNG as its standard lays it out, from bytes in which each row starts with its filter's number. */
export function filteredPngOf(header, bytes, extraChunks = []) {
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    headerChunk(header),
    ...extraChunks,
    chunk('IDAT', zlib.deflateSync(Buffer.from(bytes), { level: 1 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** From rows of bytes, unfiltered. */
export const pngOf = (header, rows, extraChunks) =>
  filteredPngOf(header, Buffer.concat(rows.flatMap((row) => [Buffer.of(0), Buffer.from(row)])), extraChunks);

export function pictureAsPng({ width, height, channels, data }) {
  const rows = Array.from({ length: height }, (_, y) =>
    data.subarray(y * width * channels, (y + 1) * width * channels),
  );
  return pngOf({ width, height, colourType: channels === 1 ? 0 : 2 }, rows);
}
