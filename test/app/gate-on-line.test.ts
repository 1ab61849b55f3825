// The gate's rules as an operator meets them: through scans, on a whole station.
import { describe, expect, it } from 'vitest';
import { sleep } from '../../app/time/clock.ts';
import { plantProfile } from '../support/bench.ts';
import { CUSTOMER, SERIAL, serialNumbered } from '../support/datasheets.ts';
import { APPROVAL, readyLine } from '../support/line.ts';

const [MODULE, CELL, LAMP] = ['S500DJ2-KS5', 'V400HJ6-PE1', 'V400H1-LH9'];
const [SECOND, GOLDEN] = [serialNumbered(2), serialNumbered(900)];
const PANEL_ID = 'T3ABCDEFGH12';

describe('a panel left on the fixture', () => {
  it('takes no other serial until it has been lifted, after a restart too', async () => {
    const bench = await readyLine();
    await bench.scan(SERIAL);
    expect(await bench.failing(SECOND, 'left-seated')).toMatch(`not been empty since ${SERIAL}`);
    await bench.station.close();

    const again = await readyLine({}, MODULE, 'operator', { folder: bench.root });
    expect(await again.failing(SECOND, 'left-seated')).toMatch(`not been empty since ${SERIAL}`);
    expect(again.outcomes(SECOND)).toEqual([]);
    await again.scan(SECOND);
    expect(again.outcomes(SECOND)).toEqual(['pass']);
  });

  it('does not have its Vcom written if it is the golden one', async () => {
    const bench = await readyLine({ goldenPanels: { [CELL]: GOLDEN } }, CELL);
    bench.sim.nextSeed = 3;
    await bench.scan(GOLDEN);
    await bench.failing(SERIAL, 'left-seated');
    expect([bench.outcomes(GOLDEN), bench.outcomes(), bench.sim.connector.truth().vcomCommits]).toEqual([
      ['pass'],
      [],
      0,
    ]);
  });

  it.each([
    ['a second', 1000, false, ['pass']],
    ['a bounce of the switch', 100, false, []],
    ['a second, with the inputs’ lead off', 1000, true, []],
  ])('is watched between runs: the seat opens for %s', async (_what, ms, emergencyStop, outcomes) => {
    const bench = await readyLine();
    bench.slot.seat.start();
    await bench.scan(SERIAL);
    for (const open of [true, false]) {
      bench.sim.setEmergencyStop(open && emergencyStop);
      bench.sim.clearSeat(open);
      await sleep(bench.clock, ms);
    }
    await bench.failing(SECOND, 'left-seated');
    expect(bench.outcomes(SECOND)).toEqual(outcomes);
  });

  it('is not confused with an empty seat, which powers nothing', async () => {
    const bench = await readyLine();
    bench.sim.clearSeat(true);
    expect(await bench.scan(SERIAL)).toMatch(/seat/);
    expect([bench.outcomes(), bench.sim.fixture.connector]).toEqual([[], undefined]);
  });
});

describe('a request for a lead', () => {
  const lift = async ({ sim, clock }) => {
    sim.clearSeat(true);
    await sleep(clock, 1000);
    sim.clearSeat(false);
  };

  it.each([
    ['stands while the panel stays', ({ clock }) => sleep(clock, 60_000), ['fail', 'pass']],
    ['goes when the panel is lifted', lift, ['fail']],
    ['goes with its job', (bench) => bench.call('job.end').then(() => bench.startJob(MODULE)), ['fail']],
    [
      'goes at another job',
      ({ call }) => call('job.start', { workOrder: 'WO2', model: MODULE, recipe: 'line' }),
      ['fail'],
    ],
  ])('names its panel, and %s', async (_what, meanwhile, outcomes) => {
    const bench = await readyLine({ line: { retestLimit: 0 } });
    bench.slot.seat.start();
    await bench.failing(SERIAL);
    await lift(bench);
    await bench.scan(SERIAL);
    expect(bench.line().challenge.detail.params).toEqual({ serial: SERIAL });
    await meanwhile(bench);
    await bench.station.call('approve', APPROVAL);
    await bench.scan('CMDCANCEL');
    expect(bench.outcomes()).toEqual(outcomes);
  });
});

it('says that a defect scanned too early or too late was not recorded', async () => {
  const bench = await readyLine();
  await bench.call('scan', { text: SERIAL });
  await bench.call('scan', { text: 'CMDFAIL' });
  expect(bench.station.services.notices.current.message.key).toBe('prompt.early-fail');
  await bench.scan('CMDCANCEL');
  expect(await bench.scan('CMDFAIL')).toMatch(/not recorded.*call the lead/);
});

describe('another model’s panel', () => {
  it('is refused by name, until a lead corrects the record with a reason', async () => {
    const bench = await readyLine();
    await bench.failing(SERIAL, 'no-display');
    await bench.startJob(LAMP, 'lead', { workOrder: 'WO2' });
    expect(await bench.scan(SERIAL)).toMatch(`on record as a ${MODULE}`);
    await expect(bench.test(LAMP)).rejects.toThrow(`on record as a ${MODULE}`);

    const correction = { label: SERIAL, model: LAMP, reason: 'Wrong job' };
    await expect(bench.call('panel.correct-model', { ...correction, reason: ' ' })).rejects.toThrow(/reason/);
    await bench.call('panel.correct-model', correction);
    expect(bench.audited('model-corrected')).toMatchObject([
      { who: 'Demo lead', subject: SERIAL, before: MODULE, after: `${LAMP}: Wrong job` },
    ]);
    await bench.scan(SERIAL);
    expect(bench.runs().map(({ model, outcome }) => `${model} ${outcome}`)).toEqual([
      `${MODULE} error`,
      `${LAMP} pass`,
    ]);
  });

  it('is refused if it is that model’s golden panel', async () => {
    const bench = await readyLine({ goldenPanels: { [CELL]: GOLDEN } });
    expect(await bench.scan(GOLDEN)).toMatch(`golden panel of ${CELL}`);
    expect(bench.sim.fixture.connector).toBeUndefined();
  });
});

it('counts a failure that an abort cut short: in yield, in retests and toward the line stop', async () => {
  const bench = await readyLine({ line: { retestLimit: 0, stopAfterFailures: 2 } });
  const abortAfterFailing = async (serial) => {
    bench.sim.setFault('dim');
    await bench.call('scan', { text: serial });
    while (!bench.state().run.steps.some(({ outcome }) => outcome === 'fail')) await sleep(bench.clock, 20);
    await bench.scan('CMDABORT');
  };
  const { operator } = bench.sim;
  operator.ask = (_prompt, signal) => sleep(bench.clock, 60_000, signal);

  await abortAfterFailing(SERIAL);
  expect(bench.runs()).toMatchObject([
    { outcome: 'fail', cause: { step: 'optics', measurement: 'luminance', cutShort: { key: 'abort.operator' } } },
  ]);
  expect(bench.state().shift.figures).toMatchObject({ firstPass: { tested: 1, passed: 0 } });
  await bench.scan(SERIAL);
  expect(bench.line().challenge.kind).toBe('retest-limit');
  await bench.scan('CMDCANCEL');
  await abortAfterFailing(SECOND);
  expect(bench.line().challenge).toMatchObject({ kind: 'line-stop', subject: 'optics' });
});

describe('a panel that failed audit', () => {
  async function failedAudit() {
    const files = plantProfile(MODULE, ({ warmUpMinutes }) => (warmUpMinutes.value = 0.1));
    const bench = await readyLine({}, MODULE, 'operator', { files });
    expect((await bench.test(MODULE, { recipe: 'audit', fault: 'dim' })).run.outcome).toBe('fail');
    await bench.scan(SERIAL);
    expect([bench.line().challenge.kind, bench.outcomes()]).toEqual(['failure-stands', ['fail']]);
    await expect(bench.test(MODULE)).rejects.toThrow(/failed optics in “audit”/i);
    return bench;
  }

  it('is cleared by passing audit', async () => {
    const bench = await failedAudit();
    await bench.test(MODULE, { recipe: 'audit' });
    await bench.test(MODULE);
    expect(bench.outcomes()).toEqual(['fail', 'pass', 'pass']);
  });

  it('or by a lead, on the record', async () => {
    const bench = await failedAudit();
    await bench.call('approve', APPROVAL);
    await sleep(bench.clock, 20_000);
    expect(bench.outcomes()).toEqual(['fail', 'pass']);
    expect(bench.audited('failure-cleared')).toMatchObject([
      { who: 'Demo lead', subject: SERIAL, before: expect.stringContaining('audit, optics'), after: 'Reseated' },
    ]);
  });
});

describe('a panel with a customer barcode', () => {
  it.each([
    [SERIAL, CUSTOMER],
    [CUSTOMER, SERIAL],
  ])('that is held as %s is not powered as %s', async (held, other) => {
    const bench = await readyLine({}, LAMP, 'lead');
    await bench.importList('hold', `serial\n${held}`);
    expect(await bench.scan(other)).toMatch(/Scan this panel’s .* too/);
    expect(await bench.scan(held)).toMatch(/on hold/);
    await expect(bench.test(LAMP, { serial: other })).rejects.toThrow(/A hold list names/);
    expect(bench.sim.fixture.connector).toBeUndefined();
  });

  it('is one unit once linked: one history, one retest count, one hold', async () => {
    const bench = await readyLine({ line: { startLabel: 'both' } }, LAMP, 'lead');
    await bench.scan(CUSTOMER);
    expect(bench.outcomes()).toEqual([]);
    await bench.failing(SERIAL);
    await bench.scan(CUSTOMER);
    expect([bench.outcomes(), bench.state().shift.figures.units]).toEqual([['fail', 'pass'], 1]);
    await bench.importList('hold', `serial\n${SERIAL}`);
    expect(await bench.scan(CUSTOMER)).toMatch(`${SERIAL} is on hold`);
  });

  it('cannot shed a failure by coming back under its other label', async () => {
    const bench = await readyLine({ line: { retestLimit: 0 } }, LAMP);
    await bench.failing(SERIAL);
    expect(await bench.scan(CUSTOMER)).toMatch(/tested under that label/);
    await bench.scan(SERIAL);
    expect([bench.line().challenge.kind, bench.outcomes(CUSTOMER)]).toEqual(['retest-limit', []]);
  });
});

describe('a panel ID', () => {
  it.each([
    ['a held serial', (bench) => bench.scan(SECOND)],
    ['a misread serial', (bench) => bench.scan('AB12C345B!10002')],
    ['a serial that lost a character', (bench) => bench.scan(SECOND.slice(0, -1))],
    ['the harness', (bench) => bench.scan(`HARNESS${CELL}`)],
    ['Cancel', (bench) => bench.scan('CMDCANCEL')],
    ['a tea break', (bench) => sleep(bench.clock, 300_000)],
  ])('is dropped after %s', async (_what, between) => {
    const bench = await readyLine({}, CELL, 'lead');
    await bench.importList('hold', `serial\n${SECOND}`);
    await bench.scan(PANEL_ID);
    await between(bench);
    await bench.scan(SERIAL);
    expect(bench.runs()).toMatchObject([{ panelId: null }]);
  });

  it('can be unlinked by a lead, and then goes to its own panel', async () => {
    const bench = await readyLine({}, CELL, 'lead');
    for (const text of [PANEL_ID, SERIAL]) await bench.scan(text);
    await bench.call('panel.unlink', { label: PANEL_ID, reason: 'Wrong cell' });
    for (const text of [PANEL_ID, SECOND]) await bench.scan(text);
    expect(bench.runs(SECOND)).toMatchObject([{ panelId: PANEL_ID }]);
    expect(bench.audited('label-unlinked')).toMatchObject([{ subject: PANEL_ID, before: SERIAL, after: 'Wrong cell' }]);
  });
});

it('keeps the line shut after a failed golden panel, whose retests run out', async () => {
  const bench = await readyLine({ goldenPanels: { [MODULE]: GOLDEN }, line: { retestLimit: 1 } });
  for (let tries = 0; tries < 2; tries++) {
    await bench.failing(GOLDEN);
    expect(await bench.scan(SERIAL)).toMatch(/golden panel must pass/);
  }
  await bench.scan(GOLDEN);
  expect([bench.outcomes(GOLDEN), bench.line().challenge.kind]).toEqual([['fail', 'fail'], 'retest-limit']);
  await bench.call('approve', APPROVAL);
  await sleep(bench.clock, 20_000);
  await bench.scan(SERIAL);
  expect(bench.outcomes()).toEqual(['pass']);
});

it('takes no panel on another model’s harness, even after the right one', async () => {
  const bench = await readyLine();
  await bench.scan('HARNESSV400HJ6PE1');
  expect([await bench.scan(SERIAL), bench.outcomes()]).toEqual([expect.stringMatching(/Fit the harness/), []]);
});

it('gives no verdict to a refused scan, not even the last panel’s', async () => {
  const bench = await readyLine();
  await bench.scan(SERIAL);
  const shown = () => [bench.state().line.verdictStands, bench.sim.fixture.io.asserted('stackGreen')];
  expect(shown()).toEqual([true, true]);
  bench.sim.setFault('left-seated');
  await bench.scan(SECOND);
  expect(shown()).toEqual([false, false]);
});
