import fs from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { encodeJpeg } from '../../main/pictures/jpeg.ts';
import { cli, cliJson } from '../support/cli.ts';
import { drawPanel, paint } from '../support/drawn.ts';
import { makeFolder } from '../support/folders.ts';
import { pictureAsPng } from '../support/png.ts';

const temporaryFolder = () => makeFolder({}, onTestFinished);

function argumentsFor(bytes, pattern = 'white') {
  const folder = temporaryFolder();
  const file = path.join(folder, 'picture.png');
  fs.writeFileSync(file, bytes);
  return ['inspect', file, '--model', 'V400HJ6-PE1', '--pattern', pattern, '--data', folder];
}
const even = (width, height) => pictureAsPng(paint(width, height, () => 200, { noise: 1 }));

it('prints the findings in a JPEG, whatever its name, and fails no panel', async () => {
  const { picture } = drawPanel({ degrees: 3, mark: (x, y, code) => (Math.abs(x - 160) < 1 ? 30 : code) });
  const args = argumentsFor(await encodeJpeg(picture));
  expect(await cliJson(...args)).toMatchObject({
    status: 0,
    json: { edges: true, findings: [{ kind: 'line', x: expect.closeTo(0.25, 2), y: 0.5, height: 1 }] },
  });
  expect((await cli(...args)).stdout).toMatch(/^line +0\.2[45]\d\d +0\.5000/m);
});

it('takes a clean, even frame for the panel only if it has the model’s shape', async () => {
  expect(await cliJson(...argumentsFor(even(320, 180)))).toMatchObject({
    status: 0,
    json: { findings: [], edges: false },
  });
  expect((await cliJson(...argumentsFor(even(320, 240)))).json.error.code).toBe('picture.no-panel');
});

it.each([
  ['picture.saturated', /Shorten/, () => argumentsFor(pictureAsPng(drawPanel({ code: 300 }).picture))],
  ['picture.not-solid', /Allowed: black, white, red/, () => argumentsFor(even(320, 180), 'ramp')],
  ['pattern.unknown', /light-grey\.$/, () => argumentsFor(even(320, 180), 'toString')],
  ['picture.format', /PNG or JPEG/, () => argumentsFor('text')],
  ['file.unreadable', /not a file/, () => argumentsFor('').with(1, temporaryFolder())],
])('refuses with %s, and prints no findings', async (code, message, args) => {
  expect(await cliJson(...args())).toEqual({
    status: 2,
    json: { error: { code, message: expect.stringMatching(message) } },
  });
});

it('refuses a huge file without reading it', async () => {
  const args = argumentsFor('');
  fs.truncateSync(args[1], 3e9);
  expect((await cliJson(...args)).json.error.code).toBe('picture.too-large');
});
