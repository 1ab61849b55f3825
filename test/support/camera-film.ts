import fs from 'node:fs';

/** Writes pictures as a Y4M film, which Chromium plays in a loop as a camera. BT.601, in the limited range. */
export function writeFilm(file, pictures) {
  const [{ width, height }] = pictures;
  const frames = pictures.flatMap(({ data, channels }) => {
    const planes = Buffer.alloc(1.5 * width * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const at = channels * (y * width + x);
        const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
        planes[y * width + x] = Math.round(16 + 0.2568 * red + 0.5041 * green + 0.0979 * blue);
        const chroma = width * height + (y >> 1) * (width >> 1) + (x >> 1);
        planes[chroma] = Math.round(128 - 0.1482 * red - 0.291 * green + 0.4392 * blue);
        planes[chroma + (width * height) / 4] = Math.round(128 + 0.4392 * red - 0.3678 * green - 0.0714 * blue);
      }
    }
    return [Buffer.from('FRAME\n'), planes];
  });
  fs.writeFileSync(
    file,
    Buffer.concat([Buffer.from(`YUV4MPEG2 W${width} H${height} F10:1 Ip A1:1 C420jpeg\n`), ...frames]),
  );
}
