import { pixelAt, type Pattern, type Rgb, type Size } from '../../app/patterns/pattern.ts';
import type { Corners, Picture } from '../../app/vision/picture.ts';
import { shapesOf, unevenness, type SceneDefect } from './photo-defects.ts';
import { Rig } from './photo-rig.ts';
import { Sensor } from './photo-sensor.ts';
import { Random } from './random.ts';

export interface Scene {
  size: Size;
  native: Size;
  pattern: Pattern;
  /** Fixes the panel, the camera and its pose, and each defect's default shape. */
  seed: number;
  /** Changes only the noise. */
  shot?: number;
  /** 0 is an unlit panel. The default is 1. */
  brightness?: number;
  defects: SceneDefect[];
  mishap?: 'blurred' | 'saturated' | 'covered';
}

/** Whatever varies slowly is worked out at this spacing, and joined by straight lines. */
const MESH_PX = 8;
const WAVE = Float32Array.from({ length: 1024 }, (_, step) => Math.cos((2 * Math.PI * step) / 1024));
const LIGHT = Array.from({ length: 256 }, (_, level) => (level / 255) ** 2.2);

/** The share of a Gaussian blur that lies before so many σ. */
const before = (sigmas: number) =>
  sigmas > 4 ? 1 : sigmas < -4 ? 0 : 1 / (1 + Math.exp(-sigmas * (1.5976 + 0.070566 * sigmas * sigmas)));

function lookOf({ seed, size, mishap, pattern }: Scene) {
  const random = new Random(seed, 'look');
  const brightest = pattern.kind === 'solid' ? (LIGHT[Math.max(...pattern.colour)] ?? 1) : 1;
  const overexposure = 4 / Math.max(0.05, brightest);
  const lensPx = random.between(0.55, 0.9);
  return {
    exposure: random.between(0.62, 0.8) * (mishap === 'saturated' ? overexposure : mishap === 'covered' ? 0 : 1),
    // A pixel's own width blurs too.
    blurPx: mishap === 'blurred' ? Math.max(4, size.width / 300) : Math.sqrt(lensPx ** 2 + 1 / 12),
    vignetting: random.between(0.12, 0.4),
    moire: random.between(0.005, 0.03) * (mishap === 'blurred' ? 0 : 1),
    black: 1 / random.between(1000, 4000),
    crosstalk: random.between(0.01, 0.05),
    balance: [random.between(0.88, 1.08), 1, random.between(0.88, 1.08)] as const,
    bezel: random.between(0.008, 0.025),
    bezelLight: random.between(0.0015, 0.004),
    roomLight: random.between(0.006, 0.03),
  };
}

function meshOf(scene: Scene, rig: Rig, look: ReturnType<typeof lookOf>, shapes: ReturnType<typeof shapesOf>) {
  const { size, native, seed, brightness = 1 } = scene;
  const even = unevenness(seed, native.height / native.width);
  const nodeAt = (column: number, row: number) => {
    const { x, y } = rig.seenAt(column + 0.5, row + 0.5);
    const lens = look.exposure / (1 + look.vignetting * rig.offAxis(column, row)) ** 2;
    const near = Math.abs(x - 0.5) < 0.55 && Math.abs(y - 0.5) < 0.6;
    const backlight = near ? brightness * even(x, y) * lens : 0;
    const cell = near ? shapes.mura.reduce((gain, cloud) => gain * (1 + cloud(x, y)), 1) : 1;
    const glow = look.black * shapes.leaks.reduce((gain, cloud) => gain + cloud(x, y), 1);
    const table = y > 1.1 ? 1.8 + 0.3 * Math.sin(40 * x) : 1;
    return { x, y, lit: backlight * cell, glow: backlight * glow, lens, room: lens * look.roomLight * table };
  };
  return (row: number) =>
    Array.from({ length: Math.ceil(size.width / MESH_PX) + 1 }, (_, column) => nodeAt(column * MESH_PX, row));
}

/** What the panel is driven to show around a place, as light. */
function driveOf({ pattern, native }: Scene): (x: number, y: number) => Rgb {
  const lightOf = ([red, green, blue]: Rgb): Rgb => [LIGHT[red] ?? 0, LIGHT[green] ?? 0, LIGHT[blue] ?? 0];
  if (pattern.kind === 'solid') {
    const light = lightOf(pattern.colour);
    return () => light;
  }
  const within = (fraction: number, pixels: number) => Math.max(0, Math.min(pixels - 2, Math.floor(fraction * pixels)));
  return (x, y) => {
    const [column, row] = [within(x, native.width), within(y, native.height)];
    const [a, b] = [
      lightOf(pixelAt(pattern, column, row, native)),
      lightOf(pixelAt(pattern, column + 1, row + 1, native)),
    ];
    return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2];
  };
}

/** The simulated bench's camera. Its exposure is the same on every pattern. */
export function photograph(scene: Scene): Picture {
  const { size, native, seed } = scene;
  const { width, height } = size;
  const rig = new Rig(seed, size, native);
  const look = lookOf(scene);
  const shapes = shapesOf(scene.defects, seed, native);
  const meshRow = meshOf(scene, rig, look, shapes);
  const driveAt = driveOf(scene);
  const sensor = new Sensor(seed, `${scene.shot ?? 0} ${JSON.stringify(scene.pattern)}`);
  const { moire, crosstalk, balance, bezel, bezelLight } = look;
  const tallness = native.height / native.width;
  const sigmasX = rig.widthPx / look.blurPx;
  const sigmasY = sigmasX * tallness;
  const [reachX, reachY] = [4 / sigmasX, 4 / sigmasY];
  const data = new Uint8Array(3 * width * height);
  const light = new Float32Array(3 * width);

  let below = meshRow(0);
  let above = below;
  for (let row = 0; row < height; row++) {
    if (row % MESH_PX === 0) [above, below] = [below, meshRow(row + MESH_PX)];
    const down = (row % MESH_PX) / MESH_PX;
    const nodes = above.map((top, index) => {
      const bottom = below[index] ?? top;
      return {
        x: top.x + down * (bottom.x - top.x),
        y: top.y + down * (bottom.y - top.y),
        lit: top.lit + down * (bottom.lit - top.lit),
        glow: top.glow + down * (bottom.glow - top.glow),
        lens: top.lens,
        room: top.room,
      };
    });
    for (let column = 0; column < width; column++) {
      const left = nodes[(column / MESH_PX) | 0] as (typeof nodes)[number];
      const right = nodes[((column / MESH_PX) | 0) + 1] as typeof left;
      const across = (column % MESH_PX) / MESH_PX;
      const x = left.x + across * (right.x - left.x);
      const y = left.y + across * (right.y - left.y);
      const insideX = (0.5 - Math.abs(x - 0.5)) * sigmasX;
      const insideY = (0.5 - Math.abs(y - 0.5)) * sigmasY;
      const glass = before(insideX) * before(insideY);
      const framed = before(insideX + bezel * sigmasX) * before(insideY + bezel * sigmasX);
      let base = (framed - glass) * bezelLight * left.lens + (1 - framed) * left.room;
      let [red, green, blue] = [0, 0, 0];
      if (glass > 0) {
        const drive = driveAt(x, y);
        // The sensor samples the grid of pixels, whose three stripes lie a third of a pixel apart.
        const phase = (x * native.width * 1024) | 0;
        const rows = 1 + moire * (WAVE[(y * native.height * 1024) & 1023] as number);
        red = glass * drive[0];
        green = glass * drive[1];
        blue = glass * drive[2];
        for (const box of shapes.stuck) {
          if (x < box.left - reachX || x > box.right + reachX || y < box.top - reachY || y > box.bottom + reachY)
            continue;
          const share =
            (before((x - box.left) * sigmasX) - before((x - box.right) * sigmasX)) *
            (before((y - box.top) * sigmasY) - before((y - box.bottom) * sigmasY));
          const change = box.change(drive);
          red += share * change[0];
          green += share * change[1];
          blue += share * change[2];
        }
        const lit = (left.lit + across * (right.lit - left.lit)) * rows;
        red *= lit * (1 + moire * (WAVE[(phase + 341) & 1023] as number));
        green *= lit * (1 + moire * (WAVE[phase & 1023] as number));
        blue *= lit * (1 + moire * (WAVE[(phase - 341) & 1023] as number));
        base += glass * (left.glow + across * (right.glow - left.glow));
      }
      light[3 * column] = base + balance[0] * (red + crosstalk * (green - red));
      light[3 * column + 1] = base + green + crosstalk * (red + blue - 2 * green);
      light[3 * column + 2] = base + balance[2] * (blue + crosstalk * (green - blue));
    }
    sensor.expose(light, data.subarray(3 * row * width, 3 * (row + 1) * width));
  }
  return { width, height, channels: 3, data };
}

/** Where the panel's corners truly lie in a scene's picture. */
export const trueCorners = ({ seed, size, native }: Scene): Corners => new Rig(seed, size, native).corners;
