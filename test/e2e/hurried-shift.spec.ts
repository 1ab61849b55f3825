import path from 'node:path';
import { stringify } from 'yaml';
import { cli, cliJson } from '../support/cli.ts';
import { CUSTOMER, serialNumbered } from '../support/datasheets.ts';
import { plantProfile } from '../support/folders.ts';
import { atTheScreen } from './at-the-screen.ts';
import { expect, inspect, readCsv, test } from './support.ts';

const [A1, A2, A3, B1, B2, B3, HELD, C1, D1, D2, E1, E2, E3, GOLDEN] = Array.from({ length: 14 }, (_, index) =>
  serialNumbered(index + 1),
);
const PANEL_ID = 'T3ABCDEFGH12';

// Each production panel's runs, as the story below must leave them.
const RUNS = {
  [A1]: 'pass',
  [A2]: 'pass',
  [A3]: 'fail',
  [B1]: 'fail',
  [B2]: 'pass',
  [B3]: 'error pass',
  [C1]: 'fail pass',
  [D1]: 'pass',
  [D2]: 'error pass',
  [E1]: 'aborted pass',
  [E2]: 'error',
  [E3]: 'fail',
};
// Counted by hand from that. E2 is no unit. A3, B1, C1 and E3 failed first, and of those only C1 passed later.
const FIGURES = {
  units: 11,
  firstPass: { tested: 11, passed: 7 },
  finalPassed: 8,
  retests: 1,
  runs: { total: 16, pass: 8, fail: 4, error: 3, aborted: 1 },
  golden: { runs: 3, passed: 1 },
};

/** The shift began two hours ago, whenever this runs. */
function plantFiles() {
  const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString().slice(11, 16);
  return {
    'station.yaml': stringify({
      timeZone: 'UTC',
      shifts: [{ name: 'Day', start: inHours(-2), end: inHours(10) }],
      goldenPanels: { 'V400HJ6-PE1': GOLDEN },
      line: { retestLimit: 1, idleMinutes: 2 },
    }),
    ...plantProfile('S500DJ2-KS5', ({ warmUpMinutes }) => (warmUpMinutes.value = 3)),
    ...plantProfile('V420DK1-PS1', ({ recipes }) => (recipes.soak = [{ type: 'warm-up', minutes: 0.01 }])),
  };
}

test('a hurried shift on all five models passes no bad panel, and its report adds up', async ({
  page,
  serve,
  folder,
}) => {
  test.setTimeout(600_000);
  page.setDefaultTimeout(30_000);
  const server = await serve({ files: plantFiles() });
  const { data } = server;
  const at = atTheScreen(page);

  await test.step('a panel left on, a loose harness, and a carton with a failure in it', async () => {
    await at.signIn('Operator');
    await at.startJob('V400DJ1-KS5', { cartonSize: 3 });
    await at.scan('CMDNEWCARTON');
    await at.test(A1, 'pass');
    await at.refused(A2, `not been empty since ${A1}`, 'left-seated');
    await inspect(page, 'left-seated');
    await at.start(A2, 'loose-harness');
    await at.heading(/No contact/);
    await expect(page.getByTestId('power')).toHaveText('Safe to unplug');
    await inspect(page, 'reseat');
    await at.finish('pass');
    await at.test(A3, 'fail', 'unplugged');
    await expect(page.getByTestId('verdict')).toContainText(/No contact.*2 of 3 good\s+· 1 failed/);
    await expect(page.getByTestId('carton')).not.toContainText('Complete');
    await inspect(page, 'no-contact');
  });

  await test.step('other models’ panels, an abort after a failure, and a lead who has gone', async () => {
    await at.signIn('Lead');
    await at.startJob('S500DJ2-KS5', { recipe: 'audit' });
    await at.refused(A1, 'on record as a V400DJ1-KS5');
    await at.refused(GOLDEN, 'golden panel of V400HJ6-PE1');
    await at.start(B1, 'dim');
    await at.heading('Put the probe on the mark.');
    await at.scan('CMDABORT');
    await at.verdict('fail');
    await expect(page.getByTestId('verdict')).toContainText(/Luminance.*Cut short/);
    await inspect(page, 'cut-short');
    await at.button('Line').click();
    await expect(at.button('Barcodes')).toBeVisible();
    await expect(at.button('Lists')).toBeHidden();
    await at.button('Test').click();

    await at.startJob('S500DJ2-KS5');
    await at.scan(B1);
    await at.heading('An earlier failure still stands');
    await inspect(page, 'failure-stands');
    await at.scan('CMDCANCEL');
    await at.test(B2, 'pass');
    // This one is really a V400H1-LH9.
    await at.test(B3, 'error', 'no-display');
  });

  await test.step('a hold that is newer than a restored backup, and the held panel’s other label', async () => {
    const backup = path.join(folder(), 'copy.db');
    await cli('backup', '--data', data, '--out', backup);
    await at.signIn('Lead');
    await at.hold(HELD);
    await page.goto('about:blank');
    await (server.child.kill(), server.ended);
    expect((await cli('restore', backup, '--data', data)).stdout).toContain('since the backup are kept: 1');
    await serve({ data });

    await at.signIn('Lead');
    await at.startJob('V400H1-LH9');
    await at.refused(C1, `not been empty since ${B3}`, 'left-seated');
    await at.refused(CUSTOMER, 'A hold list names panels by that label');
    await at.heading('Now scan its serial');
    await inspect(page, 'other-label');
    await at.refused(HELD, 'on hold');

    await at.refused(B3, 'on record as a S500DJ2-KS5');
    await at.correctModel(B3, 'V400H1-LH9', 'Scanned into the wrong job');
    await at.test(B3, 'pass');
    await at.start(C1, 'line');
    await at.scan('CMDLINE');
    await at.verdict('fail');
    await at.test(C1, 'pass');
  });

  await test.step('a golden panel tried until it passes, a stray panel ID, and a lost pattern', async () => {
    await at.signIn('Operator');
    await at.startJob('V400HJ6-PE1');
    for (let tries = 0; tries < 2; tries++) {
      await at.test(GOLDEN, 'fail', 'overcurrent');
      await at.refused(D1, 'golden panel must pass');
    }
    await at.scan(GOLDEN);
    await at.heading('This panel has used up its retests');
    await at.approve('Harness replaced');
    await at.finish('pass');
    await at.refused(D1, `not been empty since ${GOLDEN}`, 'left-seated');
    await at.scan(PANEL_ID);
    await at.refused(HELD, 'on hold');
    await at.test(D1, 'pass');
    await at.test(D2, 'error', 'pattern-lost');
    await inspect(page, 'pattern-lost');
    await at.test(D2, 'pass');
  });

  await test.step('an abort of a good panel, a frozen probe, and a recipe that judges nothing', async () => {
    await at.startJob('V420DK1-PS1');
    await at.start(E1);
    await at.scan('CMDABORT');
    await at.verdict('aborted');
    await at.test(E1, 'pass');
    await at.test(E2, 'error', 'probe-frozen');
    await at.startJob('V420DK1-PS1', { recipe: 'soak' });
    await at.test(E3, 'fail', 'overcurrent');
  });

  await at.button('Details').click();
  const download = page.waitForEvent('download');
  await at.button('Save CSV').click();
  const rows = readCsv(await (await download).path()).filter(({ serial }) => serial !== GOLDEN);
  const outcomes = Object.entries(Object.groupBy(rows, ({ serial }) => serial));
  expect(outcomes.map(([serial, runs]) => [serial, runs.map(({ outcome }) => outcome).join(' ')])).toEqual(
    Object.entries(RUNS),
  );

  await at.button('Reports').click();
  await expect(page.getByTestId('dashboard')).toContainText(/Units\s*11.*63\.6 %.*72\.7 %/);
  await inspect(page, 'hurried-report');
  const report = JSON.parse((await cli('report', '--data', data, '--format', 'json')).stdout);
  expect(report).toMatchObject(FIGURES);
  expect(report.pareto.map(({ name, count }) => `${name} ${count}`).sort()).toEqual([
    'line 1',
    'luminance 1',
    'no-contact 1',
    'start-current 1',
  ]);
  expect((await cliJson('history', D1, '--data', data)).json).toMatchObject([{ panelId: null }]);
  expect((await cliJson('audit', '--data', data)).json.map(({ action }) => action)).toEqual(
    expect.arrayContaining(['rights-lapsed', 'holds-kept', 'model-corrected', 'approval']),
  );
  expect((await cli('verify', '--data', data)).status).toBe(0);
});
