import { afterAll, beforeAll, expect, it } from 'vitest';
import { REPORT_FORMATS } from '../../app/config/station-config.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { openBench } from '../support/bench.ts';
import { appearance, openPage, serve } from './browser.ts';
import { folderWithRuns, RUNS_A_SHIFT } from './stored-runs.ts';
import { median, report, sizeOr, timed } from './support.ts';

const SIZES = [sizeOr(300_000) / 10, sizeOr(300_000)];

const LAUNCHES = 7;

const cleanUps = [];
const folders = [];
beforeAll(async () => {
  for (const size of SIZES) folders.push(await folderWithRuns(size, (cleanUp) => cleanUps.push(cleanUp)));
});
afterAll(() => cleanUps.forEach((cleanUp) => cleanUp()));

async function openStations() {
  const stations = [];
  for (const [index, { root, middleDate }] of folders.entries()) {
    const bench = await openBench({ folder: root, clock: new RealClock() });
    await bench.call('bench.act-as', { role: 'lead' });
    const { sql } = bench.station.records;
    const serials = Array.from({ length: 200 }, (_, go) =>
      sql.value('SELECT serial FROM runs WHERE seq = ?', 1 + ((go * 104_729) % SIZES[index])),
    );
    stations.push({ ...bench, serials, scope: { from: middleDate, to: middleDate, shift: 'B' } });
  }
  return stations;
}

/** The two sizes take turns, so that the machine's other load falls on both alike. */
async function compare(name, stations, goes, targetMs, work) {
  const times = stations.map(() => []);
  for (let go = 0; go < goes; go++)
    for (const [index, station] of stations.entries()) times[index].push(await timed(() => work(station, go)));
  const medians = times.map(median);
  SIZES.forEach((size, index) => report(`${name}, ${size} runs`, medians[index], 'ms', targetMs));
  report(`${name}, at ten times the data`, medians[1] / medians[0], '×', 1.5);
}

/** In a new `serve` process, as soon as the Reports button can be pressed. The page asks for the present shift. */
async function firstFigures(page, root) {
  const { stop } = await serve(page, root);
  const devTools = await page.context().newCDPSession(page);
  const seconds = {};
  const note = (name, text) => (frame) =>
    frame.response.payloadData.includes(text) && (seconds[name] ??= frame.timestamp);
  devTools.on('Network.webSocketFrameSent', note('asked', 'report.figures'));
  devTools.on('Network.webSocketFrameReceived', note('answered', '"bySlot"'));
  await devTools.send('Network.enable');
  await page.getByRole('button', { name: 'Lead', exact: true }).click();
  const button = await page.getByRole('button', { name: 'Reports' }).elementHandle();
  const shownMs = await timed(() =>
    Promise.all([appearance(page, '[data-testid="dashboard"]'), button.evaluate((element) => element.click())]),
  );
  const units = Number(await page.getByTestId('dashboard').getByTestId('shift.units').innerText());
  await devTools.detach();
  await page.goto('about:blank').then(stop);
  return { answerMs: 1000 * (seconds.answered - seconds.asked), shownMs, units };
}

it('the first figures after a launch', async () => {
  const page = await openPage();
  const launches = [];
  while (launches.length < LAUNCHES) launches.push(await firstFigures(page, folders[1].root));
  const of = (figure) => launches.map((launch) => launch[figure]);
  report(`First figures: units in the present shift, of ${SIZES[1]} runs`, Math.min(...of('units')), '');
  report('First figures: from the page’s question to its answer', median(of('answerMs')), 'ms', 250);
  report('First figures: the slowest of those', Math.max(...of('answerMs')), 'ms');
  report('First figures: from pressing Reports to the dashboard', median(of('shownMs')), 'ms');
});

it('one shift among many, as the screen asks for it', async () => {
  const stations = await openStations();
  const { sql } = stations[0].station.records;
  report('Measurements a run', sql.value('SELECT count(*) FROM measurements') / SIZES[0], '');

  const figures = async ({ call, scope }) =>
    expect((await call('report.figures', { scope })).runs.total).toBe(RUNS_A_SHIFT);
  await compare('Shift figures, the first, which starts their thread', stations, 1, 250, figures);
  await compare('Shift figures', stations, 25, 250, figures);
  for (const format of [...REPORT_FORMATS, 'openhtf'])
    await compare(`Shift as ${format}`, stations, 5, 3000, ({ call, scope }) =>
      call('report.export', { scope, format }),
    );

  await compare('Serial look-up', stations, 200, 10, async ({ call, serials }, go) => {
    const [{ id }] = await call('run.search', { text: serials[go] });
    await call('run.read', { id });
  });
  await compare('Search by a serial’s last 6 characters', stations, 200, 10, async ({ call, serials }, go) =>
    expect(await call('run.search', { text: serials[go].slice(-6) })).not.toHaveLength(0),
  );
});
