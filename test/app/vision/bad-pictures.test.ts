import { expect, it } from 'vitest';
import { inspectPicture } from '../../../app/vision/inspect.ts';
import { BLACK, drawPanel, GREY, NATIVE, paint, WHITE } from '../../support/drawn.ts';

const RED = [255, 0, 0];
const GREEN = [0, 255, 0];
const BLUE = [0, 0, 255];
const panel = (drawing) => () => drawPanel(drawing).picture;
const frame = (codeAt) => () => paint(640, 360, codeAt, { noise: 1.5 });
const squares = (x, y) => ((Math.floor(x / 80) + Math.floor(y / 60)) % 2 ? 8 : 200);

it.each([
  ['no-panel', 'a dark frame', WHITE, frame(() => 4)],
  ['no-panel', 'a dim frame', [63, 63, 63], frame(() => 36)],
  ['no-panel', 'a dark frame, for black', BLACK, frame(() => 4)],
  ['no-panel', 'clutter', WHITE, frame((x, y) => 130 + 90 * Math.sin(x / 37 + 2 * Math.sin(y / 23)))],
  ['no-panel', 'a hand before a wall', WHITE, frame((x, y) => (Math.hypot(x - 320, y - 180) < 75 ? 60 : 200))],
  ['no-panel', 'a round lamp', WHITE, frame((x, y) => (Math.hypot(x - 320, y - 180) < 150 ? 200 : 10))],
  ['no-panel', 'a panel partly out of frame', WHITE, panel({ shiftPx: 150, moire: 0.03 })],
  ['no-panel', 'a panel with one corner out of frame', WHITE, panel({ shiftPx: 70, degrees: 9 })],
  ['no-panel', 'a close view with one edge in it', WHITE, frame((x) => (x < 11 ? 10 : 200))],
  ['no-panel', 'a half-dark panel', WHITE, panel({ mark: (x, y, code) => (x < 320 ? code : 20) })],
  ['no-panel', 'a few pixels', WHITE, () => paint(8, 8, () => 200)],
  ['saturated', 'clipped white', WHITE, panel({ code: 300 })],
  ['saturated', 'one clipped channel', RED, panel({ code: [300, 40, 30] })],
  ['saturated', 'a white frame', WHITE, frame(() => 300)],
  ['too-dark', 'a short exposure', WHITE, panel({ code: 50, surround: 3 })],
  ['blurred', 'soft edges', WHITE, panel({ softPx: 14 })],
  ['blurred', 'soft edges, on black', BLACK, panel({ code: 12, surround: 2, softPx: 16, noise: 1 })],
  ['wrong-pattern', 'red for green', GREEN, panel({ code: [200, 30, 25] })],
  ['wrong-pattern', 'white for red', RED, panel({})],
  ['wrong-pattern', 'blue for white', WHITE, panel({ code: [20, 60, 220] })],
  ['wrong-pattern', 'white for black', BLACK, panel({})],
  ['wrong-pattern', 'black for white', WHITE, panel({ code: 12, surround: 2 })],
  ['wrong-pattern', 'grey for white', WHITE, panel({ code: 110 })],
  ['wrong-pattern', 'white for grey', GREY, panel({ code: 225 })],
  ['wrong-pattern', 'a checkerboard', WHITE, panel({ mark: squares })],
  ['wrong-pattern', 'a checkerboard before a wall', WHITE, panel({ mark: squares, surround: 70 })],
  ['wrong-pattern', 'a ramp', WHITE, panel({ mark: (x) => 50 + x / 3.5, surround: 2 })],
  [
    'wrong-pattern',
    'a window',
    WHITE,
    panel({ mark: (x, y) => (Math.abs(x - 320) < 160 && Math.abs(y - 180) < 90 ? 210 : 105) }),
  ],
  ['wrong-pattern', 'a red frame for green', GREEN, frame(() => [200, 30, 25])],
])('says %s, with no findings, of %s', (problem, _, colour, draw) => {
  expect(inspectPicture(draw(), { colour, native: NATIVE })).toEqual({ problem });
});

it.each([
  ['a cold white balance', WHITE, { code: [165, 195, 230] }],
  ['crosstalk in blue', BLUE, { code: [25, 85, 230] }],
  ['a mono camera, which has no hue', BLUE, { code: 80, channels: 1 }],
  ['a lens’s usual softness', WHITE, { softPx: 4 }],
])('accepts %s', (_, colour, drawing) => {
  expect(inspectPicture(drawPanel(drawing).picture, { colour, native: NATIVE })).toMatchObject({ findings: [] });
});
