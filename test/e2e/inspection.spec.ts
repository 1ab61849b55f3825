import { PNG } from 'pngjs';
import { stringify } from 'yaml';
import { cliJson } from '../support/cli.ts';
import { SERIAL, serialNumbered } from '../support/datasheets.ts';
import { plainPanel } from '../support/drawn.ts';
import { graded, MODULE, TABLE } from '../support/inspection.ts';
import { answerAll, confirmByHand, expect, inspect, picture, scan, setUp, test } from './support.ts';

const asked = (page, name) => expect(page.getByRole('heading', { name })).toBeVisible();
const button = (page, name) => page.getByRole('button', { name, exact: true });

/** A pass that follows a mark at once is taken for a double press. */
async function askedForMore(page, pattern) {
  await asked(page, `Anything else on ${pattern}?`);
  await page.waitForTimeout(500);
}

async function touch(page, x, y) {
  const { width, height } = await page.getByTestId('marks').boundingBox();
  await page.getByTestId('marks').click({ position: { x: x * width, y: y * height } });
}

test('defects are marked by touch and by keys, graded, and disposed of', async ({ page, serve }) => {
  const sample = plainPanel([127, 127, 127], { x: 0.5, y: 0.5 });
  const defects = [{ code: 'D02', countsAs: 'dark-dot', names: { en: 'Dead pixel' }, sample: 'dead.png' }];
  const files = { 'station.yaml': stringify(graded({ defects })), 'samples/dead.png': PNG.sync.write(sample) };
  const { data } = await serve({ files });
  await setUp(page, MODULE);
  await scan(page, 'CMDNEWCARTON');
  await scan(page, SERIAL);
  await asked(page, 'Is the white picture clean?');
  await touch(page, 0.1, 0.8);
  await asked(page, 'Which defect?');
  await button(page, 'Limit samples').click();
  await expect(page.getByTestId('limit-sample').getByRole('img')).toHaveAttribute('width', '1280');
  await inspect(page, 'defect-menu');
  await button(page, 'Limit samples').click();
  await button(page, 'Dead pixel').click();
  await askedForMore(page, 'white');
  await inspect(page, 'marked');
  await page.keyboard.press('F2');

  await asked(page, 'Anything new on black?');
  await page.keyboard.press('F4');
  await asked(page, 'Which defect?');
  await page.keyboard.press('F5');
  await asked(page, 'Bright dot: put the cursor on it.');
  await inspect(page, 'place');
  await page.keyboard.press('F2');
  await expect(page.getByRole('alert')).toContainText('Put the cursor on the defect first');
  for (const key of [...Array(30).fill('ArrowRight'), 'ArrowUp', 'Shift+ArrowUp']) await page.keyboard.press(key);
  await page.keyboard.press('F2');
  await askedForMore(page, 'black');
  await page.keyboard.press('F2');

  await asked(page, 'Anything new on red?');
  await touch(page, 0.11, 0.81);
  await button(page, 'Dead pixel').click();
  await asked(page, 'Is that another one, besides number 1?');
  await inspect(page, 'another-defect');
  await page.waitForTimeout(800);
  await page.keyboard.press('F4');
  await askedForMore(page, 'red');
  expect(await answerAll(page)).toBe('pass');
  await expect(page.getByTestId('grade')).toHaveText(/Grade B\s*By an assumed table/);
  await expect(page.getByTestId('carton')).toContainText('1 × B*');
  await inspect(page, 'grade');
  expect((await cliJson('history', SERIAL, '--data', data)).json[0].defects).toMatchObject([
    { code: 'D02', x: expect.closeTo(0.1, 2), y: expect.closeTo(0.8, 2), patterns: ['white', 'red'] },
    { code: 'bright-dot', x: 0.8, y: 0.489 },
  ]);

  await scan(page, serialNumbered(2));
  await asked(page, 'Is the white picture clean?');
  await touch(page, 0.5, 0.5);
  await button(page, 'Bright dot').click();
  await expect(page.getByTestId('verdict')).toContainText(
    /Bright dot: count in the centre\s*· 1 pcs \(≤ 0\)\s*Assumed/,
  );
  await button(page, 'Scrap').click();
  await expect(button(page, 'Scrap')).toHaveAttribute('aria-pressed', 'true');
  await inspect(page, 'disposition');
});

test('Undo alone leaves the choice between a plant’s codes', async ({ page, serve }) => {
  const defects = ['D01', 'D02'].map((code) => ({ code, countsAs: 'dark-dot', names: { en: `Dead ${code}` } }));
  await serve({ files: { 'station.yaml': stringify(graded({ defects })) } });
  await setUp(page, MODULE);
  await scan(page, SERIAL);
  await asked(page, 'Is the white picture clean?');
  await touch(page, 0.1, 0.8);
  await button(page, 'Dead D01').click();
  await askedForMore(page, 'white');
  await scan(page, 'CMDDARKDOT');
  await asked(page, 'Which defect?');
  await page.keyboard.press('F2');
  await expect(page.getByRole('alert')).toContainText('Choose which of these it is');
  await inspect(page, 'which-code');
  await page.keyboard.press('Delete');
  await expect(page.getByRole('button', { name: /Undo.*1/ })).toBeVisible();
});

test('no key that reports a defect is lost', async ({ page, serve }) => {
  const config = {
    camera: { kind: 'folder', folder: 'shots', waitMs: 8000, onPatterns: ['black'] },
    simulator: { realCamera: true },
  };
  await serve({ files: { 'station.yaml': stringify(config), 'shots/.keep': '' } });
  await setUp(page, MODULE);
  await scan(page, SERIAL);
  await asked(page, 'Is the white picture clean?');
  await page.keyboard.press('F1');
  await asked(page, 'Which defect?');
  await page.keyboard.press('F2');
  await asked(page, 'Is the white picture clean?');
  await page.keyboard.press('F2');
  // No question is open while the camera's picture is awaited.
  await asked(page, 'Visual check');
  await page.keyboard.press('F4');
  await expect(page.getByTestId('notice')).toContainText('Noted');
  await inspect(page, 'noted');
  await asked(page, 'Which defect?');
  await page.keyboard.press('F2');
  await asked(page, 'Is the black picture clean?');
  await page.keyboard.press('F2');
  await asked(page, /Bad camera picture/);
  await page.waitForTimeout(1000);
  await page.keyboard.press('F2');
  await asked(page, 'Is the red picture clean?');
  expect(await answerAll(page)).toBe('pass');
  await page.keyboard.press('F4');
  await expect(page.getByRole('alert')).toContainText('That was not recorded');
});

test('a key that is held or drummed passes nothing', async ({ page, serve }) => {
  await serve({ files: { 'station.yaml': 'inspection: { leastViewMs: 3000 }' } });
  await setUp(page, MODULE);
  await scan(page, SERIAL);
  await asked(page, 'Is the white picture clean?');
  await page.keyboard.press('F2');
  await expect(page.getByTestId('prompt')).toContainText('Keep looking');
  // From inside the page, so that a busy machine leaves no gap between the presses.
  await page.evaluate(
    () => void (window.drumming = setInterval(() => dispatchEvent(new KeyboardEvent('keydown', { key: 'F2' })), 40)),
  );
  await expect(page.getByRole('alert')).toContainText('Let go of the key');
  await page.waitForTimeout(4000);
  await expect(page.getByTestId('prompt')).toContainText('1 of 6');
  await page.evaluate(() => clearInterval(window.drumming));
  await confirmByHand(page);
  await asked(page, 'Is the black picture clean?');
});

test('the panel itself shows the planted dot and the cursor, and is clean again afterwards', async ({
  page,
  serve,
  context,
}) => {
  const model = 'V400HJ6-PE1';
  const config = {
    inspection: { tables: { [model]: TABLE }, plantedDots: { everyPanels: 1, sizePx: 3 } },
    simulator: { patternWindow: true },
  };
  const { url } = await serve({ files: { 'station.yaml': stringify(config) } });
  const panel = await context.newPage();
  await panel.setViewportSize({ width: 1920, height: 1080 });
  await panel.goto(url.replace('/?', '/pattern.html?'));
  /** The pixels that differ from the corner's. */
  const odd = () =>
    panel.evaluate(() => {
      const pixels = new Uint32Array(
        document.querySelector('canvas').getContext('2d').getImageData(0, 0, 1920, 1080).data.buffer,
      );
      return pixels.reduce((count, pixel) => count + (pixel !== pixels[0]), 0);
    });
  const pixelAt = (x, y) =>
    panel.evaluate(
      ([x, y]) => [...document.querySelector('canvas').getContext('2d').getImageData(x, y, 1, 1).data].slice(0, 3),
      [x, y],
    );

  await setUp(page, model);
  await scan(page, SERIAL);
  const counts = [];
  for (let index = 1; index <= 6; index++) {
    await expect(page.getByTestId('prompt')).toContainText(`${index} of 6`);
    await page.waitForTimeout(600);
    counts.push(await odd());
    if (index === 6) break;
    await page.keyboard.press('F2');
    if (counts.at(-1) === 0) continue;
    await asked(page, /You missed a test dot/);
    await page.keyboard.press('F2');
  }
  expect(counts.toSorted()).toEqual([0, 0, 0, 0, 0, 9]);

  await touch(page, 0.25, 0.5);
  // The panel may hear of a question before the screen does, whose key would still answer the last one.
  await asked(page, 'Which defect?');
  await expect.poll(() => pixelAt(1800, 540)).not.toEqual([127, 127, 127]);
  expect(await pixelAt(480, 540)).toEqual([127, 127, 127]);
  await picture(panel, 'panel-cursor');
  await page.keyboard.press('F2');
  await expect.poll(odd).toBe(counts[5]);
  await scan(page, 'CMDDARKDOT');
  await asked(page, /put the cursor on it/);
  // Five squares a side: a border of the first lies a fifth of the way across.
  await expect.poll(() => pixelAt(384, 100)).not.toEqual([127, 127, 127]);
  await picture(panel, 'panel-squares');
  await scan(page, 'CMDB4');
  await expect.poll(() => pixelAt(384, 100)).toEqual([127, 127, 127]);
  await picture(panel, 'panel-square');
});

test('the demo has grades and a map, and the bench and the settings offer the example', async ({ page, serve }) => {
  await serve();
  await setUp(page, MODULE);
  await button(page, 'Grades').click();
  await expect(button(page, 'Grades')).toHaveAttribute('aria-pressed', 'true');
  await page.getByLabel('Next panel').selectOption('many-dots');
  await inspect(page, 'bench-bar');
  const usual = page.viewportSize();
  await page.setViewportSize({ width: 1024, height: 640 });
  await expect(button(page, 'Emergency stop')).toBeInViewport({ ratio: 1 });
  await page.setViewportSize(usual);
  await button(page, 'Settings').click();
  await button(page, 'Inspection').click();
  await expect(page.getByLabel('Assumed, because')).toHaveCount(5);
  await inspect(page, 'inspection-settings');
  await button(page, 'Line').click();
  await page.getByLabel('Barcodes').selectOption('places');
  await expect(page.getByTestId('barcode')).toHaveCount(25);
  await inspect(page, 'places-sheet');
  await button(page, 'Reports').click();
  await button(page, 'Fill with a demo week').click();
  await expect(page.getByTestId('inspection-tables')).toContainText('A *', { timeout: 90_000 });
  await page.getByTestId('defect-map').scrollIntoViewIfNeeded();
  await inspect(page, 'defect-map');
});
