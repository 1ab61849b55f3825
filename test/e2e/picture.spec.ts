import { spawn } from 'node:child_process';
import { _electron } from '@playwright/test';
import { parse, stringify } from 'yaml';
import { rootFlags } from '../../build/electron-binary.js';
import { cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { ROOT, shippedProfile } from '../support/folders.ts';
import { hasDesktop, openDesktop, OPERATORS, PANELS } from './desktop.ts';
import { answerAll, confirmByHand, expect, picture, scan, setUp, test as base } from './support.ts';

const executablePath = process.env.ELECTRON_BINARY;
base.skip(!executablePath || !hasDesktop, 'It needs Electron, Xorg’s dummy driver, openbox and the X11 tools');

const test = base.extend({
  /** The app on its own desktop, with a job for a 1920×1080 panel. */
  onDesktop: async ({ folder }, use) => {
    const cleanUps = [];
    await use(async ({ percent = 100, settings = '', files = {}, before = () => undefined } = {}) => {
      const desktop = await openDesktop(folder(), (96 * percent) / 100);
      cleanUps.push(desktop.close);
      before(desktop);
      const data = folder({ ...files, 'station.yaml': `simulator: { patternWindow: true }\n${settings}` });
      const args = [...rootFlags, ROOT, '--sim', '--fast', '--data', data];
      const app = await _electron.launch({ executablePath, args, env: desktop.env });
      cleanUps.unshift(() => app.close());
      const page = await app.firstWindow();
      await setUp(page, 'V400HJ6-PE1');
      const call = (name, args = {}) => page.evaluate(([name, args]) => window.station.call(name, args), [name, args]);
      const lastRun = async () => (await cliJson('history', SERIAL, '--data', data)).json.at?.(-1);
      const endsWith = (key) => expect.poll(async () => (await lastRun())?.cause?.reason.key).toBe(key);
      const toPrompt = () => scan(page, SERIAL).then(() => page.getByTestId('prompt').waitFor());
      return { ...desktop, app, page, call, lastRun, endsWith, toPrompt };
    });
    for (const cleanUp of cleanUps) await cleanUp();
  },
});

const grey = (level) => level * 0x010101;
/** By hand, for 1920 × 1080. */
const EXPECTED = {
  // Every other sub-pixel: red and blue, then green.
  'column-inversion': (x) => (x % 2 ? 0x007f00 : 0x7f007f),
  stripe: (_x, y) => grey(y % 2 ? 0 : 255),
  ramp: (x) => grey(Math.floor(x / 7.5)),
};

function wrongPixels(colourAt, expected, left = 1366) {
  let wrong = 0;
  for (let y = 0; y < 1080; y++) for (let x = 0; x < 1920; x++) if (colourAt(left + x, y) !== expected(x, y)) wrong++;
  return wrong;
}

for (const percent of [100, 125, 150, 175]) {
  test(`every pixel of the panel’s display is the pattern’s, at ${percent} % scaling`, async ({ onDesktop }) => {
    const { call, screenshot } = await onDesktop({ percent });
    expect(await call('console.power-up')).not.toHaveProperty('error');
    for (const [name, expected] of Object.entries(EXPECTED)) {
      await call('console.pattern', { name });
      await expect.poll(() => wrongPixels(screenshot(), expected), { message: name }).toBe(0);
    }
    // The operator's screen is still there, up to the display's last column.
    await call('console.pattern', { name: 'magenta' });
    await expect.poll(() => screenshot()(1366, 400)).toBe(0xff00ff);
    expect(screenshot()(1365, 400)).not.toBe(0xff00ff);
  });
}

test('the scanner keeps typing into the operator’s window, even after a click on the panel', async ({ onDesktop }) => {
  const { call, run, page } = await onDesktop();
  await call('doctor');
  run('xdotool', 'mousemove 2000 500 click 1 sleep 0.5');
  run('xdotool', `type --delay 5 ${SERIAL}\r`);
  expect(await answerAll(page, () => run('xdotool', 'key F2'))).toBe('pass');
});

test('the check pattern reaches the display whole, and the console explains it', async ({ onDesktop }) => {
  const { page, screenshot } = await onDesktop();
  await page.getByRole('button', { name: 'Bring-up' }).click();
  await page.getByRole('button', { name: 'Check devices' }).click();
  await expect(page.getByTestId('checks')).toContainText(/1920×1080 60 Hz.*for displayName/);
  await page.getByRole('button', { name: 'Power up' }).click();
  await page.getByLabel(/^Pattern/).selectOption('signal-check');
  await expect(page.getByText('a thin white line on all four edges')).toBeVisible();
  await picture(page, 'signal-check');
  const at = screenshot();
  const row = (y) => [160, 480, 800, 1120, 1440, 1760].map((x) => at(1366 + x, y));
  expect([row(135), row(405)]).toEqual([[0, 4, 8, 12, 16, 20].map(grey), [235, 239, 243, 247, 251, 255].map(grey)]);
  expect([at(1366, 0), at(1367, 1), at(1366 + 1918, 1078), at(1366 + 1919, 1079)]).toEqual([255, 0, 0, 255].map(grey));
});

test('a panel’s display that is primary, and on the left, is found by its name', async ({ onDesktop }) => {
  const first = await onDesktop();
  const { detail } = (await first.call('doctor')).result.at(-1);
  const { call, screenshot, app } = await onDesktop({
    settings: `displayName: "${/It is “(.*?)”/.exec(detail)[1]}"`,
    before: ({ xrandr }) => xrandr(`--output ${PANELS} --primary --pos 0x0 --output ${OPERATORS} --pos 1920x0`),
  });
  await call('console.power-up');
  await call('console.pattern', { name: 'stripe' });
  await expect.poll(() => wrongPixels(screenshot(), EXPECTED.stripe, 0)).toBe(0);
  const operatorsX = ({ BrowserWindow }) => BrowserWindow.fromId(1).getBounds().x;
  expect(await app.evaluate(operatorsX)).toBeGreaterThanOrEqual(1920);
});

const REFUSALS = {
  'a night light': ['fault.display-levels', '', `--output ${PANELS} --gamma 1:0.9:0.7`],
  'the operator’s own display': ['fault.operators-display', 'display: 1'],
  'a name that is not there': ['fault.display-name', 'displayName: Bridge'],
};
for (const [name, [key, settings, change]] of Object.entries(REFUSALS)) {
  test(`${name} keeps the panel unpowered`, async ({ onDesktop }) => {
    const { page, endsWith, lastRun } = await onDesktop({ settings, before: ({ xrandr }) => change && xrandr(change) });
    await scan(page, SERIAL);
    await endsWith(key);
    expect((await lastRun()).steps[0].measurements).toEqual([]);
  });
}

const ENDINGS = {
  sleep: ['abort.sleep', ({ app }) => app.evaluate(({ powerMonitor }) => powerMonitor.emit('suspend'))],
  'a locked screen': [
    'abort.screen-locked',
    ({ app }) => app.evaluate(({ powerMonitor }) => powerMonitor.emit('lock-screen')),
  ],
  'a screen saver': ['abort.screen-locked', ({ run }) => run('xset', 's activate')],
  'an unplugged bridge': ['fault.no-display', ({ xrandr }) => xrandr(`--output ${PANELS} --off`)],
};
for (const [name, [key, cause]] of Object.entries(ENDINGS)) {
  test(`${name} ends a run in the full power-down`, async ({ onDesktop }) => {
    const opened = await onDesktop();
    await opened.toPrompt();
    await cause(opened);
    await opened.endsWith(key);
    const { measurements } = (await opened.lastRun()).steps.at(-1);
    expect(measurements.map(({ name, outcome }) => `${name} ${outcome}`).join()).toBe(
      'T6 pass,T3 pass,T8 pass,off-confirmed pass',
    );
  });
}

const patternWindowId = ({ app }) =>
  app.evaluate(({ BrowserWindow }) => BrowserWindow.fromId(2).getNativeWindowHandle().readUInt32LE());

/** It ends with the X server. */
async function popUp({ env, screenshot }) {
  const flags = ['-xrm', '*overrideRedirect: true', '-geometry', '300x100+2000+500', '-bg', '#336699'];
  spawn('xmessage', [...flags, 'Updates are ready'], { env, stdio: 'ignore' });
  await expect.poll(() => screenshot()(2280, 590)).toBe(0x336699);
}

const LAST_PATTERN = 5;
const SPOILERS = {
  'is minimised': [
    'fault.picture-lost',
    0,
    async (on) => on.run('xdotool', `windowminimize --sync ${await patternWindowId(on)}`),
  ],
  'is under a pop-up': ['fault.picture-lost', 0, popUp],
  'is under a pop-up on its last pattern': ['fault.picture-lost', LAST_PATTERN, popUp],
  'is dimmed on its last pattern': [
    'fault.display-levels',
    LAST_PATTERN,
    (on) => on.xrandr(`--output ${PANELS} --brightness 0.3`),
  ],
};
for (const [name, [key, at, spoil]] of Object.entries(SPOILERS)) {
  test(`no panel passes while the pattern ${name}`, async ({ onDesktop }) => {
    const opened = await onDesktop();
    await scan(opened.page, SERIAL);
    let prompts = 0;
    const outcome = await answerAll(opened.page, async () => {
      if (prompts++ === at) await spoil(opened);
      await opened.page.keyboard.press('F2');
    });
    expect([outcome, prompts]).toEqual(['error', at + 1]);
    await opened.endsWith(key);
  });
}

test('a pattern that was minimised is back for the next try, and stays through a change of workspace', async ({
  onDesktop,
}) => {
  const opened = await onDesktop();
  const { call, run, screenshot } = opened;
  await call('doctor');
  run('xdotool', `windowminimize --sync ${await patternWindowId(opened)}`);
  const displayIsOk = async () => (await call('doctor')).result.at(-1).ok;
  expect([await displayIsOk(), await displayIsOk()]).toEqual([false, true]);
  run('xdotool', 'set_desktop 1');
  await call('console.power-up');
  await call('console.pattern', { name: 'stripe' });
  await expect.poll(() => wrongPixels(screenshot(), EXPECTED.stripe)).toBe(0);
});

test('the station sets the display to 50 Hz and back, and asks for a mode that it does not offer', async ({
  onDesktop,
}) => {
  const profile = { ...parse(shippedProfile('V400HJ6-PE1')), recipes: { line: [{ type: 'input-modes' }] } };
  profile.video.modes.push({ width: 1920, height: 1080, refreshHz: 24 });
  const { page, xrandr, lastRun, toPrompt } = await onDesktop({
    files: { 'profiles/ours.yaml': stringify(profile) },
    before({ xrandr }) {
      xrandr('--newmode fifty 148.5 1920 2448 2492 2640 1080 1084 1089 1125 +hsync +vsync');
      xrandr(`--addmode ${PANELS} fifty`);
    },
  });
  const modeNow = () =>
    xrandr('--query')
      .split(PANELS)[1]
      .match(/(\S+) +[\d.]+\*/)[1];
  await toPrompt();
  await expect(page.getByRole('heading', { name: '1920×1080 24 Hz' })).toBeVisible();
  expect(modeNow()).toBe('fifty');
  await confirmByHand(page);
  await expect(page.getByRole('heading', { name: 'It still runs at 1920×1080 50 Hz' })).toBeVisible();
  await confirmByHand(page, () => page.keyboard.press('F4'));
  await expect(page.getByTestId('verdict')).toHaveAttribute('data-outcome', 'pass');
  const { checksNotMade, steps } = await lastRun();
  expect([modeNow(), checksNotMade, steps[1].measurements.map(({ name }) => name)]).toEqual([
    'panel',
    ['at-1920x1080-24hz-picture'],
    ['at-1920x1080-60hz-picture', 'at-1920x1080-50hz-picture'],
  ]);
});
