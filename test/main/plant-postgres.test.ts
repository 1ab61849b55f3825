import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openBench, tempFolder } from '../support/bench.ts';
import { cli, cliJson, startCli } from '../support/cli.ts';
import { SERIAL, serialNumbered } from '../support/datasheets.ts';
import { ROOT } from '../support/folders.ts';
import { graded } from '../support/inspection.ts';
import { configure, SECRET_FILES, storeRuns } from '../support/plant.ts';
import { hasPostgres, startPostgres } from '../support/postgres.ts';

const MODEL = 'S500DJ2-KS5';
const PATIENTLY = { timeout: 120_000, interval: 10 };

const sync = async (data, ...flags) => {
  const { status, json } = await cliJson('sync', '--data', data, ...flags);
  return { status, ...json.receivers[0] };
};

describe.skipIf(!hasPostgres)('the plant database (needs PostgreSQL and openssl, on Linux)', () => {
  let server;
  beforeAll(async () => void (server = await startPostgres()));
  afterAll(() => server?.stop());

  async function stationWith(count) {
    const [data, plant] = [tempFolder(SECRET_FILES), await server.newDatabase()];
    const ids = await storeRuns(data, count);
    configure(data, { plant: { postgres: plant.config } });
    const arrived = async () =>
      (await plant.query('SELECT id FROM panel_station.runs ORDER BY chain_link')).map(({ id }) => id);
    return { data, plant, ids, arrived };
  }

  const stationOf = (plant, name) =>
    openBench({ files: SECRET_FILES, config: { name, plant: { postgres: plant.config } } });

  it('gets each run exactly once, though the server and then the station are killed in mid-delivery', async () => {
    const { data, plant, ids, arrived } = await stationWith(4000);
    const count = async () => (await arrived().catch(() => [])).length;
    for (const victim of [...Array(5).fill('server'), ...Array(5).fill('station')]) {
      const before = await count();
      const { child, ended } = startCli(['sync', '--data', data]);
      await vi.waitUntil(async () => (await count()) > before, PATIENTLY);
      if (victim === 'server') await server.kill();
      else child.kill('SIGKILL');
      expect((await ended).status, `the ${victim} was killed before the end`).toBe(victim === 'server' ? 3 : null);
      await server.start();
    }
    expect(await sync(data)).toMatchObject({ status: 0, backlog: 0, parked: 0 });
    expect(await arrived()).toEqual(ids);
    expect(await sync(data, '--resend')).toMatchObject({ delivered: 4000 });
    expect(await arrived()).toEqual(ids);
    expect(await plant.query('SELECT count(DISTINCT run_id)::int AS failed FROM panel_station.failures')).toEqual([
      { failed: 200 },
    ]);
  });

  it('parks a run that the server rejects, and takes the rest of its batch', async () => {
    const { data, plant, ids, arrived } = await stationWith(5);
    await sync(data);
    await plant.query('TRUNCATE panel_station.runs CASCADE');
    await plant.query(`ALTER TABLE panel_station.runs ADD CONSTRAINT picky CHECK (id <> '${ids[2]}')`);
    expect(await sync(data, '--resend')).toMatchObject({
      status: 1,
      parkedRuns: [{ id: ids[2], reason: expect.stringContaining('picky') }],
    });
    expect(await arrived()).toEqual(ids.toSpliced(2, 1));
    await plant.query('ALTER TABLE panel_station.runs DROP CONSTRAINT picky');
    expect([(await sync(data, '--retry-parked')).status, await arrived()]).toEqual([0, ids]);
  });

  it('checks the certificate and the password, and says what to mend', async () => {
    const { data, plant } = await stationWith(1);
    const withConfig = (change) => (
      configure(data, { plant: { postgres: { ...plant.config, ...change } } }),
      sync(data)
    );
    expect(await withConfig({ caFile: undefined })).toMatchObject({
      status: 3,
      error: expect.stringContaining('caFile'),
    });
    expect(await withConfig({ caFile: undefined, tls: 'require' })).toMatchObject({ status: 0, delivered: 1 });
    expect(await withConfig({ tls: 'off' })).toMatchObject({ status: 0 });
    fs.rmSync(path.join(data, 'secrets'), { recursive: true });
    expect(await withConfig({})).toMatchObject({ status: 3, error: expect.stringContaining('postgres-password') });
  });

  it('judges first pass over all stations, in the report and in the views', async () => {
    const plant = await server.newDatabase();
    const stations = { A: await stationOf(plant, 'A'), B: await stationOf(plant, "B'; --\\") };
    for (const [station, number, time, fault] of [
      ['A', 1, '05:00', 'line'], // The shift before.
      ['B', 1, '07:00'],
      ['A', 2, '07:10', 'overcurrent'],
      ['B', 2, '07:20'],
      ['B', 3, '07:30', 'bus-glitch'],
      ['A', 3, '07:40'],
      ['B', 4, '08:00', 'line'],
      ['A', 5, '09:00', 'line'],
      ['A', 5, '08:30'], // A's clock has jumped back: this is still the later run.
    ]) {
      const startedAtMs = Date.parse(`2026-03-10T${time}Z`);
      await stations[station].test(MODEL, { serial: serialNumbered(number), fault, startedAtMs });
    }
    // At once, so that both race to create the schema.
    expect(await Promise.all([sync(stations.B.root), sync(stations.A.root)])).toMatchObject([
      { status: 0 },
      { status: 0 },
    ]);

    // First pass: 2 ✕, 3 ✓, 4 ✕, 5 ✕. Finally only 4 fails.
    const report = ['report', '--date', '2026-03-10', '--shift', 'A', '--data', stations.B.root];
    expect((await cliJson(...report, '--plant')).json).toMatchObject({
      ...{ units: 5, firstPass: { tested: 4, passed: 1 }, finalPassed: 4, simulated: true },
      stations: ['A', "B'; --\\"],
    });
    expect((await cliJson(...report)).json.firstPass).toEqual({ tested: 3, passed: 2 });
    expect(await plant.query("SELECT * FROM panel_station.yield WHERE shift_name = 'A'")).toMatchObject([
      { units: '5', first_pass_tested: '4', first_pass_passed: '1', final_passed: '4', final_yield: 0.8 },
    ]);
    const pareto = await plant.query(
      "SELECT * FROM panel_station.pareto WHERE shift_name = 'A' ORDER BY failed_runs DESC",
    );
    expect(pareto[0]).toMatchObject({ name: 'line', kind: 'defect', failed_runs: '2' });
    const [run] = stations.B.station.records.archive.history(serialNumbered(1));
    const values = await plant.query('SELECT name, value FROM panel_station.measurements WHERE run_id = $1', [run.id]);
    expect(run.steps.flatMap(({ measurements }) => measurements)).toMatchObject(values);
    const out = path.join(tempFolder(), 'plant.xlsx');
    expect([(await cliJson(...report, '--plant', '--out', out)).status, fs.existsSync(out)]).toEqual([0, true]);
  });

  it('gets grades and defects, and a disposition that is given after its run has gone', async () => {
    const plant = await server.newDatabase();
    const bench = await openBench({ files: SECRET_FILES, config: graded({}, { plant: { postgres: plant.config } }) });
    await bench.test(MODEL, { serial: serialNumbered(1) });
    await bench.test(MODEL, { serial: serialNumbered(2), fault: 'dark-pair' });
    await bench.test(MODEL, { fault: 'line' });
    const { x } = bench.sim.view().defect.at;
    await sync(bench.root);
    for (const disposition of ['scrap', 'return'])
      await cliJson('panel', 'dispose', SERIAL, '--as', disposition, '--data', bench.root);
    expect(await sync(bench.root)).toMatchObject({ status: 0, backlog: 0 });
    await sync(bench.root, '--resend');

    expect(await plant.query('SELECT grade, assumed, units FROM panel_station.grades ORDER BY grade')).toEqual(
      ['A', 'B'].map((grade) => ({ grade, assumed: true, units: '1' })),
    );
    expect(
      await plant.query('SELECT code, x, patterns, made_date::text FROM panel_station.defects ORDER BY code'),
    ).toMatchObject([
      { code: 'dark-pair' },
      { code: 'line', x: expect.closeTo(x, 4), patterns: ['white'], made_date: '2025-11-18' },
    ]);
    expect(await plant.query('SELECT disposition FROM panel_station.dispositions')).toHaveLength(2);
    expect((await cliJson('report', '--date', '2026-03-10', '--plant', '--data', bench.root)).json).toMatchObject({
      grades: [{ grade: 'A' }, { grade: 'B' }],
      dispositions: { return: 1, scrap: 0 },
    });
  });

  it('takes a pass after a restore for the last attempt, though its number is lower', async () => {
    const { data, plant } = await stationWith(0);
    const backup = (await cliJson('backup', '--data', data)).json.file;
    const run = ['run', '--sim', '--fast', '--model', MODEL, '--serial', SERIAL, '--data', data];
    for (const time of ['08:00', '08:10']) await cliJson(...run, '--at', `2026-03-10T${time}Z`, '--fault', 'dim');
    await sync(data);
    await cliJson('restore', backup, '--data', data);
    await cliJson(...run, '--at', '2026-03-10T10:00Z');
    await sync(data);
    expect(await plant.query('SELECT * FROM panel_station.yield')).toMatchObject([
      { units: '1', first_pass_passed: '0', final_passed: '1' },
    ]);
  });

  it('shows a scanned panel’s attempts at other stations, and not its own twice', async () => {
    const plant = await server.newDatabase();
    const [first, second] = [await stationOf(plant, 'A'), await stationOf(plant, 'B')];
    await first.test(MODEL, { fault: 'line' });
    await second.test(MODEL, { fault: 'dim' });
    for (const { root } of [first, second]) await sync(root);
    await second.startJob(MODEL);
    await second.scan(SERIAL);
    const ownIds = second.state().line.earlier.map(({ id }) => id);
    // On a loaded machine the first connection can miss its deadline.
    await vi.waitUntil(
      async () => (await second.station.plant.lookUp([SERIAL], ownIds), !second.state().elsewhere.unreachable),
      PATIENTLY,
    );
    expect(second.state().elsewhere.attempts).toMatchObject([{ station: 'A', outcome: 'fail' }]);
  });

  it('counts other stations’ attempts toward a retest’s approval, over one connection', async () => {
    const plant = await server.newDatabase();
    const [first, second] = [await stationOf(plant, 'A'), await stationOf(plant, 'B')];
    const [passed, worn, once] = [1, 2, 3].map(serialNumbered);
    await first.test(MODEL, { serial: passed });
    for (const serial of [worn, worn, worn, once]) await first.test(MODEL, { serial, fault: 'line' });
    await first.station.close();
    await sync(first.root);
    await second.startJob(MODEL);
    await vi.waitUntil(async () => (await second.station.plant.lookUp([passed], [])).length > 0, PATIENTLY);
    const lookUps = () =>
      plant.query(
        `SELECT pid FROM pg_stat_activity WHERE query LIKE 'SELECT summary%' AND datname = current_database()`,
      );
    const before = await lookUps();
    const asked = async (serial) => (await second.scan(serial), second.state().line.challenge?.kind);
    expect([await asked(passed), await asked(worn), await asked(once)]).toEqual([
      'retest-passed',
      'retest-limit',
      undefined,
    ]);
    expect([before.length, await lookUps()]).toEqual([1, before]);
    await plant.query('SELECT pg_terminate_backend($1)', [before[0].pid]);
    await vi.waitUntil(async () => (await second.station.plant.lookUp([passed], [])).length > 0, PATIENTLY);
  });

  it('upgrades the first schema with its rows, and marks a tester’s runs', async () => {
    const plant = await server.newDatabase();
    const released = fs.readFileSync(path.join(ROOT, 'migrations', 'postgres', '001-runs.sql'), 'utf8');
    await plant.query(`CREATE SCHEMA panel_station; ${released};
      CREATE TABLE panel_station.migrations (version integer PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now());
      INSERT INTO panel_station.migrations VALUES (1)`);
    const { histories } = JSON.parse(
      fs.readFileSync(path.join(ROOT, 'test', 'fixtures', 'formats', '5', 'stored.json'), 'utf8'),
    );
    const { steps, ...old } = Object.values(histories)[0][0];
    await plant.query(`INSERT INTO panel_station.profiles VALUES ('old', $1, '{}')`, [old.model]);
    await plant.query(
      `INSERT INTO panel_station.runs VALUES ($1, $2, 'Old', 1, $3, 'line', 'production', true, 'pass', false, true, $4, 1,
         '2026-03-10', 'A', NULL, NULL, NULL, NULL, NULL, 'old', 1, '', $5, $6)`,
      [old.id, old.serial, MODEL, old.startedAt, JSON.stringify(old), JSON.stringify(steps)],
    );
    const config = { plant: { postgres: plant.config }, fixture: { kind: 'external' } };
    const bench = await openBench({ files: SECRET_FILES, config });
    await bench.test(MODEL);
    await bench.station.close();
    await sync(bench.root);
    expect(await plant.query('SELECT units::int, external_power_units::int FROM panel_station.yield')).toEqual([
      { units: 2, external_power_units: 1 },
    ]);
    const marked = await plant.query('SELECT checks_not_made FROM panel_station.plant_runs WHERE external_power');
    expect(marked).toEqual([{ checks_not_made: expect.arrayContaining(['supply-current', 'power-sequence']) }]);
    const report = await cliJson('report', '--plant', '--date', '2026-03-10', '--data', bench.root);
    expect(report.json).toMatchObject({ units: 2, externalRuns: { total: 1 } });
    expect(report.json.bySlot.map(({ slot }) => slot)).toEqual([1, 1]);
  });

  it('tells the slots of each station apart', async () => {
    const plant = await server.newDatabase();
    let data;
    for (const [name, number, panel, fault] of [
      ['B', 2, 1, 'line'],
      ['A', 2, 2],
      ['B', 1, 3],
    ]) {
      const config = { name, plant: { postgres: plant.config } };
      const { station, start, root } = await openBench({ files: SECRET_FILES, config, simulatedSlots: 2 });
      const request = { slot: station.slots.all[number - 1], serial: serialNumbered(panel), fault };
      const { finished } = await start(MODEL, request);
      await finished;
      await station.close();
      await sync((data = root));
    }
    for (const table of ['runs', 'plant_runs', 'measurements']) {
      const rows = await plant.query(`SELECT DISTINCT station, slot FROM panel_station.${table} ORDER BY 1, 2`);
      expect(rows.map(({ station, slot }) => station + slot)).toEqual(['A2', 'B1', 'B2']);
    }
    const report = ['report', '--plant', '--date', '2026-03-10', '--data', data];
    expect((await cliJson(...report)).json.bySlot).toMatchObject([
      { station: 'A', slot: 2, firstPassYield: 1 },
      { station: 'B', slot: 1, firstPassYield: 1 },
      { station: 'B', slot: 2, firstPassYield: 0, topFailingStep: { step: 'visual', count: 1 } },
    ]);
    expect((await cli(...report, '--format', 'csv', '--table', 'summary')).stdout).toContain('B,2,1,0,0,visual (1),');
  });
});

it('tests on when the plant database never answers', async () => {
  const silent = net.createServer((socket) => socket.on('error', () => undefined).resume());
  await new Promise((resolve) => silent.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void silent.close());
  const postgres = { host: '127.0.0.1', port: silent.address().port, database: 'x', user: 'x', acceptSimulated: true };
  const bench = await openBench({ config: { plant: { postgres } } });
  await bench.startJob(MODEL);
  await bench.scan(SERIAL);
  expect(bench.slot.result.outcome).toBe('pass');
  await vi.waitUntil(() => bench.state().elsewhere.unreachable, PATIENTLY);
  await bench.station.close();
});
