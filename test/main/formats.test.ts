import Database from 'better-sqlite3';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { migrate, readMigrations } from '../../main/storage/migrate.ts';
import { tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { ROOT } from '../support/folders.ts';

const FORMATS = path.join(ROOT, 'test', 'fixtures', 'formats');
const released = fs.readdirSync(FORMATS).sort((a, b) => a - b);
const storedWith = (format) => JSON.parse(fs.readFileSync(path.join(FORMATS, format, 'stored.json'), 'utf8'));

function copyOf(format = released.at(-1)) {
  const data = tempFolder();
  fs.cpSync(path.join(FORMATS, format), data, { recursive: true });
  return { data, file: path.join(data, 'station.db') };
}

describe.each(released)('a data folder of format %s', (format) => {
  const { histories, audit, head, migrations, panels = {} } = storedWith(format);

  it('opens whole, and takes more runs', async () => {
    const { data } = copyOf(format);
    for (const [serial, runs] of Object.entries(histories))
      expect((await cliJson('history', serial, '--data', data)).json).toMatchObject(runs);
    for (const [serial, panel] of Object.entries(panels))
      expect((await cliJson('panel', 'show', serial, '--data', data)).json).toMatchObject(panel);
    expect((await cliJson('audit', '--data', data)).json).toMatchObject(audit);
    const [serial, runs] = Object.entries(histories)[0];
    const again = await cliJson('run', '--sim', '--fast', '--model', runs[0].model, '--serial', serial, '--data', data);
    expect(again.json).toMatchObject({ outcome: 'pass', attempt: runs.length + 1 });
    expect((await cliJson('verify', '--head', head, '--data', data)).json.ok).toBe(true);
  });

  it('was made by migrations that have not been edited since', () => {
    for (const [name, hash] of Object.entries(migrations)) {
      const text = fs.readFileSync(path.join(ROOT, 'migrations', name), 'utf8').replaceAll('\r', '');
      expect(createHash('sha256').update(text).digest('hex'), name).toBe(hash);
    }
  });
});

it('keeps the holds of format 5', async () => {
  expect((await cliJson('panel', 'show', 'AB12C345BJ10009', '--data', copyOf('5').data)).json.hold).toBe('hold.csv');
});

it('has a fixture of the present format', () => expect(released.at(-1)).toBe(String(readMigrations().length)));

it('backs up before a migration, and undoes one that fails halfway', () => {
  const { data, file } = copyOf();
  const db = new Database(file);
  onTestFinished(() => void db.close());
  const known = readMigrations();
  const stateOf = (one) => [
    one.pragma('user_version', { simple: true }),
    one.prepare("SELECT count(*) FROM sqlite_schema WHERE name = 'later'").pluck().get(),
  ];
  expect(() => migrate(db, [...known, 'CREATE TABLE later (x)', 'not SQL'])).toThrow(/is as it was/);
  expect(stateOf(db)).toEqual([known.length, 0]);
  migrate(db, [...known, 'CREATE TABLE later (x)']);
  expect(stateOf(db)).toEqual([known.length + 1, 1]);
  const backup = new Database(path.join(data, 'backups', fs.readdirSync(path.join(data, 'backups')).at(-1)));
  expect(stateOf(backup)).toEqual([known.length, 0]);
  backup.close();
});

const spoil = (change) => (file) => fs.writeFileSync(file, change(fs.readFileSync(file)));

it.each([
  ['is newer', 'data.newer', (file) => new Database(file).exec('PRAGMA user_version = 999').close()],
  ['is not SQLite', 'data.damaged', spoil(() => 'text '.repeat(2000))],
  ['is cut short', 'data.damaged', spoil((bytes) => bytes.subarray(0, bytes.length / 2))],
  ['has a spoilt page', 'data.damaged', spoil((bytes) => bytes.fill(0xff, bytes.length - 4096))],
  [
    'is another program’s',
    'data.damaged',
    (file) => (fs.rmSync(file), new Database(file).exec('CREATE TABLE t (x)').close()),
  ],
])('refuses, untouched, a database that %s, and can restore over it', async (_what, code, change) => {
  const { data, file } = copyOf();
  change(file);
  const before = fs.readFileSync(file);
  for (const command of [['history', 'X'], ['serve', '--sim'], ['backup']]) {
    expect(await cliJson(...command, '--data', data)).toMatchObject({
      status: 2,
      json: { error: { code, message: expect.stringContaining('restore') } },
    });
  }
  expect((await cli('verify', '--data', data)).status).toBe(code === 'data.newer' ? 2 : 1);
  expect(fs.readFileSync(file).equals(before)).toBe(true);
  const { kept } = (await cliJson('restore', copyOf().file, '--data', data)).json;
  expect([fs.readFileSync(kept).equals(before), (await cli('verify', '--data', data)).status]).toEqual([true, 0]);
});
