import fc from 'fast-check';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { Refusal } from '../../app/text/errors.ts';
import { decodePicture, MAX_PICTURE_BYTES } from '../../main/pictures/decode.ts';
import { encodeJpeg } from '../../main/pictures/jpeg.ts';
import { paint } from '../support/drawn.ts';
import { chunk, filteredPngOf, headerChunk, pngOf } from '../support/png.ts';

/** Made by ImageMagick: 16 × 8, progressive; its left half is 200, 40, 40 and its right half 40, 40, 200. */
const PROGRESSIVE = Buffer.from(
  '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDAAIBAQEBAQIBAQECAgICAgQDAgICAgUEBAMEBgUGBgYFBgYGBwkIBgcJBwYGCAsICQoKCgoKBggLDAsKDAkKCgr/2wBDAQICAgICAgUDAwUKBwYHCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgr/wgARCAAIABADAREAAhEBAxEB/8QAFQABAQAAAAAAAAAAAAAAAAAABgf/xAAVAQEBAAAAAAAAAAAAAAAAAAAIBv/aAAwDAQACEAMQAAABl8SoAbWIv//EABQQAQAAAAAAAAAAAAAAAAAAABD/2gAIAQEAAQUCP//EABQRAQAAAAAAAAAAAAAAAAAAABD/2gAIAQMBAT8BP//EABQRAQAAAAAAAAAAAAAAAAAAABD/2gAIAQIBAT8BP//EABQQAQAAAAAAAAAAAAAAAAAAABD/2gAIAQEABj8CP//EABQQAQAAAAAAAAAAAAAAAAAAABD/2gAIAQEAAT8hP//aAAwDAQACAAMAAAAQA//EABQRAQAAAAAAAAAAAAAAAAAAABD/2gAIAQMBAT8QP//EABQRAQAAAAAAAAAAAAAAAAAAABD/2gAIAQIBAT8QP//EABQQAQAAAAAAAAAAAAAAAAAAABD/2gAIAQEAAT8QP//Z',
  'base64',
);

const decode = (bytes) => decodePicture('a.dat', bytes);
const pixelsOf = ({ channels, data }) => [...data].filter((_, at) => at % channels < 3);
const tiffOf = (orientation) =>
  Buffer.from(`4d4d002a00000008000101120003000000010${orientation.toString(16).padStart(3, '0')}000000000000`, 'hex');
const expectNear = (codes, wanted) => wanted.forEach((code, at) => expect(Math.abs(codes[at] - code)).toBeLessThan(5));

async function refusalOf(bytes) {
  const error = await decode(bytes).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Refusal);
  return error.reason.key;
}

describe('PNG', () => {
  const palette = chunk('PLTE', Buffer.of(1, 2, 3, 4, 5, 6));

  it.each([
    ['grey', { colourType: 0 }, [[10, 200]], [], [10, 200]],
    ['one bit', { depth: 1 }, [[0b01000000]], [], [0, 255]],
    ['grey with alpha', { colourType: 4 }, [[10, 255, 200, 255]], [], [10, 200]],
    ['16-bit grey', { depth: 16 }, [[10, 10, 200, 200]], [], [10, 200]],
    ['RGB', { colourType: 2 }, [[1, 2, 3, 4, 5, 6]], [], [1, 2, 3, 4, 5, 6]],
    ['RGBA', { colourType: 6 }, [[1, 2, 3, 255, 4, 5, 6, 9]], [], [1, 2, 3, 4, 5, 6]],
    ['16-bit RGB', { colourType: 2, depth: 16 }, [[1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6]], [], [1, 2, 3, 4, 5, 6]],
    ['a transparent colour', { depth: 16 }, [[10, 10, 200, 200]], [chunk('tRNS', Buffer.of(10, 10))], [10, 200]],
    ['a palette', { colourType: 3 }, [[1, 0]], [palette], [4, 5, 6, 1, 2, 3]],
    ['interlacing', { height: 2, interlaced: true }, [[1], [2], [3, 4]], [], [1, 2, 3, 4]],
  ])('reads %s', async (_, header, rows, chunks, wanted) => {
    expect(pixelsOf(await decode(pngOf({ width: 2, height: 1, ...header }, rows, chunks)))).toEqual(wanted);
  });

  it.each([
    ['grey', 0, 1],
    ['RGB', 2, 3],
    ['RGBA', 6, 4],
  ])('reads %s through any mix of filters, as pngjs does', async (_, colourType, channels) => {
    // Any bytes are lawful after a filter's number, and small ones make the ties that Paeth's must break.
    const byte = fc.oneof(fc.nat(255), fc.nat(2));
    const row = fc.tuple(fc.nat(4), fc.array(byte, { minLength: 9 * channels, maxLength: 9 * channels }));
    const readsAlike = async (rows) => {
      const bytes = filteredPngOf({ width: 9, height: rows.length, colourType }, rows.flat(2));
      const wanted = [...PNG.sync.read(bytes).data].filter((_, at) => at % 4 < Math.min(3, channels));
      expect(pixelsOf(await decode(bytes))).toEqual(wanted);
    };
    await fc.assert(fc.asyncProperty(fc.array(row, { minLength: 1 }), readsAlike));
  });

  it.each([
    [1, 3, '123456'],
    [2, 3, '321654'],
    [3, 3, '654321'],
    [4, 3, '456123'],
    [5, 2, '142536'],
    [6, 2, '415263'],
    [7, 2, '635241'],
    [8, 2, '362514'],
  ])('honours orientation %i', async (orientation, width, wanted) => {
    const rows = [Buffer.of(1, 2, 3), Buffer.of(4, 5, 6)];
    const picture = await decode(pngOf({ width: 3, height: 2 }, rows, [chunk('eXIf', tiffOf(orientation))]));
    expect([picture.width, picture.data.join('')]).toEqual([width, wanted]);
  });

  it('refuses one that is cut short or changed anywhere', async () => {
    const whole = pngOf({ width: 2, height: 1 }, [[10, 200]]);
    for (let at = 8; at < whole.length; at++) {
      expect(await refusalOf(whole.subarray(0, at))).toBe('picture.damaged');
      if (at < whole.length - 4) await refusalOf(whole.map((byte, index) => (index === at ? byte ^ 1 : byte)));
    }
  });

  it.each([
    ['too few rows', pngOf({ width: 2, height: 3 }, [[1, 2]])],
    ['far more data than its size', pngOf({ width: 2, height: 2, interlaced: true }, [Buffer.alloc(20e6)])],
    ['a second, larger header', pngOf({ width: 1, height: 1 }, [[1]], [headerChunk({ width: 9000, height: 9000 })])],
    ['an unknown filter', filteredPngOf({ width: 1, height: 1 }, [5, 0])],
    ['an unknown kind of colour', pngOf({ width: 1, height: 1, colourType: 5 }, [[1]])],
    ['countless chunks', pngOf({ width: 1, height: 1 }, [[1]], Array(200_000).fill(chunk('IDAT', Buffer.alloc(0))))],
    ['no pixels', pngOf({ width: 0, height: 0 }, [])],
  ])('refuses one with %s', async (_, bytes) => {
    expect(await refusalOf(bytes)).toBe('picture.damaged');
  });
});

describe('JPEG', () => {
  const noisy = () => encodeJpeg(paint(200, 200, () => 120, { noise: 20 }));

  it('reads a progressive one', async () => {
    const picture = await decode(PROGRESSIVE);
    expectNear([...pixelsOf(picture).slice(0, 3), ...pixelsOf(picture).slice(-3)], [200, 40, 40, 40, 40, 200]);
  });

  it('turns one upright', async () => {
    const exif = Buffer.concat([Buffer.from('ffe10022457869660000', 'hex'), tiffOf(8)]);
    const picture = await decode(Buffer.concat([PROGRESSIVE.subarray(0, 2), exif, PROGRESSIVE.subarray(2)]));
    expect([picture.width, picture.height]).toEqual([8, 16]);
    expectNear(picture.data, [40, 40, 200]);
  });

  it.each([
    [1, [90]],
    [3, [90, 160, 220]],
    [4, [90, 160, 220]],
  ])('writes a picture of %i channels, and reads it back', async (channels, wanted) => {
    const picture = await decode(await encodeJpeg(paint(20, 10, () => [90, 160, 220, 0], { channels })));
    expect([picture.width, picture.height, picture.channels === 1]).toEqual([20, 10, channels === 1]);
    expectNear(picture.data, wanted);
  });

  it('refuses one that is cut short or has lost a piece, and then reads a whole one', async () => {
    const whole = await noisy();
    for (const length of [3, 100, 300, whole.length >> 1])
      expect(await refusalOf(whole.subarray(0, length))).toBe('picture.damaged');
    expect(await refusalOf(Buffer.concat([whole.subarray(0, 2000), whole.subarray(6000)]))).toBe('picture.damaged');
    expect((await decode(Buffer.concat([whole, Buffer.from('a phone’s trailer')]))).width).toBe(200);
  });
});

describe('limits', () => {
  it('refuses too many pixels by the header alone', async () => {
    const jpeg = Buffer.from('ffd8ffc000110875307530030111000211000311', 'hex');
    expect(await refusalOf(jpeg)).toBe('picture.too-many-pixels');
    expect(await refusalOf(pngOf({ width: 8000, height: 4001 }, []))).toBe('picture.too-many-pixels');
    expect(await refusalOf(pngOf({ width: 20_000, height: 1 }, []))).toBe('picture.too-many-pixels');
  });

  it('reads 25 megapixels', async () => {
    const rows = Array(5000).fill(Buffer.alloc(625));
    expect((await decode(pngOf({ width: 5000, height: 5000, depth: 1 }, rows))).data.length).toBe(25e6);
  });

  it('refuses too many bytes, and other formats', async () => {
    expect(await refusalOf(new Uint8Array(MAX_PICTURE_BYTES + 1))).toBe('picture.too-large');
    expect(await refusalOf(Buffer.from('GIF89a'))).toBe('picture.format');
    expect(await refusalOf(new Uint8Array(0))).toBe('picture.format');
  });
});
