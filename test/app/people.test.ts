import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { CALLS } from '../../app/api/api.ts';
import { sleep } from '../../app/time/clock.ts';
import { openBench } from '../support/bench.ts';

// Written out apart from the API, so that a new call or a changed role must be decided here too.
const ALLOWED = {
  nobody: `scan abort recover pattern.painted cancel first-engineer sign-in sign-out approve kiosk.leave language language.texts console.power-down
    bench.offers bench.act-as bench.fault bench.change-panel bench.emergency-stop bench.fixture bench.inspection tester.switched-off setup.show setup.step
    camera.frame camera.failed abort.shown slot.visit slot.leave bench.slots`,
  operator:
    'answer job.start job.end carton.open label.reprint bench.demo run.search run.read run.certificate run.file harness.confirm ' +
    'aim dispose report-defect defect.sample camera.view run.picture report.figures report.choices report.export report.cancel report.charts',
  lead: 'ageing.give-up harness.replaced list.import hold.list hold.release panel.read panel.correct-model panel.unlink panel.clear-failures panel.dispose people.list people.save audit.list records.status records.backup records.verify records.support plant.retry',
  engineer: `doctor light-box.measure switch-repaired settings.read settings.change console.power-up console.pattern console.command
    console.transfer console.bus-log settings.accept-warnings settings.export settings.import
    setup.read setup.draft setup.finish devices.find devices.test`,
};

it.each(Object.keys(ALLOWED))('lets %s make exactly their own calls', async (role) => {
  const bench = await openBench();
  if (role !== 'nobody') await bench.call('bench.act-as', { role });
  const admitted = [];
  for (const name of Object.keys(CALLS)) {
    // A stray argument is refused after the role is checked, so nothing is carried out.
    const { error } = await bench.station.call(name, { stray: true });
    if (!['people.sign-in', 'people.role'].includes(error.code)) admitted.push(name);
  }
  const upTo = Object.values(ALLOWED).slice(0, Object.keys(ALLOWED).indexOf(role) + 1);
  expect(admitted.sort()).toEqual(upTo.join(' ').split(/\s+/).sort());
});

it('starts a real station with no people, lets one engineer be created, and keeps only a hash', async () => {
  const bench = await openBench({ simulated: false });
  expect([bench.state().line.stage, bench.station.records.people.all]).toEqual(['first-engineer', []]);
  await expect(bench.call('bench.act-as', { role: 'engineer' })).rejects.toThrow(/only on the simulated bench/);
  await expect(bench.call('first-engineer', { name: 'Engineer 1', pin: '' })).rejects.toThrow(/needs a PIN/);
  await bench.call('first-engineer', { name: 'Engineer 1', pin: '80417753' });
  await expect(bench.call('first-engineer', { name: 'Engineer 2', pin: '1111' })).rejects.toThrow(/Sign in/);
  expect(bench.station.records.sql.value('SELECT pin_hash FROM people')).toMatch(/^scrypt\$32768\$\w{32}\$\w{64}$/);
  await bench.station.close();
  expect(fs.readFileSync(path.join(bench.root, 'station.db')).includes('80417753')).toBe(false);
});

it('slows wrong PINs, even when they come all at once or across a restart', async () => {
  const bench = await openBench();
  const tryPin = (on, pin) =>
    on.call('sign-in', { badge: 'demo lead', pin }).then(
      () => 'in',
      ({ code }) => code,
    );
  expect(await Promise.all(['1', '2', '3', '1234'].map((pin) => tryPin(bench, pin)))).toEqual([
    ...Array(3).fill('people.wrong-pin'),
    'people.slowed',
  ]);
  await bench.station.close();
  const again = await openBench({ folder: bench.root });
  expect(await tryPin(again, '1234')).toBe('people.slowed');
  await sleep(again.clock, 6000);
  expect(await tryPin(again, '1234')).toBe('in');
});

it('signs out an idle lead but not an operator, and never takes a lead’s badge alone', async () => {
  const bench = await openBench();
  await bench.scan('DEMOLEAD');
  expect(bench.state().line.person).toBeNull();
  await bench.call('approve', { pin: '1234' });
  await sleep(bench.clock, 601_000);
  await expect(bench.call('people.list')).rejects.toThrow(/Sign in first/);
  await bench.scan('DEMOOPERATOR');
  await sleep(bench.clock, 3_600_000);
  await bench.station.tick();
  expect(bench.state().line.person.role).toBe('operator');
  expect(bench.station.records.audit.latest(3).map(({ action }) => action)).toEqual([
    'sign-in',
    'timed-out',
    'sign-in',
  ]);
});

it('lets a lead manage operators only, and keeps the last engineer', async () => {
  const bench = await openBench();
  const [, lead, engineer] = bench.station.records.people.all;
  await bench.call('bench.act-as', { role: 'lead' });
  await bench.call('people.save', { name: '操作员一', role: 'operator', badge: 'e-1001', language: 'zh' });
  await expect(bench.call('people.save', { ...lead, role: 'engineer' })).rejects.toThrow(/role: engineer/);
  await expect(bench.call('people.save', { ...engineer, role: 'operator' })).rejects.toThrow(/role: engineer/);
  await bench.call('bench.act-as', { role: 'engineer' });
  await expect(bench.call('people.save', { ...engineer, active: false })).rejects.toThrow(/needs an engineer/);
  await bench.scan('E1001');
  expect(bench.state()).toMatchObject({ language: 'zh', line: { person: { name: '操作员一' } } });
});

it('audits a change of settings with who, before and after, keeps comments, and writes nothing invalid', async () => {
  const bench = await openBench({ files: { 'station.yaml': '# Ours\ntimeZone: UTC # For now\n' } });
  const file = path.join(bench.root, 'station.yaml');
  await bench.call('bench.act-as', { role: 'engineer' });
  await expect(bench.call('settings.change', { changes: { timeZone: 'Mars/Olympus' } })).rejects.toThrow(/IANA/);
  await bench.call('settings.change', {
    changes: { timeZone: 'Asia/Taipei', overrides: { 'S500DJ2-KS5': { 'icc-black': { max: 0.5, reason: 'Trial' } } } },
  });
  expect(fs.readFileSync(file, 'utf8')).toMatch(/^# Ours\ntimeZone: Asia\/Taipei # For now\n/);
  await bench.station.tick();
  expect(bench.station.records.audit.latest(1)).toMatchObject([
    {
      who: 'Demo engineer',
      action: 'settings-changed',
      before: expect.stringContaining('UTC'),
      after: expect.stringContaining('max: 0.5'),
    },
  ]);
  expect((await bench.test('S500DJ2-KS5')).run).toMatchObject({
    outcome: 'fail',
    shift: { timeZone: 'Asia/Taipei', name: 'B' },
  });
});

it('notices hand edits, running or not, and keeps the last good settings through a bad one', async () => {
  const bench = await openBench();
  const edit = (text) => fs.writeFileSync(path.join(bench.root, 'station.yaml'), text);
  edit('name: Bench 7');
  await bench.station.tick();
  edit('name: [');
  await bench.station.tick();
  expect(bench.state()).toMatchObject({ name: 'Bench 7', warnings: [{ key: 'trouble.settings' }] });
  await bench.station.close();
  edit('name: Bench 8');
  const entries = (await openBench({ folder: bench.root })).station.records.audit.latest(3);
  expect(entries.map(({ who, action, after }) => [who, action, after])).toEqual(
    ['name: Bench 8', 'name: [', 'name: Bench 7'].map((after) => [null, 'file-edited', after]),
  );
});
