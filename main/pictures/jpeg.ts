import fs from 'node:fs';
import { viewOf, type Picture } from '../../app/vision/picture.ts';
import { installed } from '../data/install.ts';
import { asPlainBytes, hasText, type Decoded, type Header } from './header.ts';
import { orientationIn } from './orientation.ts';

const EXIF = 0xe1;
const isFrame = (marker: number) => marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
/** Cameras pad their files and misnumber their versions. Every other warning means lost pixels. */
const HARMLESS = /extraneous bytes before marker 0x(?!d[0-79])|unknown JFIF revision|Invalid SOS parameters/;
/** Damage that throws the decoder out of step ends the picture early, and leaves more than this unread. */
const PADDING = /: \d{1,2} extraneous bytes before marker 0xd9/;

export const isJpeg = (bytes: Uint8Array): boolean => hasText(bytes, 0, '\xff\xd8\xff');

export function jpegHeader(bytes: Uint8Array): Header {
  const view = viewOf(bytes);
  let orientation = 1;
  for (let at = 2; at + 10 <= bytes.length && bytes[at] === 0xff;) {
    const marker = view.getUint8(at + 1);
    if (marker === 0xff) {
      at++;
      continue;
    }
    // The decoder gives these no length, and so could find another frame than this one.
    if (marker < 0xc0 || (marker >= 0xd0 && marker <= 0xda)) break;
    if (isFrame(marker)) {
      return { height: view.getUint16(at + 5), width: view.getUint16(at + 7), grey: bytes[at + 9] === 1, orientation };
    }
    const end = at + 2 + view.getUint16(at + 2);
    if (marker === EXIF && hasText(bytes, at + 4, 'Exif\0\0'))
      orientation = orientationIn(bytes.subarray(at + 10, end));
    at = end;
  }
  throw new Error('it has no header');
}

const compiled = new Map<string, WebAssembly.Module>();

function codecOptions(file: string, printErr: (line: string) => void) {
  const module = compiled.get(file) ?? new WebAssembly.Module(fs.readFileSync(installed('dist', 'main', file)));
  compiled.set(file, module);
  return {
    printErr,
    locateFile: () => file,
    instantiateWasm(imports: WebAssembly.Imports, ready: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(module, imports);
      ready(instance);
      return instance.exports;
    },
  };
}

type Decoder = (bytes: Uint8Array) => Decoded;

/** One that has only ever succeeded, as an error leaves it unusable. It is kept, as fresh memory is slow. */
let spare: Decoder | undefined;

/** For one picture. It is started apart from its work, so that a broken installation is not taken for a damaged file. */
export async function jpegDecoder(): Promise<Decoder> {
  const kept = spare;
  spare = undefined;
  return kept ?? startDecoder();
}

async function startDecoder(): Promise<Decoder> {
  const { default: start } = await import('@jsquash/jpeg/codec/dec/mozjpeg_dec.js');
  const complaints: string[] = [];
  const codec = await start(codecOptions('mozjpeg_dec.wasm', (line) => complaints.push(line)));
  return function decode(bytes) {
    let image: ImageData | null;
    try {
      image = codec.decode(bytes as Uint8Array<ArrayBuffer>, false);
    } catch (error) {
      throw new Error(complaints.at(-1) ?? 'it cannot be decoded', { cause: error });
    }
    const loss = complaints.splice(0).find((line) => !HARMLESS.test(line) && !PADDING.test(line));
    if (!image || loss) throw new Error(loss ?? 'it cannot be decoded');
    spare = decode;
    return { ...jpegHeader(bytes), channels: 4, data: asPlainBytes(image.data) };
  };
}

function rgbaOf({ width, height, channels, data }: Picture): Uint8Array<ArrayBuffer> {
  const rgba = new Uint8Array(width * height * 4);
  const step = channels === 1 ? 0 : 1;
  for (let from = 0, to = 0; to < rgba.length; from += channels, to += 4) {
    for (let channel = 0; channel < 3; channel++) rgba[to + channel] = data[from + channel * step] as number;
  }
  return rgba;
}

/** `quality` is from 1 to 100. Colour is kept at full resolution, as a defect may be one pixel. */
export async function encodeJpeg(picture: Picture, quality = 85): Promise<Uint8Array> {
  const { default: start } = await import('@jsquash/jpeg/codec/enc/mozjpeg_enc.js');
  const { defaultOptions } = await import('@jsquash/jpeg/meta.js');
  const codec = await start(codecOptions('mozjpeg_enc.wasm', () => undefined));
  return codec.encode(rgbaOf(picture), picture.width, picture.height, {
    ...defaultOptions,
    quality,
    baseline: true,
    progressive: false,
    optimize_coding: false,
    quant_table: 0,
    auto_subsample: false,
    chroma_subsample: 1,
    color_space: picture.channels === 1 ? 1 : 3,
  });
}
