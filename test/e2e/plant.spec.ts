import { stringify } from 'yaml';
import { cli } from '../support/cli.ts';
import { SERIAL, serialNumbered } from '../support/datasheets.ts';
import { SECRET_FILES, startMes } from '../support/plant.ts';
import { hasPostgres, startPostgres } from '../support/postgres.ts';
import { answerAll, expect, inspect, scan, setUp, test } from './support.ts';

const MODEL = 'S500DJ2-KS5';
const filesFor = (config) => ({ ...SECRET_FILES, 'station.yaml': stringify(config) });

const cleanUps = [];
test.afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

test('a lead sees the backlog, resends a parked run, backs up and verifies', async ({ page, serve }) => {
  const mes = await startMes((cleanUp) => cleanUps.push(cleanUp));
  mes.answer = () => [500];
  // The back-off needs a clock that runs while the station is idle.
  await serve({ files: filesFor({ plant: { http: mes.config } }), flags: ['--sim'] });
  await setUp(page, MODEL, 'Lead');
  await scan(page, SERIAL);
  expect(await answerAll(page)).toBe('pass');
  await page.getByRole('button', { name: 'Details' }).click();
  await expect(page.getByTestId('backlog')).toHaveText(/ 1$/);
  await expect(page.getByText(/HTTP 500/)).toBeVisible();
  await inspect(page, 'backlog');

  mes.answer = () => [422, {}, '<b>unknown</b> work order'];
  await page.getByRole('button', { name: 'Line', exact: true }).click();
  await page.getByRole('button', { name: 'Records' }).click();
  const plant = page.getByTestId('plant');
  await expect(plant).toContainText('<b>unknown</b> work order', { timeout: 120_000 });
  await page.getByRole('button', { name: 'Back up now' }).click();
  await expect(page.getByTestId('records')).toContainText(/backups.*\.db/);
  await page.getByRole('button', { name: 'Verify' }).click();
  await expect(page.getByTestId('records')).toContainText(/[\da-f]{64}/);
  await inspect(page, 'parked');

  mes.answer = () => undefined;
  await plant.getByRole('button').click();
  await expect(plant).not.toContainText(SERIAL);
  await expect.poll(() => [...mes.stored.values()]).toMatchObject([{ serial: SERIAL }]);
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save support bundle' }).click();
  expect((await saved).suggestedFilename()).toMatch(/\.zip$/);
});

test('the MES’s refusal is shown, and a lead lets a panel past one that is down', async ({ page, serve }) => {
  const mes = await startMes((cleanUp) => cleanUps.push(cleanUp));
  const route = { ...mes.config, okWhen: { path: 'code', equals: 0 }, reasonPath: 'message' };
  mes.answer = () => [200, {}, JSON.stringify({ code: 7, message: '<b>前工序未完成</b>' })];
  await serve({ files: filesFor({ plant: { route } }) });
  await setUp(page, MODEL, 'Operator');
  await scan(page, SERIAL);
  await expect(page.getByRole('alert')).toContainText(`The MES refuses ${SERIAL}: <b>前工序未完成</b>`);
  await inspect(page, 'route-refused');

  mes.answer = () => [503];
  await scan(page, serialNumbered(2));
  await expect(page.getByTestId('challenge')).toContainText('The MES does not answer');
  await inspect(page, 'route-unreachable');
  await page.getByLabel('Badge or name').fill('DEMOLEAD');
  await page.getByLabel('Reason').fill('The MES is being moved');
  await page.getByLabel('PIN').fill('1234');
  await page.getByRole('button', { name: 'Approve', exact: true }).click();
  expect(await answerAll(page)).toBe('pass');
});

test('a scan shows the panel’s attempt at another station', async ({ page, serve, folder }) => {
  test.skip(!hasPostgres, 'It needs PostgreSQL and openssl, on Linux');
  const server = await startPostgres();
  cleanUps.push(server.stop);
  const plant = { postgres: (await server.newDatabase()).config };
  const other = folder(filesFor({ name: 'Repair bay', plant }));
  await cli('run', '--sim', '--fast', '--model', MODEL, '--serial', SERIAL, '--fault', 'dim', '--data', other);
  await cli('sync', '--data', other);

  await serve({ files: filesFor({ name: 'Line 1', plant }) });
  await setUp(page, MODEL);
  // On a loaded machine the first look-up can miss its deadline.
  await expect(async () => {
    await page.keyboard.press('F9');
    await scan(page, SERIAL);
    await expect(page.getByText(/Repair bay.*Fail/)).toBeVisible({ timeout: 5000 });
  }).toPass();
  await inspect(page, 'elsewhere');
});

test('a lead sees the whole plant’s report, and saves it', async ({ page, serve, folder }) => {
  test.skip(!hasPostgres, 'It needs PostgreSQL and openssl, on Linux');
  const server = await startPostgres();
  cleanUps.push(server.stop);
  const plant = { postgres: (await server.newDatabase()).config };
  const shifts = [{ name: 'All', start: '00:00', end: '00:00' }];
  for (const [number, name] of ['Line 2', 'Line 3'].entries()) {
    const data = ['--data', folder(filesFor({ name, plant, shifts }))];
    await cli(
      'run',
      '--sim',
      '--fast',
      '--model',
      MODEL,
      '--serial',
      serialNumbered(number),
      ...(number ? ['--fault', 'overcurrent'] : []),
      ...data,
    );
    await cli('sync', ...data);
  }
  await serve({ files: filesFor({ name: 'Line 1', plant, shifts }) });
  await setUp(page, MODEL, 'Lead');
  await page.getByRole('button', { name: 'Reports' }).click();
  await page.getByLabel('What to report').selectOption('range');
  await expect(page.getByTestId('shift.units')).toHaveText('0');
  await page.getByLabel('All stations').check();
  await expect(page.getByTestId('shift.units')).toHaveText('2');
  await expect(page.getByTestId('stations')).toContainText(/Line 2\s*1\s*100.0 %.*Line 3\s*1\s*0.0 %/);
  await inspect(page, 'plant-report');
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'PDF' }).click();
  expect((await saved).suggestedFilename()).toMatch(/^plant_.*\.pdf$/);
});
