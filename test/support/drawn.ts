// Pictures drawn in the plainest way, with no lens and nothing from the simulator or the detector.

export const NATIVE = { width: 1920, height: 1080 };
export const WHITE = [255, 255, 255];
export const GREY = [127, 127, 127];
export const BLACK = [0, 0, 0];

/** Park and Miller's generator; twelve draws are close enough to a normal one. */
function noiseFrom(seed) {
  let state = seed * 7919 + 1;
  const draw = () => (state = (state * 16807) % 2147483647) / 2147483647;
  const table = Float32Array.from(
    { length: 20_011 },
    () => Array.from({ length: 12 }, draw).reduce((a, b) => a + b) - 6,
  );
  return () => table[Math.floor(draw() * table.length)];
}

/** `codeAt(x, y)` gives a grey code, or three. */
export function paint(width, height, codeAt, { noise = 0, seed = 1, channels = 3 } = {}) {
  const data = new Uint8ClampedArray(width * height * channels);
  const normal = noiseFrom(seed);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const code = codeAt(x + 0.5, y + 0.5);
      for (let channel = 0; channel < channels; channel++) data[at++] = (code[channel] ?? code) + noise * normal();
    }
  }
  return { width, height, channels, data: new Uint8Array(data.buffer) };
}

/**
 * A panel of 640 × 360 pixels in a picture of 800 × 600, turned about its middle.
 * `mark(x, y, code)` changes the code at a place on it, in those pixels. `softPx` is the width of its edges.
 */
export function drawPanel({
  code = 200,
  surround = 20,
  degrees = 0,
  shiftPx = 0,
  vignetting = 0.2,
  moire = 0,
  softPx = 0,
  mark = (x, y, own) => own,
  ...sensor
} = {}) {
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  const codeAt = (column, row) => {
    const [right, down] = [column - 400 - shiftPx, row - 300];
    const [x, y] = [320 + right * cos + down * sin, 180 - right * sin + down * cos];
    const inside = Math.min(x, 640 - x, y, 360 - y);
    const share = Math.max(0, Math.min(1, 0.5 + inside / (softPx || 1e-9)));
    const lens = 1 - (vignetting * ((column - 400) ** 2 + (row - 300) ** 2)) / 500 ** 2;
    const fringes = 1 + moire * Math.sin(0.31 * column + 0.17 * row);
    const seen = (own) => lens * (surround + share * (own * fringes - surround));
    const own = share ? mark(x, y, code) : 0;
    return Array.isArray(own) ? own.map(seen) : seen(own);
  };
  const corner = (x, y) => ({ x: 400 + shiftPx + x * cos - y * sin, y: 300 + x * sin + y * cos });
  return {
    picture: paint(800, 600, codeAt, { noise: 1.5, ...sensor }),
    corners: [corner(-320, -180), corner(320, -180), corner(320, 180), corner(-320, 180)],
  };
}

/** 1 at a place, and a half at `halfPx` from it. */
export const bell = (x, y, at, halfPx) => 0.5 ** (((x - at[0]) ** 2 + (y - at[1]) ** 2) / halfPx ** 2);

/** RGBA: a panel of one colour, square on in a dark booth, with a black dot of 3 × 3 pixels if a place is given. */
export function plainPanel(colour, dot = undefined) {
  const [lit, dark] = [colour, [12, 12, 12]].map((rgb) => [...rgb, 255]);
  const codeAt = (x, y) => {
    const [across, down] = [Math.floor(x) - 160, Math.floor(y) - 210];
    const isLit = across >= 0 && across < 960 && down >= 0 && down < 540;
    const isDot = dot && Math.abs(across - dot.x * 960) < 2 && Math.abs(down - dot.y * 540) < 2;
    return isLit && !isDot ? lit : dark;
  };
  return paint(1280, 960, codeAt, { channels: 4 });
}
