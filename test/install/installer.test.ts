// installer.nsh, in a harness. Wine's tasklist, icacls and PowerShell do nothing, so this shows only what follows from their status.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { findOnPath } from '../../build/browser.js';
import { tempFolder } from '../support/bench.ts';
import { ROOT } from '../support/folders.ts';
import { onDriveZ, useWine, wineMissing } from '../support/wine.ts';

const HARNESS = path.join(import.meta.dirname, 'installer-harness.nsi');
const TEMPLATES = path.join(ROOT, 'node_modules', 'app-builder-lib', 'templates', 'nsis', 'include');
const RUN_KEY = 'HKLM\\Software\\Microsoft\\Windows\\CurrentVersion\\Run';

beforeEach(({ skip }) => skip(!findOnPath(['makensis']), 'it needs makensis'));

/** Warnings are errors, as they are to electron-builder. */
function compile(target, script, ...flags) {
  const out = path.join(tempFolder(), 'harness.exe');
  const defines = [`-DOUT=${out}`, `-DINSTALLER_NSH=${path.join(ROOT, 'build', 'windows', 'installer.nsh')}`];
  const args = ['-WX', '-V2', `-XTarget ${target}`, `-X!addincludedir "${TEMPLATES}"`, ...defines, ...flags, script];
  const { status, stdout, stderr } = spawnSync('makensis', args, { encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return out;
}

it.each([
  ['installer', []],
  ['uninstaller', ['-DBUILD_UNINSTALLER']],
])('compiles into the %s, for the target that ships', (_what, flags) => {
  expect(fs.readFileSync(compile('x86-unicode', HARNESS, ...flags), 'latin1')).toMatch(/^MZ.*NullsoftInst/s);
});

describe('under Wine', () => {
  const wine = useWine();
  beforeEach(({ skip }) => skip(Boolean(wineMissing), wineMissing));

  const home = () => wine.driveC('Program Files', 'Panel Station');
  const statusOf = async (...command) => (await wine.run(...command)).status;
  const startsAtLogin = async () => (await statusOf('reg', 'query', RUN_KEY, '/v', 'PanelStation')) === 0;
  // 64-bit, as Wine may have no other half.
  const install = (...args) => statusOf(compile('amd64-unicode', HARNESS), '/S', ...args);

  async function installWithUninstaller() {
    await wine.run(compile('amd64-unicode', HARNESS, '-DBUILD_UNINSTALLER'), '/S');
    expect(await install('/STARTATLOGIN=on')).toBe(0);
    return path.join(home(), 'Uninstall Panel Station.exe');
  }

  /** As docs/install.md has it. From a script, since Wine would put quotes around the last argument. */
  function uninstallAndWait(...args) {
    const lines = [
      'copy "%ProgramFiles%\\Panel Station\\Uninstall Panel Station.exe" "%TEMP%\\uninstall.exe"',
      `start /wait "" "%TEMP%\\uninstall.exe" /S ${args.join(' ')} _?=%ProgramFiles%\\Panel Station`,
      'exit /b %errorlevel%',
    ];
    return statusOf('cmd', '/c', onDriveZ(path.join(tempFolder({ 'go.cmd': lines.join('\r\n') }), 'go.cmd')));
  }

  /** Until the test ends, a system tool only gives this status. */
  function answerFor(tool, status) {
    const script = `OutFile "\${OUT}"\nSilentInstall silent\nSection\nSetErrorLevel ${status}\nSectionEnd`;
    const file = wine.driveC('windows', 'system32', tool);
    const original = fs.readFileSync(file);
    fs.copyFileSync(compile('amd64-unicode', path.join(tempFolder({ 'tool.nsi': script }), 'tool.nsi')), file);
    const { env } = wine;
    wine.env = { ...env, WINEDLLOVERRIDES: `${env.WINEDLLOVERRIDES};${tool}=n` };
    onTestFinished(() => {
      wine.env = env;
      fs.writeFileSync(file, original);
    });
  }

  it('keeps the choice to start at login until it is given again', async () => {
    const after = async (...args) => [await install(...args), await startsAtLogin()];
    expect([await after('/STARTATLOGIN=on'), await after(), await after('/STARTATLOGIN=off')]).toEqual([
      [0, true],
      [0, true],
      [0, false],
    ]);
  });

  it('keeps the start at login through an upgrade, and the data through removal too', async () => {
    const records = wine.driveC('ProgramData', 'PanelStation', 'station.db');
    await installWithUninstaller();
    fs.writeFileSync(records, '');
    expect([await uninstallAndWait('--updated'), await startsAtLogin()]).toEqual([0, true]);
    await installWithUninstaller();
    expect([await uninstallAndWait(), await startsAtLogin()]).toEqual([0, false]);
    expect([home(), records].map((file) => fs.existsSync(file))).toEqual([false, true]);
  });

  it('gives status 3 if the data folder cannot be opened to every user', async () => {
    answerFor('icacls.exe', 5);
    expect(await install()).toBe(3);
  });

  it('changes nothing while the station runs, which the uninstaller’s status tells only with _?=', async () => {
    const uninstaller = await installWithUninstaller();
    answerFor('find.exe', 0);
    const statuses = [await statusOf(uninstaller, '/S'), await install('/STARTATLOGIN=off'), await uninstallAndWait()];
    expect([statuses, fs.existsSync(uninstaller), await startsAtLogin()]).toEqual([[0, 2, 2], true, true]);
  });
});
