import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findOnPath } from '../../build/browser.js';
import { rootFlags } from '../../build/electron-binary.js';
import manifest from '../../package.json' with { type: 'json' };
import { SERIAL, serialNumbered } from '../support/datasheets.ts';
import { ROOT } from '../support/folders.ts';
import { buildPackage, cannotPack, test } from './packing.ts';
import { expect } from './support.ts';

test.skip(Boolean(cannotPack), cannotPack);
test.skip(!findOnPath(['dpkg-deb']) || !findOnPath(['apt-get']), 'It needs dpkg-deb and apt-get');
test.describe.configure({ timeout: 600_000 });

const NEXT_VERSION = `${Number.parseInt(manifest.version) + 1}.0.0`;
const OUTSIDE_OPT = [
  '/usr/bin/panel-station',
  '/usr/lib/udev/rules.d/70-panel-station.rules',
  '/usr/lib/modules-load.d/panel-station.conf',
  '/usr/share/applications/panel-station-desktop.desktop',
];
const PLACES = [...OUTSIDE_OPT, '/usr/bin/panel-station-desktop', '/opt/panel-station'];
// A dangling link counts.
const present = () => PLACES.filter((file) => fs.lstatSync(file, { throwIfNoEntry: false }));

const isRoot = process.getuid?.() === 0;
const asRoot = (...command) => (isRoot ? command : ['sudo', '--non-interactive', ...command]);
const attempt = ([program, ...args], options) => spawnSync(program, args, { encoding: 'utf8', ...options });

function succeed(command, options) {
  const { status, stdout, stderr } = attempt(command, options);
  expect(status, `${command.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const apt = (...args) =>
  succeed(asRoot('apt-get', '--yes', '--no-install-recommends', '--option=DPkg::Lock::Timeout=120', ...args));

function buildDeb(unpacked, output, version) {
  const settings = [`version=${version}`, 'homepage=https://panel-station.example'].map(
    (one) => `-c.extraMetadata.${one}`,
  );
  buildPackage(output, ['deb', '--prepackaged', unpacked, '-c.deb.compression=gz', ...settings], {
    CUSTOM_FPM_PATH: process.env.CUSTOM_FPM_PATH ?? path.join(ROOT, 'build', 'linux', 'dpkg-fpm.js'),
    // Stored, not compressed: only the time differs.
    DPKG_DEB_COMPRESSOR_LEVEL: '0',
  });
  return path.join(
    output,
    fs.readdirSync(output).find((name) => name.endsWith('.deb')),
  );
}

function whyNotInstall(deb) {
  if (process.env.INSTALL_DEB !== '1') return 'It changes this system, so it needs INSTALL_DEB=1';
  if (attempt(asRoot('true')).status !== 0) return 'It needs root, or sudo without a password';
  if (attempt(['dpkg', '--status', manifest.name]).status === 0 || present().length > 0)
    return 'Panel Station is installed here';
  const changes = apt('install', '--simulate', deb).matchAll(/^(?:Inst|Remv) (\S+)/gm);
  const others = [...changes].map(([, name]) => name).filter((name) => name !== manifest.name);
  return others.length > 0 && `It would also change ${others.join(', ')}`;
}

test('the deb is built, installed, used, upgraded and removed, and the records outlive it', ({ unpacked, folder }) => {
  const deb = buildDeb(unpacked, folder(), manifest.version);
  const field = (name) => succeed(['dpkg-deb', '--field', deb, name]).trim().split(', ');
  expect(field('Depends')).toEqual(expect.arrayContaining(['libgtk-3-0', 'libgbm1', 'libasound2t64 | libasound2']));
  expect(field('Recommends')).toEqual(['i2c-tools']);
  const reason = whyNotInstall(deb);
  test.skip(Boolean(reason), `Built, but not installed. ${reason}`);

  // An operator's account: not root, with the default data folder.
  const home = folder();
  const account = isRoot ? { uid: 65534, gid: 65534 } : {};
  if (isRoot) fs.chownSync(home, account.uid, account.gid);
  const station = (...args) =>
    succeed(['panel-station', ...args], { ...account, cwd: home, env: { PATH: '/usr/bin:/bin', HOME: home } });
  const json = (...args) => JSON.parse(station(...args, '--json'));
  const testPanel = (serial) => json('run', '--sim', '--fast', '--model', 'V420DK1-PS1', '--serial', serial).outcome;
  const database = path.join(home, '.local', 'share', 'panel-station', 'simulated', 'station.db');

  try {
    apt('install', deb);
    expect([present(), testPanel(SERIAL)]).toEqual([PLACES, 'pass']);

    const added = path.join(unpacked, 'only-in-the-upgrade');
    fs.writeFileSync(added, '');
    apt('install', buildDeb(unpacked, folder(), NEXT_VERSION));
    fs.rmSync(added);
    expect(succeed(['dpkg-query', '--show', '--showformat=${Version}', manifest.name])).toBe(NEXT_VERSION);
    expect([present(), fs.existsSync('/opt/panel-station/only-in-the-upgrade')]).toEqual([PLACES, true]);
    expect([testPanel(serialNumbered(2)), json('verify')]).toMatchObject(['pass', { ok: true, runs: 2 }]);
    succeed(['/usr/bin/panel-station-desktop', ...rootFlags, '--self-test'], {
      env: { ...process.env, XDG_CONFIG_HOME: folder() },
    });

    const records = fs.readFileSync(database);
    apt('remove', manifest.name);
    expect([present(), fs.readFileSync(database).equals(records)]).toEqual([[], true]);
  } finally {
    succeed(asRoot('dpkg', '--purge', manifest.name));
  }
});
