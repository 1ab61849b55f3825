import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { parse, stringify } from 'yaml';
import { withoutSecrets } from '../../main/transfer/without-secrets.ts';
import { findI2cBuses } from '../../native/transports/find.ts';
import { realTransports } from '../../native/transports/transports.ts';
import { openBench, plantProfile, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { SERIAL } from '../support/datasheets.ts';
import { SECRET_FILES, TOKEN } from '../support/plant.ts';
import { external } from '../support/tester.ts';

async function newStation(options = {}) {
  const bench = await openBench({ simulated: false, ...options });
  // Or the virtual clock would sign the engineer out while real files are read.
  bench.clock.paced = () => true;
  await bench.call('first-engineer', { name: 'Engineer 1', pin: '4711' });
  return bench;
}

describe('the guide', () => {
  it('opens on a new station only', async () => {
    expect((await openBench({ simulated: false })).state().setup).toMatchObject({ step: 'language', open: true });
    expect((await openBench({ simulated: false, config: external() })).state().setup).toBe(null);
    expect((await openBench()).state().setup).toBe(null);
  });

  it('goes on after a restart, for the engineer alone, and ends only with a fixture', async () => {
    const bench = await newStation();
    await bench.call('setup.step', { step: 'fixture' });
    await expect(bench.call('setup.finish')).rejects.toThrow(/no fixture/);
    await bench.station.close();
    const again = await openBench({ folder: bench.root, simulated: false });
    expect(again.state().setup).toMatchObject({ step: 'fixture', open: true });
    await expect(again.call('setup.step', { step: 'language' })).rejects.toThrow(/Sign in/);
    await again.call('sign-in', { badge: 'Engineer 1', pin: '4711' });
    await again.call('settings.change', { changes: external() });
    await again.call('setup.finish');
    expect(again.state()).toMatchObject({ setup: null, hasFixture: true, power: { state: 'off' } });
  });

  it('only reads a test scan, even under a job', async () => {
    const bench = await openBench();
    await bench.startJob('V400HJ6-PE1', 'engineer');
    await bench.call('setup.step', { step: 'scan' });
    await bench.scan(SERIAL);
    expect([bench.state().setup.testScan.label, bench.state().run]).toEqual([{ kind: 'serial', id: SERIAL }, null]);
    await bench.scan("QB&éC\"'(BJ&àà'é");
    expect(bench.state().setup.testScan.problem.key).toMatch(/layout/);
  });

  it('finds devices without opening any', async () => {
    const opened = Object.keys(realTransports).map((name) =>
      vi.spyOn(realTransports, name).mockRejectedValue(new Error('Opened')),
    );
    onTestFinished(() => void vi.restoreAllMocks());
    const bench = await newStation();
    expect(await bench.call('devices.find')).toMatchObject({ ports: expect.any(Array), displays: null });
    expect(opened.flatMap((spy) => spy.mock.calls)).toEqual([]);
    const tested = await bench.call('devices.test', { device: 'probe', settings: { serialPort: 'COM9' } });
    expect([tested.ok, opened.flatMap((spy) => spy.mock.calls)]).toMatchObject([false, [[{ path: 'COM9' }]]]);
  });

  it('offers none of the PC’s own I2C buses', async () => {
    const names = [
      'SMBus I801 adapter at f040',
      'i915 gmbus dpb',
      'AUX B/DDI B/PHY B',
      'i2c-tiny-usb at bus 001 device 004',
    ];
    const table = tempFolder(Object.fromEntries(names.map((name, bus) => [`i2c-${bus}/name`, `${name}\n`])));
    expect((await findI2cBuses(table)).map(({ settings }) => settings)).toEqual([{ adapter: 'i2c-dev', bus: 3 }]);
  });
});

describe('settings for the next station', () => {
  const PROFILE = plantProfile('V400HJ6-PE1', ({ limits }) => (limits.contrast.min = 4000));
  const settingsIn = (data) => parse(fs.readFileSync(path.join(data, 'station.yaml'), 'utf8'));

  async function exported(config, comment = '') {
    const data = tempFolder({
      ...SECRET_FILES,
      ...PROFILE,
      'station.yaml': comment + stringify({ name: 'Line 1', ...config }),
    });
    const file = path.join(tempFolder(), 'settings.zip');
    expect((await cli('settings', 'export', '--data', data, '--out', file)).status).toBe(0);
    return file;
  }

  it('hold no secret, wherever it was put', async () => {
    const config = {
      plant: { http: { url: 'https://mes.example/runs?line=3&apikey=hunter2&x=0123456789abcdef0123' } },
      programs: { a: { command: 'a', args: ['--password', 'hunter3', '--token=hunter4', TOKEN, '--port', '7'] } },
    };
    const files = unzipSync(fs.readFileSync(await exported(config, '# The password is hunter5\n')));
    expect(Object.keys(files)).toEqual(['station.yaml', 'profiles/V400HJ6-PE1.yaml']);
    expect(parse(strFromU8(files['station.yaml']))).toEqual({
      plant: { http: { url: 'https://mes.example/runs?line=3&apikey=REMOVED&x=REMOVED' } },
      programs: { a: { command: 'a', args: ['--password', 'REMOVED', '--token=REMOVED', 'REMOVED', '--port', '7'] } },
    });
    expect(strFromU8(files['station.yaml'])).not.toMatch(/hunter/);
  });

  it.each([
    [
      ['-u', 'bob:hunter2'],
      ['-u', 'bob:REMOVED'],
    ],
    [['postgres://bob:hunter2@db.example/runs'], ['postgres://bob:REMOVED@db.example/runs']],
    [['Server=x;Password=hunter2;Port=1'], ['Server=x;Password=REMOVED;Port=1']],
    [['--password hunter2 --port 7'], ['--password REMOVED --port 7']],
    [['--connect=User=a;Pwd=hunter2'], ['--connect=User=a;Pwd=REMOVED']],
    [
      ['--apiKey', 'hunter2', '/pwd:hunter3'],
      ['--apiKey', 'REMOVED', '/pwd:REMOVED'],
    ],
    [
      [
        '--passes',
        '3',
        '--signal=lvds',
        '--keyfile',
        'k.pem',
        '--bypass',
        'run.py',
        '/opt/checks/measure-2024-version-3.py',
      ],
    ],
  ])('take only secrets out of the arguments %j', (args, left = args) => {
    expect(withoutSecrets({ args }, [])).toEqual({ args: left });
  });

  it('say where a secret was taken out, and what else differs', async () => {
    const body = { sn: '{{serial}}', pass: '{{outcome}}', auth: 'bob:hunter2', sign: 'hunter3' };
    const url = 'https://mes-of-factory-number-12.example/hook/T0AAA1111BBBB2222CCCC/runs';
    const file = await exported(external({}, { displayName: 'Panel', plant: { http: { url, body } } }));
    const { referenceFixture } = (await openBench()).station.files.forms();
    const data = tempFolder({ 'station.yaml': stringify({ kiosk: true, fixture: referenceFixture }) });
    const toDo = (await cliJson('settings', 'import', file, '--data', data)).json.toDo.join('\n');
    expect(settingsIn(data).plant.http).toEqual({
      url: 'https://mes-of-factory-number-12.example/hook/REMOVED/runs',
      body: { ...body, auth: 'REMOVED', sign: 'REMOVED' },
    });
    for (const line of [
      'plant.http.url, plant.http.body.auth, plant.http.body.sign.',
      'keeps its own fixture',
      'defaults: kiosk.',
      'Check them: displayName.',
    ])
      expect(toDo).toContain(line);
  });

  it('judge a panel there as here, under that station’s own name, on the audit trail', async () => {
    const file = await exported(external({ typed: ['supply-current'] }, { timeZone: 'Asia/Taipei' }));
    const data = tempFolder({ 'station.yaml': 'name: Line 2\nkiosk: true\n' });
    expect((await cliJson('settings', 'import', file, '--data', data)).json.held).toEqual([]);
    expect(settingsIn(data)).toEqual({
      name: 'Line 2',
      ...external({ typed: ['supply-current'] }, { timeZone: 'Asia/Taipei' }),
    });
    const { json } = await cliJson(
      'run',
      '--sim',
      '--fast',
      '--model',
      'V400HJ6-PE1',
      '--serial',
      SERIAL,
      '--data',
      data,
    );
    expect(json.steps.flatMap(({ measurements }) => measurements).find(({ name }) => name === 'contrast').min).toBe(
      4000,
    );
    expect((await cliJson('audit', '--data', data)).json).toContainEqual(
      expect.objectContaining({ action: 'settings-changed' }),
    );
  });

  it('do not reach the first station’s supply, instrument or printer unless asked to', async () => {
    const fixture = structuredClone((await openBench()).station.files.forms().referenceFixture);
    fixture.vcc.supply = { kind: 'keysight-n5700', host: 'supply.example' };
    const file = await exported({
      fixture,
      printer: { host: 'printer.example' },
      oscilloscope: { kind: 'rigol', host: 'scope.example', channels: [{ channel: 1, reads: 'light' }] },
      instruments: { dmm: { host: 'dmm.example' } },
      ambient: { temperature: { instrument: 'dmm', query: 'MEAS:TEMP?' } },
    });
    const [data, devices] = [tempFolder(), ['fixture', 'printer', 'oscilloscope', 'instruments', 'ambient']];
    expect((await cliJson('settings', 'import', file, '--data', data)).json.held).toEqual(devices);
    expect(settingsIn(data)).toEqual({});
    const bench = await newStation({ folder: data });
    expect((await bench.call('setup.read')).draft.fixture.vcc.supply.host).toBe('supply.example');
    expect((await cliJson('settings', 'import', file, '--data', data)).status).toBe(2);

    const replacement = tempFolder();
    await cli('settings', 'import', file, '--with-devices', '--data', replacement);
    expect(Object.keys(settingsIn(replacement))).toEqual(devices);
  });

  it.each([
    ['a bad profile', { 'station.yaml': 'kiosk: true', 'profiles/X.yaml': 'model: X1' }, /^profiles.X.yaml:1/m],
    ['a bad setting', { 'station.yaml': 'timeZone: Mars', ...PROFILE }, /station.yaml:1: timeZone/],
    [
      'a path out of the folder',
      { 'station.yaml': 'kiosk: true', 'profiles/../../x.yaml': '' },
      /not a station’s exported/,
    ],
    ['no settings', PROFILE, /holds no settings/],
    ['a file that swells', { 'station.yaml': ' '.repeat(2e6) }, /over 1 MB/],
  ])('change nothing with %s', async (_what, files, problem) => {
    const bench = await newStation();
    const zip = zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
    await expect(
      bench.call('settings.import', { name: 'a.zip', base64: Buffer.from(zip).toString('base64') }),
    ).rejects.toThrow(problem);
    expect([settingsIn(bench.root), fs.readdirSync(path.join(bench.root, 'profiles'))]).toEqual([
      { timeZone: 'UTC' },
      [],
    ]);
  });
});
