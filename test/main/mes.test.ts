import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { english } from '../../app/text/message.ts';
import { DataFolder } from '../../main/data/folder.ts';
import { loadSettings } from '../../main/settings/load-settings.ts';
import { tempFolder } from '../support/bench.ts';
import { cliJson } from '../support/cli.ts';
import { SERIAL, serialNumbered } from '../support/datasheets.ts';
import { APPROVAL, readyLine } from '../support/line.ts';
import { configure, SECRET_FILES, startMes, TOKEN } from '../support/plant.ts';

const MODEL = 'S500DJ2-KS5';
const RULES = { okWhen: { path: 'data.code', equals: 0 }, reasonPath: 'data.message' };
const says = (code, message = '') => [200, {}, JSON.stringify({ data: { code, message } })];
const PATIENTLY = { timeout: 60_000, interval: 5 };

async function lineAsking(answer, route = {}, config = {}) {
  const mes = await startMes(onTestFinished, answer);
  const plant = { route: { ...mes.config, ...RULES, ...route } };
  const bench = await readyLine({ name: 'Line 1', plant, ...config }, MODEL, 'operator', { files: SECRET_FILES });
  const approve = async () => {
    await bench.call('approve', APPROVAL);
    await vi.waitUntil(() => !bench.slot.busy, PATIENTLY);
  };
  return { ...bench, mes, approve };
}

describe('the route', () => {
  it('is asked before power, and its yes is on the run', async () => {
    const bench = await lineAsking(() => (expect(bench.slot.power.state).toBe('off'), says(0)));
    await bench.scan(SERIAL);
    expect(bench.mes.requests).toMatchObject([
      { run: { serial: SERIAL, model: MODEL, station: 'Line 1', job: 'WO1' } },
    ]);
    expect(bench.runs()).toMatchObject([{ outcome: 'pass', route: { answer: 'accepted' } }]);
  });

  it.each([
    [says(7, 'Not bonded yet'), 'Not bonded yet'],
    [[404, {}, 'Unknown serial'], 'HTTP 404 Unknown serial (If every panel gets this, check plant.route.url.)'],
    [[200, {}, '{"code":0}'], 'HTTP 200 {"code":0} (It has no data.code. Check okWhen.)'],
    [[403, {}, `{"data":{"code":1,"message":"${TOKEN.replace('-', '\\u002D')} may not"}}`], '… may not'],
    [
      [
        200,
        { 'content-type': 'application/json; charset=GBK' },
        Buffer.from('{"data":{"code":1,"message":"\xb4\xed"}}', 'latin1'),
      ],
      '错',
    ],
  ])('refuses with %j: its reason shows, no run is left, and no lead is called', async (answer, reason) => {
    const bench = await lineAsking(() => answer, { unreachable: 'continue' });
    expect(await bench.scan(SERIAL)).toBe(`The MES refuses ${SERIAL}: ${reason}`);
    expect([bench.runs(), bench.line().challenge, bench.sim.fixture.connector]).toEqual([[], null, undefined]);
  });

  it.each([
    ['drop'],
    [[503]],
    [[401]],
    [[302, { location: '/' }]],
    [[200, {}, '<html>Sign in</html>']],
    [new Promise(() => {})],
  ])('stops on %j until a lead lets that one panel through, on the record', async (answer) => {
    const bench = await lineAsking(() => answer, { timeoutMs: 300 });
    await bench.scan(SERIAL);
    expect([bench.runs(), bench.line().challenge.kind]).toEqual([[], 'route-unreachable']);
    await bench.approve();
    expect(bench.runs()).toMatchObject([
      { outcome: 'pass', route: { answer: 'overridden', by: 'Demo lead', reason: 'Reseated' } },
    ]);
    expect(bench.audited('route-overridden')).toMatchObject([{ who: 'Demo lead', subject: SERIAL }]);
    await bench.scan(serialNumbered(2));
    expect(bench.runs(serialNumbered(2))).toEqual([]);
  });

  it('needs a lead whatever the plant’s setting, after a no or with a code in its error', async () => {
    const bench = await lineAsking(() => says(1, 'Scrapped'), { unreachable: 'continue' });
    await bench.scan(SERIAL);
    bench.mes.answer = () => [503];
    await bench.scan(SERIAL);
    expect(english(bench.line().challenge.detail)).toContain('last REFUSED this panel: Scrapped');
    bench.mes.answer = () => [500, {}, '{"data":{"code":1}}'];
    await bench.scan(serialNumbered(2));
    expect([bench.line().challenge.subject, bench.runs(), bench.runs(serialNumbered(2))]).toEqual([
      serialNumbered(2),
      [],
      [],
    ]);
  });

  it('keeps the zeros of a code, and warns of a reason with no okWhen', () => {
    const route = 'url: "https://mes.example", reasonPath: m';
    const load = (keys) =>
      loadSettings(new DataFolder(tempFolder({ 'station.yaml': `plant: { route: { ${keys} } }` })));
    const { config } = load(`${route}, okWhen: { equals: 0000 }, body: { sn: "{{serial}}", op: [0040, 40] }`);
    expect(config.plant.route).toMatchObject({ okWhen: { equals: '0000' }, body: { op: ['0040', 40] } });
    expect(load(route).warnings).toMatchObject([{ path: 'plant.route.reasonPath' }]);
  });

  it('overrules a lead if it is back with a no', async () => {
    const bench = await lineAsking(() => [503]);
    await bench.scan(SERIAL);
    bench.mes.answer = () => says(1, 'Scrapped');
    await expect(bench.approve()).rejects.toThrow(/Scrapped/);
    expect([bench.runs(), bench.audited('route-overridden')]).toEqual([[], []]);
  });

  it('takes an approved retest for no override', async () => {
    const bench = await lineAsking(() => says(0));
    await bench.scan(SERIAL);
    bench.mes.answer = () => [503];
    await bench.scan(SERIAL);
    await bench.approve();
    expect([bench.outcomes(), bench.line().challenge.kind]).toEqual([['pass'], 'route-unreachable']);
    await bench.approve();
    expect(bench.outcomes()).toEqual(['pass', 'pass']);
  });

  it('lets a plant go on without it, under a warning and marked', async () => {
    const bench = await lineAsking(() => [500], { unreachable: 'continue' });
    await bench.scan(SERIAL);
    expect(bench.runs()).toMatchObject([{ outcome: 'pass', route: { answer: 'unreachable' } }]);
    expect(bench.state().warnings.map(english)).toContainEqual(expect.stringContaining('HTTP 500'));
  });

  it.each([
    ['a simulated station without acceptSimulated', { acceptSimulated: false }, {}],
    ['a golden panel', {}, { goldenPanels: { [MODEL]: SERIAL } }],
  ])('is not asked for %s', async (_what, route, config) => {
    const bench = await lineAsking(() => says(1), route, config);
    await bench.scan(SERIAL);
    expect([bench.mes.requests, bench.runs()]).toMatchObject([[], [{ outcome: 'pass', route: null }]]);
  });

  it('is not asked about a panel that is on hold here, and a hold that comes meanwhile counts', async () => {
    const bench = await lineAsking(
      () => (bench.station.records.line.addList('hold', 'late', [{ serial: SERIAL }]), says(0)),
    );
    for (let scans = 0; scans < 2; scans++) expect(await bench.scan(SERIAL)).toMatch(/on hold/);
    expect([bench.mes.requests.length, bench.runs()]).toEqual([1, []]);
  });

  it('leaves no run if the operator gives up, or changes the panel, while it thinks', async () => {
    const bench = await lineAsking(async () => (await bench.call('abort'), says(0)));
    expect(await bench.scan(SERIAL)).toMatch(/stopped/);
    const { seat } = bench.slot;
    bench.mes.answer = async () => (await bench.sim.changePanel(() => seat.look().then(() => seat.look())), says(0));
    expect(await bench.scan(SERIAL)).toMatch(/was lifted/);
    expect(bench.runs()).toEqual([]);
  });

  it('is asked by the command line too', async () => {
    const mes = await startMes(onTestFinished, () => says(3, 'Wrong step'));
    const data = tempFolder(SECRET_FILES);
    configure(data, { plant: { route: { ...mes.config, ...RULES, body: { sn: '{{serial}}', token: '{{token}}' } } } });
    const run = (...flags) =>
      cliJson('run', '--sim', '--fast', '--model', MODEL, '--serial', SERIAL, '--data', data, ...flags);
    expect(await run('--override-route', 'Down')).toMatchObject({
      status: 2,
      json: { error: { code: 'gate.route-refused' } },
    });
    expect(mes.requests[0].run).toEqual({ sn: SERIAL, token: TOKEN });
    mes.answer = () => [503];
    expect(await run()).toMatchObject({ status: 2, json: { error: { code: 'gate.route-unreachable' } } });
    expect(await run('--override-route', 'Down')).toMatchObject({
      status: 0,
      json: { attempt: 1, route: { reason: 'Down' } },
    });
  });
});

describe('a result', () => {
  async function delivering(answer, http = {}) {
    const mes = await startMes(onTestFinished, answer);
    const data = tempFolder(SECRET_FILES);
    configure(data, { plant: { http: { ...mes.config, ...RULES, ...http } } });
    for (const [serial, ...flags] of [[serialNumbered(1), '--fault', 'line'], [SERIAL]])
      await cliJson(
        'run',
        '--sim',
        '--fast',
        '--model',
        MODEL,
        '--serial',
        serial,
        '--operator',
        'A "B"\\',
        '--data',
        data,
        ...flags,
      );
    const sync = async (...flags) => (await cliJson('sync', '--data', data, ...flags)).json.receivers[0];
    return { mes, sync };
  }

  it('that is refused inside a 200 is parked with its reason, and the rest go on', async () => {
    const { mes, sync } = await delivering(({ serial }) => (serial === SERIAL ? says(0) : says(12, '工单已关闭')));
    expect(await sync()).toMatchObject({
      delivered: 1,
      parked: 1,
      parkedRuns: [{ serial: serialNumbered(1), reason: '工单已关闭' }],
    });
    mes.answer = () => says(0);
    expect(await sync('--retry-parked')).toMatchObject({ delivered: 1, parked: 0, backlog: 0 });
  });

  it('is neither delivered nor parked by a proxy’s page', async () => {
    const { sync } = await delivering(() => [200, {}, '<html>Sign in</html>']);
    expect(await sync()).toMatchObject({
      delivered: 0,
      parked: 0,
      backlog: 2,
      error: expect.stringContaining('okWhen'),
    });
  });

  it('goes in the plant’s own body', async () => {
    const body = {
      sn: '{{serial}}',
      result: '{{outcome}}',
      by: 'by {{operator}}',
      sim: '{{simulated}}',
      lock: '{{measurements.link-locked}}',
    };
    const { mes, sync } = await delivering(() => says(0), { body, outcomeAs: { pass: 'OK', fail: 'NG' } });
    await sync();
    expect(mes.requests.map(({ run }) => run)).toEqual([
      { sn: serialNumbered(1), result: 'NG', by: 'by A "B"\\', sim: true, lock: 1 },
      { sn: SERIAL, result: 'OK', by: 'by A "B"\\', sim: true, lock: 1 },
    ]);
  });
});
