import { Random } from './random.ts';

const LEVELS = 65_536;
const NOISES = 65_536;

/** sRGB's curve, over the sensor's range. */
let codes: Uint8Array | undefined;
const encode = (light: number) => 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);

/** Turns light, where 1 fills a pixel's well, into codes: with shot noise and read noise, and clipped. */
export class Sensor {
  private readonly codes = (codes ??= Uint8Array.from({ length: LEVELS }, (_, at) => encode(at / (LEVELS - 1)) + 0.5));
  private readonly normals: Float32Array;
  private readonly wellElectrons: number;
  private readonly readElectrons: number;
  private state: number;

  constructor(seed: number, shot: string) {
    const make = new Random(seed, 'sensor');
    this.wellElectrons = make.between(2500, 9000);
    this.readElectrons = make.between(2, 4);
    const random = new Random(seed, `shot ${shot}`);
    this.normals = Float32Array.from({ length: NOISES }, () => random.normal());
    this.state = (random.next() * 2 ** 32) | 1;
  }

  expose(light: Float32Array, out: Uint8Array): void {
    const { codes, normals } = this;
    const shotVariance = 1 / this.wellElectrons;
    const readVariance = (this.readElectrons / this.wellElectrons) ** 2;
    let state = this.state | 0;
    for (let at = 0; at < light.length; at++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      // Two draws, as one from a table would have no tail beyond the table's largest.
      const noise = ((normals[state & 0xffff] as number) + (normals[state >>> 16] as number)) * Math.SQRT1_2;
      const mean = Math.abs(light[at] as number);
      const level = ((mean + noise * Math.sqrt(mean * shotVariance + readVariance)) * (LEVELS - 1)) | 0;
      out[at] = codes[level < 0 ? 0 : level < LEVELS ? level : LEVELS - 1] as number;
    }
    this.state = state;
  }
}
