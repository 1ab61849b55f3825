// A real X server with two displays and a window manager, and its own screenshots.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';

const XORG = ['/usr/lib/xorg/Xorg', '/usr/libexec/Xorg'].find(fs.existsSync);
const TOOLS = ['openbox', 'xrandr', 'xwd', 'xdotool', 'xrdb', 'xset', 'xwininfo', 'xmessage'];
export const hasDesktop =
  XORG !== undefined &&
  fs.existsSync('/usr/lib/xorg/modules/drivers/dummy_drv.so') &&
  TOOLS.every((tool) => spawnSync('which', [tool]).status === 0);

/** Nothing of this PC is opened: no input device, graphics card or terminal. */
const CONFIG = `
Section "ServerFlags"
  Option "AutoAddDevices" "false"
  Option "AutoAddGPU" "false"
EndSection
Section "Device"
  Identifier "dummy"
  Driver "dummy"
  VideoRam 128000
EndSection
Section "Screen"
  Identifier "screen"
  Device "dummy"
  DefaultDepth 24
EndSection
`;
const MODES = {
  operator: '85.5 1366 1436 1579 1792 768 771 774 798 +hsync +vsync',
  panel: '148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync',
};
export const [OPERATORS, PANELS, SECOND_PANELS] = ['DUMMY0', 'DUMMY1', 'DUMMY2'];

/** The operator's display is the primary one, on the left, and the panel's starts at x = 1366. */
export async function openDesktop(folder, dpi = 96) {
  fs.writeFileSync(path.join(folder, 'xorg.conf'), CONFIG);
  const args = [
    '-displayfd',
    '3',
    '-config',
    'xorg.conf',
    '-logfile',
    'xorg.log',
    '-nolisten',
    'tcp',
    '-noreset',
    '-novtswitch',
    '-sharevts',
  ];
  const server = spawn(XORG, args, { cwd: folder, stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  const env = { ...process.env, DISPLAY: `:${parseInt(await once(server.stdio[3], 'data'))}`, WAYLAND_DISPLAY: '' };
  const run = (tool, words, input = '') => execFileSync(tool, words.split(' '), { env, input, maxBuffer: 2 ** 27 });
  const xrandr = (words) => run('xrandr', words).toString();
  for (const [output, name] of [
    [OPERATORS, 'operator'],
    [PANELS, 'panel'],
  ]) {
    xrandr(`--newmode ${name} ${MODES[name]}`);
    xrandr(`--addmode ${output} ${name}`);
  }
  xrandr(`--output ${OPERATORS} --mode operator --primary --pos 0x0 --output ${PANELS} --mode panel --pos 1366x0`);
  // Only a probe makes the second output count as connected.
  xrandr('--query');
  run('xrdb', '-nocpp -merge', `Xft.dpi: ${dpi}\n`);
  const manager = spawn('openbox', [], { env, stdio: 'ignore' });
  await expect.poll(() => spawnSync('xdotool', ['get_num_desktops'], { env }).status).toBe(0);

  /** Gives the colour at any place, as 0xRRGGBB. */
  function screenshot() {
    const dump = run('xwd', '-root -silent');
    const [start, rowBytes] = [dump.readUInt32BE(0) + 12 * dump.readUInt32BE(76), dump.readUInt32BE(48)];
    const pixelBytes = dump.readUInt32BE(44) / 8;
    return (x, y) => dump.readUIntLE(start + y * rowBytes + x * pixelBytes, 3);
  }

  return { env, run, xrandr, screenshot, close: () => [manager, server].forEach((child) => child.kill()) };
}
