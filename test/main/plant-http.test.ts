import fs from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { sleep } from '../../app/time/clock.ts';
import { openBench, tempFolder } from '../support/bench.ts';
import { cliJson, startCli } from '../support/cli.ts';
import { SERIAL, serialNumbered } from '../support/datasheets.ts';
import { configure, SECRET_FILES, startMes, storeRuns } from '../support/plant.ts';

const MODEL = 'S500DJ2-KS5';

async function stationWith(count) {
  const [data, mes] = [tempFolder(SECRET_FILES), await startMes(onTestFinished)];
  // The receiver is set only afterwards, so every test here also sends history.
  const ids = await storeRuns(data, count);
  configure(data, { plant: { http: mes.config } });
  const sync = async (...flags) => {
    const { status, json } = await cliJson('sync', '--data', data, ...flags);
    return { status, ...json.receivers[0] };
  };
  return { data, mes, ids, sync };
}

it('sends whole runs in order, under their IDs, and only once', async () => {
  const { data, mes, ids, sync } = await stationWith(5);
  expect(await sync()).toMatchObject({ status: 0, delivered: 5, backlog: 0 });
  expect(await sync()).toMatchObject({ status: 0, delivered: 0 });
  expect(mes.requests.map(({ key }) => key)).toEqual(ids);
  const { run } = mes.requests[0];
  expect([run]).toMatchObject((await cliJson('history', run.serial, '--data', data)).json);
  expect(mes.requests[4].run.chain.hash).toBe((await cliJson('verify', '--data', data)).json.head);
  expect(await sync('--resend')).toMatchObject({ delivered: 5 });
});

it('keeps simulated runs back until the receiver is set to take them', async () => {
  const { data, mes, sync } = await stationWith(2);
  configure(data, { plant: { http: { url: mes.config.url } } });
  expect([await sync(), mes.requests]).toMatchObject([{ status: 0, sending: false }, []]);
  configure(data, { plant: { http: mes.config } });
  expect(await sync()).toMatchObject({ delivered: 2 });
});

it('parks a rejected run, sends the rest, and sends it again when asked', async () => {
  const { mes, ids, sync } = await stationWith(4);
  mes.answer = ({ id }) => id === ids[1] && [422, {}, 'unknown work order'];
  const parkedRuns = [{ id: ids[1], reason: 'HTTP 422 unknown work order' }];
  expect(await sync()).toMatchObject({ status: 1, delivered: 3, backlog: 0, parkedRuns });
  mes.answer = () => undefined;
  expect(await sync()).toMatchObject({ delivered: 0, parked: 1 });
  expect(await sync('--retry-parked')).toMatchObject({ status: 0, delivered: 1, parked: 0 });
  expect([...mes.stored.keys()]).toEqual([ids[0], ids[2], ids[3], ids[1]]);
});

it('parks nothing for a wrong token, a redirect or a server error', async () => {
  const { data, mes, sync } = await stationWith(2);
  for (const reply of [[500], [404], [307, { Location: '/elsewhere' }]]) {
    mes.answer = () => reply;
    expect(await sync()).toMatchObject({ status: 3, backlog: 2, parked: 0 });
  }
  fs.writeFileSync(path.join(data, 'secrets', 'http-token'), 'wrong');
  expect(await sync()).toMatchObject({ backlog: 2, parked: 0, error: expect.stringContaining('http-token') });
  expect(mes.requests).toHaveLength(4);
});

it('honours Retry-After, in seconds or as a date', async () => {
  const { mes, sync } = await stationWith(2);
  const dated = { Date: 'Tue, 10 Mar 2026 09:00:00 GMT', 'Retry-After': 'Tue, 10 Mar 2026 10:00:00 GMT' };
  const replies = [[429, { 'Retry-After': '1' }], undefined, [503, dated]];
  mes.answer = () => replies.shift();
  expect(await sync()).toMatchObject({ status: 3, delivered: 1, backlog: 1, retryAfterMs: 3_600_000 });
  expect(mes.requests[1].at - mes.requests[0].at).toBeGreaterThanOrEqual(1000);
});

it('repeats the same key after a cut line or a killed station, so each run arrives once', async () => {
  const { data, mes, ids, sync } = await stationWith(40);
  for (let round = 0; round < 8; round++) {
    const { child, ended } = startCli(['sync', '--data', data]);
    let seen = 0;
    mes.answer = () => ++seen === 4 && (round % 2 && child.kill('SIGKILL'), 'drop');
    await ended;
  }
  mes.answer = () => undefined;
  expect(await sync()).toMatchObject({ status: 0, backlog: 0 });
  expect([[...mes.stored.keys()], mes.requests.length]).toEqual([ids, 48]);
});

it('delivers in the background, backs off, shows the backlog, and never holds up a test', async () => {
  const mes = await startMes(onTestFinished, () => [500]);
  const bench = await openBench({ files: SECRET_FILES, config: { plant: { http: mes.config } } });
  const requestsAfter = async (ms) => {
    await bench.station.maintenance.idle();
    await sleep(bench.clock, ms);
    await bench.station.tick();
    await bench.station.maintenance.idle();
    return mes.requests.length;
  };
  await bench.test(MODEL);
  // The waits are 3.75 to 5 s, then 7.5 to 10 s.
  for (const [ms, count] of [
    [0, 1],
    [3000, 1],
    [2100, 2],
    [7000, 2],
  ])
    expect(await requestsAfter(ms)).toBe(count);
  expect(bench.state()).toMatchObject({ receivers: [{ backlog: 1 }], warnings: [{ key: 'trouble.http' }] });
  mes.answer = () => [429, { 'Retry-After': '900' }];
  for (const [ms, count] of [
    [3100, 3],
    [890_000, 3],
  ])
    expect(await requestsAfter(ms)).toBe(count);

  let release;
  mes.answer = () => new Promise((resolve) => (release = resolve));
  await sleep(bench.clock, 11_000);
  await bench.station.tick();
  await vi.waitUntil(() => release, { timeout: 60_000 });
  expect((await bench.test(MODEL, { serial: serialNumbered(1) })).run.outcome).toBe('pass');
  mes.answer = () => undefined;
  release([400]);
  await requestsAfter(0);
  expect(bench.state()).toMatchObject({
    receivers: [{ backlog: 0, parked: 1 }],
    warnings: [{ key: 'trouble.parked' }],
  });
  await bench.call('bench.act-as', { role: 'lead' });
  expect((await bench.call('records.status')).parked).toMatchObject([{ serial: SERIAL }]);
  await bench.call('plant.retry');
  await requestsAfter(0);
  expect([mes.stored.size, bench.state().warnings]).toEqual([2, []]);
});

it('stores no verdict without its outbox row', async () => {
  const bench = await openBench();
  const { sql } = bench.station.records;
  sql.run("CREATE TEMP TRIGGER full BEFORE INSERT ON outbox BEGIN SELECT raise(ABORT, 'disk full'); END");
  await expect(bench.test(MODEL)).rejects.toThrow(/disk full/);
  expect(sql.value('SELECT count(*) FROM verdicts')).toBe(0);
  sql.run('DROP TRIGGER full');
  await bench.station.services.tester.recover();
  expect(sql.value('SELECT count(*) FROM verdicts JOIN outbox USING (run_seq)')).toBe(1);
});

it('refuses a secret in station.yaml, and a sync with no receiver', async () => {
  const data = tempFolder();
  expect((await cliJson('sync', '--data', data)).json.error.code).toBe('plant.no-receiver');
  configure(data, { plant: { http: { url: 'http://user:secret@127.0.0.1/runs' } } });
  expect((await cliJson('sync', '--data', data)).json.error.message).toContain('secrets/http-token');
});
