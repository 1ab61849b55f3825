import fs from 'node:fs';
import path from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { I2C_FOR_ELECTRON } from './electron-i2c.js';
import { root } from './ensure.js';

const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const onLinux = process.platform === 'linux';
const foreignSystems = `{android,darwin,linuxmusl,${onLinux ? 'win32' : 'linux'}}`;
const bundledNodes = Object.keys(manifest.optionalDependencies).filter((name) => name.startsWith('node-'));
const linuxFile = (/** @type {string} */ name) => path.join(root, 'build', 'linux', name);

/**
 * Each system builds its own packages.
 * @type {import('electron-builder').Configuration}
 */
export default {
  appId: 'panel-station',
  // This names the install folder, and Chromium's setuid sandbox cannot start from a path with a space.
  productName: onLinux ? manifest.name : manifest.productName,
  copyright: 'The Panel Station contributors',
  artifactName: '${name}-${version}-${arch}.${ext}',
  directories: { output: 'release', buildResources: 'build' },
  icon: 'renderer/assets/icon.svg',
  publish: null,
  ...(override && {
    electronDist: override,
    electronVersion: fs.readFileSync(path.join(override, 'version'), 'utf8').trim().replace(/^v/, ''),
  }),
  electronLanguages: ['en-US', 'zh-CN', 'zh-TW'],

  files: [
    'dist/{main,renderer}/**',
    'migrations/**',
    'profiles/**',
    `!node_modules/{${bundledNodes.join(',')}}/**`,
    `!node_modules/**/prebuilds/{,HID-,HID_hidraw-}${foreignSystems}*{,/**}`,
    '!node_modules/{better-sqlite3/{deps,src},node-hid/hidapi,i2c-bus/build}/**',
    ...(onLinux && !override
      ? [{ from: I2C_FOR_ELECTRON, to: 'node_modules/i2c-bus', filter: 'build/Release/i2c.node' }]
      : []),
  ],
  // The other addons ship as Node-API binaries, which every runtime loads.
  npmRebuild: false,
  asarUnpack: ['**/*.node'],
  extraFiles: [
    { from: 'LICENSE', to: 'LICENSE.txt' },
    { from: 'examples', to: 'examples' },
    { from: 'dist/THIRD-PARTY-NOTICES.txt', to: 'THIRD-PARTY-NOTICES.txt' },
  ],
  electronFuses: {
    // The CLI is this executable run as Node: it needs no display, and has a standard input on Windows.
    runAsNode: true,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    onlyLoadAppFromAsar: true,
    enableEmbeddedAsarIntegrityValidation: true,
    // Older runtimes lack this fuse. The screens come from app://, so nothing needs it.
    ...(!override && { grantFileProtocolExtraPrivileges: false }),
  },

  win: { target: 'nsis', extraFiles: [{ from: 'build/windows', to: 'bin', filter: ['*.cmd', '*.ps1'] }] },
  nsis: {
    oneClick: false,
    perMachine: true,
    include: 'build/windows/installer.nsh',
    installerLanguages: ['en_US', 'zh_CN'],
    differentialPackage: false,
  },

  linux: {
    target: ['deb', 'AppImage'],
    // `panel-station` is the CLI.
    executableName: 'panel-station-desktop',
    category: 'Utility',
    maintainer: 'The Panel Station contributors',
    desktop: { entry: { Name: manifest.productName, StartupWMClass: manifest.productName } },
    extraFiles: [
      { from: 'build/linux/panel-station', to: 'bin/panel-station' },
      { from: 'build/linux/70-panel-station.rules', to: 'resources/70-panel-station.rules' },
    ],
  },
  deb: {
    depends: [
      // electron-builder's own list, which this one replaces.
      ...['libgtk-3-0', 'libnotify4', 'libnss3', 'libxss1', 'libxtst6', 'xdg-utils', 'libatspi2.0-0'],
      ...['libuuid1', 'libsecret-1-0'],
      // The executable links to these too. Where ALSA has its newer name, the old one may bring an imitation.
      ...['libgbm1', 'libasound2t64 | libasound2'],
      // xwininfo tells of a covered pattern, and xrandr of a night light.
      ...['x11-utils', 'x11-xserver-utils'],
    ],
    // It creates the i2c group that the udev rules name.
    recommends: ['i2c-tools'],
    // Listed as the package's own files, so that dpkg removes them with it.
    fpm: [
      `${linuxFile('panel-station')}=/usr/bin/panel-station`,
      `${linuxFile('70-panel-station.rules')}=/usr/lib/udev/rules.d/70-panel-station.rules`,
      `${linuxFile('modules-load.conf')}=/usr/lib/modules-load.d/panel-station.conf`,
    ],
  },
};
