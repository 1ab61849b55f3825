// A pass that has been overtaken must not go on vouching for its panel.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { sleep } from '../../app/time/clock.ts';
import { findOnPath } from '../../build/browser.js';
import { DataFolder } from '../../main/data/folder.ts';
import { Records } from '../../main/storage/records.ts';
import { cli } from '../support/cli.ts';
import { CUSTOMER, SERIAL } from '../support/datasheets.ts';
import { readyLine } from '../support/line.ts';

const [MODULE, LAMP] = ['S500DJ2-KS5', 'V400H1-LH9'];

async function passedInCarton() {
  const server = net.createServer((socket) => socket.destroy());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const printer = { host: '127.0.0.1', port: server.address().port, outcomes: ['aborted'] };
  const bench = await readyLine({ printer }, MODULE, 'lead');
  await bench.importList('packing', `serial,carton\n${SERIAL},BOX1`);
  await bench.scan(SERIAL);
  expect(bench.line().carton).toMatchObject({ good: 1 });
  return bench;
}

it.for([
  ['a hold', (bench) => bench.importList('hold', `serial\n${SERIAL}`), { held: 1 }, /is on hold/],
  [
    'a corrected model',
    (bench) => bench.call('panel.correct-model', { label: SERIAL, model: LAMP, reason: 'Wrong job' }),
    { untested: 1 },
    /passed as a S500DJ2-KS5/,
  ],
  [
    'a packing list that names another model',
    (bench) => bench.importList('packing', `serial,carton,model\n${SERIAL},BOX1,${LAMP}`),
    { untested: 1 },
    /passed as a S500DJ2-KS5/,
  ],
])('after %s, it fills no carton, and gets no label and no certificate', async ([, overtake, carton, why], test) => {
  const bench = await passedInCarton();
  await overtake(bench);
  expect(bench.line().carton).toMatchObject({ good: 0, ...carton });
  await expect(bench.call('label.reprint')).rejects.toThrow(why);

  test.skip(!findOnPath(['pdftotext']), 'it needs pdftotext, from poppler-utils');
  const file = path.join(bench.root, 'certificate.pdf');
  await cli('certificate', SERIAL, '--data', bench.root, '--out', file);
  const text = execFileSync('pdftotext', [file, '-'], { encoding: 'utf8' });
  expect([text.includes('VOID'), /Test certificate|PASS/.test(text), why.test(text)]).toEqual([true, false, true]);
});

it.each(['during', 'after'])('leaves the screen when another process imports a hold %s its run', async (when) => {
  const printed = [];
  const server = net.createServer((socket) => (printed.push('label'), socket.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const printer = { host: '127.0.0.1', port: server.address().port, outcomes: ['pass'] };
  const bench = await readyLine({ printer }, MODULE, 'lead');
  await bench.importList('packing', `serial,carton\n${SERIAL},BOX1`);
  const elsewhere = new Records(new DataFolder(bench.root));
  onTestFinished(() => elsewhere.close());
  const hold = () => elsewhere.line.addList('hold', 'lot.csv', [{ serial: SERIAL }]);

  await bench.call('scan', { text: SERIAL });
  if (when === 'during') hold();
  while (bench.station.slots.powered) await sleep(bench.clock, 50);
  await sleep(bench.clock, 50);
  if (when === 'after') hold();
  await bench.station.tick();
  expect([bench.outcomes(), bench.line(), bench.station.services.notices.current?.message.key]).toMatchObject([
    ['pass'],
    { verdictStands: false, carton: { good: 0, held: 1 } },
    'standing.held',
  ]);
  await bench.station.close();
  expect(printed).toEqual(when === 'after' ? ['label'] : []);
});

it('counts as failed in its carton once a step has failed in a retest that then went wrong', async () => {
  const bench = await passedInCarton();
  bench.sim.operator.ask = () => Promise.reject(new Error('The screen has gone'));
  expect((await bench.test(MODULE, { fault: 'dim' })).run.outcome).toBe('error');
  bench.station.services.router.intake.cartons.recount();
  expect(bench.line().carton).toMatchObject({ good: 0, failed: 1 });
  await bench.call('panel.clear-failures', { label: SERIAL, reason: 'Probe was dirty' });
  expect(bench.line().carton).toMatchObject({ good: 0, failed: 1 });
});

it('is held, and loses a pass that a label may have lent it, when that label is unlinked', async () => {
  const bench = await readyLine({}, LAMP, 'lead');
  await bench.failing(CUSTOMER);
  for (const label of [SERIAL, CUSTOMER]) await bench.scan(label);
  expect(bench.outcomes(CUSTOMER)).toEqual(['fail', 'pass']);
  await bench.call('panel.unlink', { label: SERIAL, reason: 'Two panels' });
  expect(await bench.scan(CUSTOMER)).toMatch(`on hold (unlinked from ${SERIAL}`);

  await bench.call('hold.release', { serial: CUSTOMER, reason: 'Fetched' });
  const { panels } = bench.station.services.router.parts;
  const doubt = () => panels.doubtAbout(bench.runs(CUSTOMER).at(-1))?.kind;
  expect([doubt(), panels.lookUp(CUSTOMER).openFailures.length > 0]).toEqual(['failed', true]);
  await bench.scan(CUSTOMER);
  expect([bench.outcomes(CUSTOMER), doubt()]).toEqual([['fail', 'pass', 'pass'], undefined]);
});

it.each([
  [['CMDFAIL', 'CMDABORT'], 'fail'],
  [['CMDFAIL', 'CMDPASS', 'CMDABORT'], 'aborted'],
])('takes the operator’s %j, with no defect named, as %s', async (answers, outcome) => {
  const bench = await readyLine({}, MODULE, 'operator', { simulatedOperator: false });
  await bench.call('scan', { text: SERIAL });
  for (const text of answers) {
    while (!bench.state().prompt) await sleep(bench.clock, 100);
    await sleep(bench.clock, 500);
    await bench.call('scan', { text });
  }
  await sleep(bench.clock, 5000);
  expect(bench.outcomes()).toEqual([outcome]);
});
